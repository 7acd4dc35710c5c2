//! An area cut into triangles, for the window.

use std::sync::{Arc, OnceLock};

use i_triangle::float::triangulatable::Triangulatable;

use super::Fill;
use crate::geometry::Point;
use crate::plane::{Bounds, Frame};

#[derive(Debug, Default)]
pub(crate) struct Tessellation {
    pub points: Vec<Point>,
    /// Three to a triangle.
    pub indices: Vec<u32>,
}

impl Fill {
    /// What one point sees. A fan from the eye cuts it in linear time.
    pub fn seen_from(eye: Point, ring: Vec<Point>) -> Self {
        let count = ring.len() as u32;
        let points = ring.iter().copied().chain([eye]).collect();
        let indices = (0..count).flat_map(|corner| [count, corner, (corner + 1) % count]).collect();
        Self::already_cut(vec![ring], Tessellation { points, indices })
    }

    /// Convex rings that do not overlap.
    pub fn of_convex(rings: Vec<Vec<Point>>) -> Self {
        let mut fans = Tessellation::default();
        for ring in &rings {
            let first = fans.points.len() as u32;
            for corner in 2..ring.len() as u32 {
                fans.indices.extend([first, first + corner - 1, first + corner]);
            }
            fans.points.extend(ring);
        }
        Self::already_cut(rings, fans)
    }

    fn already_cut(rings: Vec<Vec<Point>>, triangles: Tessellation) -> Self {
        Self { rings: Arc::new(rings), triangles: Arc::new(OnceLock::from(triangles)) }
    }

    /// Worked out on first use.
    pub fn triangles(&self) -> &Tessellation {
        self.triangles.get_or_init(|| tessellate(&self.rings))
    }

    /// Works the triangles out now, so that background work can spare the frame that draws them.
    pub fn with_triangles(self) -> Self {
        self.triangles();
        self
    }
}

fn tessellate(rings: &[Vec<Point>]) -> Tessellation {
    let rings: Vec<&[Point]> = rings.iter().map(Vec::as_slice).filter(|ring| ring.len() >= 3).collect();
    if rings.is_empty() {
        return Tessellation::default();
    }
    let frame = Frame::of(Bounds::of(&rings.concat()));
    let contour = |ring: &&[Point]| ring.iter().map(|&corner| frame.to_local(corner).into()).collect();
    let contours: Vec<Vec<[f64; 2]>> = rings.iter().map(contour).collect();
    let triangles = contours.triangulate().to_triangulation::<u32>();
    let points = triangles.points.into_iter().map(|local| frame.to_level(local.into())).collect();
    Tessellation { points, indices: triangles.indices }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plane;

    #[test]
    fn a_hole_is_left_unfilled() {
        let outline = [[0.0, 0.0], [4.0, 0.0], [4.0, 4.0], [0.0, 4.0]].map(Point::from);
        let hole = [[1.0, 1.0], [1.0, 3.0], [3.0, 3.0], [3.0, 1.0]].map(Point::from);
        let region = Fill::of_rings(vec![outline.into(), hole.into()]);
        let Tessellation { points, indices } = region.triangles();
        let area = |triangle: &[u32; 3]| plane::area(&triangle.map(|index| points[index as usize])).abs();
        let filled: f64 = indices.as_chunks().0.iter().map(area).sum();
        assert!((filled - 12.0).abs() < 1e-6, "{filled}");
    }
}
