//! Cuts a ring into triangles for drawing. Rounding may have left it not quite simple.

use i_triangle::float::triangulatable::Triangulatable;

use crate::floor::Bounds;
use crate::floor::plane::Frame;
use crate::geometry::Point;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Tessellation {
    pub points: Vec<Point>,
    /// Three to a triangle.
    pub indices: Vec<u32>,
}

impl Tessellation {
    pub fn of_convex(rings: impl Iterator<Item = Vec<Point>>) -> Self {
        let mut fans = Self::default();
        for ring in rings {
            let first = fans.points.len() as u32;
            fans.indices.extend((2..ring.len() as u32).flat_map(|corner| [first, first + corner - 1, first + corner]));
            fans.points.extend(ring);
        }
        fans
    }

    pub fn of(ring: &[Point]) -> Self {
        if ring.len() < 3 {
            return Self::default();
        }
        let frame = Frame::of(Bounds::of(ring));
        let contour: Vec<[f64; 2]> = ring.iter().map(|&corner| frame.to_local(corner).into()).collect();
        let triangles = contour.triangulate().to_triangulation::<u32>();
        let points = triangles.points.into_iter().map(|local| frame.to_level(local.into())).collect();
        Self { points, indices: triangles.indices }
    }
}
