//! An area cut into triangles, to be drawn.

use i_triangle::float::triangulatable::Triangulatable;

use super::{Bounds, Frame};
use crate::geometry::Point;

#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "game", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Tessellation {
    pub points: Vec<Point>,
    /// Three to a triangle.
    pub indices: Vec<u32>,
}

impl Tessellation {
    /// For what one point sees, in linear time.
    pub fn fan(eye: Point, ring: &[Point]) -> Self {
        let count = ring.len() as u32;
        let points = ring.iter().copied().chain([eye]).collect();
        let indices = (0..count).flat_map(|corner| [count, corner, (corner + 1) % count]).collect();
        Self { points, indices }
    }

    /// Holes run clockwise, and the other rings counterclockwise. They need not be quite simple.
    pub fn of(rings: &[Vec<Point>]) -> Self {
        let rings: Vec<&[Point]> = rings.iter().map(Vec::as_slice).filter(|ring| ring.len() >= 3).collect();
        if rings.is_empty() {
            return Self::default();
        }
        let frame = Frame::of(Bounds::of(&rings.concat()));
        let contour = |ring: &&[Point]| ring.iter().map(|&corner| frame.to_local(corner).into()).collect();
        let contours: Vec<Vec<[f64; 2]>> = rings.iter().map(contour).collect();
        let triangles = contours.triangulate().to_triangulation::<u32>();
        let points = triangles.points.into_iter().map(|local| frame.to_level(local.into())).collect();
        Self { points, indices: triangles.indices }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plane;

    #[test]
    fn a_hole_is_left_unfilled() {
        let outline = [[0.0, 0.0], [4.0, 0.0], [4.0, 4.0], [0.0, 4.0]].map(Point::from);
        let hole = [[1.0, 1.0], [1.0, 3.0], [3.0, 3.0], [3.0, 1.0]].map(Point::from);
        let Tessellation { points, indices } = Tessellation::of(&[outline.into(), hole.into()]);
        let area = |triangle: &[u32; 3]| plane::area(&triangle.map(|index| points[index as usize])).abs();
        let filled: f64 = indices.as_chunks().0.iter().map(area).sum();
        assert!((filled - 12.0).abs() < 1e-6, "{filled}");
    }
}
