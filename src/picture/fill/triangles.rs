//! An area cut into triangles, for the window.

use std::sync::{Arc, OnceLock};

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::simplify::SimplifyShape;
use i_overlay::float::single::SingleFloatOverlay;

use super::Fill;
use crate::geometry::Point;
use crate::plane::{Bounds, Frame, Tessellation};

/// In radians. Two corners that are this near in bearing are in line with the eye, but for rounding.
const IN_LINE: f64 = 1e-9;

type Contour = Vec<[f64; 2]>;

fn contours(frame: Frame, rings: &[Vec<Point>]) -> Vec<Contour> {
    let contour = |ring: &Vec<Point>| ring.iter().map(|&corner| frame.to_local(corner).into()).collect();
    rings.iter().filter(|ring| ring.len() >= 3).map(contour).collect()
}

/// The ends of a window are in line with the eye. A plain fan gives the window a flat triangle, which leaves a row of
/// stray pixels. Here it has none, and the triangle of its far end is cut at its near end, so that every edge is shared whole.
fn seamless_fan(eye: Point, ring: &[Point]) -> Tessellation {
    let count = ring.len();
    let is_window = |one: usize, other: usize| {
        let [one, other] = [ring[one] - eye, ring[other] - eye];
        one.cross(other).abs() < IN_LINE * one.dot(other)
    };
    let is_nearer = |one: usize, other: usize| eye.distance(ring[one]) < eye.distance(ring[other]);
    let mut indices = Vec::new();
    for start in 0..count {
        let [before, end, after] = [count - 1, 1, 2].map(|step| (start + step) % count);
        if is_window(start, end) {
            continue;
        }
        let mut corners = [start, end];
        if is_window(before, start) && is_nearer(before, start) {
            indices.extend([before, start, end]);
            corners[0] = before;
        }
        if is_window(end, after) && is_nearer(after, end) {
            indices.extend([corners[0], end, after]);
            corners[1] = after;
        }
        indices.extend([count, corners[0], corners[1]]);
    }
    let points = ring.iter().copied().chain([eye]).collect();
    Tessellation { points, indices: indices.into_iter().map(|index| index as u32).collect() }
}

impl Fill {
    /// What one point sees. A fan from the eye cuts it in linear time.
    pub fn seen_from(eye: Point, ring: Vec<Point>) -> Self {
        let fan = seamless_fan(eye, &ring);
        Self::already_cut(vec![ring], fan)
    }

    /// Rings that overlap, merged so that no side is left within the area.
    pub fn merged(rings: &[Vec<Point>]) -> Self {
        let frame = Frame::of(Bounds::of(&rings.concat()));
        Self::of_shapes(frame, contours(frame, rings).simplify_shape(FillRule::NonZero))
    }

    /// What is left of it outside another area.
    pub fn without(&self, other: &Self) -> Self {
        let frame = Frame::of(Bounds::of(&[self.rings.concat(), other.rings.concat()].concat()));
        let [own, cut] = [self, other].map(|area| contours(frame, area.rings()));
        Self::of_shapes(frame, own.overlay(&cut, OverlayRule::Difference, FillRule::NonZero))
    }

    fn of_shapes(frame: Frame, shapes: Vec<Vec<Contour>>) -> Self {
        let ring = |contour: Contour| contour.into_iter().map(|local| frame.to_level(local.into())).collect();
        Self::of_rings(shapes.into_iter().flatten().map(ring).collect())
    }

    /// Convex rings, each cut by itself.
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

    pub fn already_cut(rings: Vec<Vec<Point>>, triangles: Tessellation) -> Self {
        Self { rings: Arc::new(rings), triangles: Arc::new(OnceLock::from(triangles)) }
    }

    /// Worked out on first use.
    pub fn triangles(&self) -> &Tessellation {
        self.triangles.get_or_init(|| Tessellation::of(&self.rings))
    }

    /// Works the triangles out now, so that background work can spare the frame that draws them.
    pub fn with_triangles(self) -> Self {
        self.triangles();
        self
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plane::area;

    #[test]
    fn a_view_through_a_door_is_cut_into_triangles_that_are_none_of_them_flat() {
        let view =
            [[-1., -3.], [2., -3.], [2., -1.], [6., -3.], [6., 3.], [2., 1.], [2., 3.], [-1., 3.]].map(Point::from);
        let Tessellation { points, indices } = seamless_fan(Point::default(), &view);
        let areas: Vec<f64> = indices
            .as_chunks::<3>()
            .0
            .iter()
            .map(|corners| area(&corners.map(|index| points[index as usize])))
            .collect();
        assert!(areas.iter().all(|&area| area > 1.0), "{areas:?}");
        assert_eq!(areas.iter().sum::<f64>(), area(&view));
    }
}
