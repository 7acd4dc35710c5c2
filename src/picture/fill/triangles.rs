//! An area cut into triangles, for the window.

use std::sync::{Arc, OnceLock};

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::simplify::SimplifyShape;
use i_overlay::float::single::SingleFloatOverlay;

use super::Fill;
use crate::geometry::Point;
use crate::plane::{Bounds, Frame, Tessellation};

type Contour = Vec<[f64; 2]>;

fn contours(frame: Frame, rings: &[Vec<Point>]) -> Vec<Contour> {
    let contour = |ring: &Vec<Point>| ring.iter().map(|&corner| frame.to_local(corner).into()).collect();
    rings.iter().filter(|ring| ring.len() >= 3).map(contour).collect()
}

impl Fill {
    /// What one point sees. A fan from the eye cuts it in linear time.
    pub fn seen_from(eye: Point, ring: Vec<Point>) -> Self {
        let fan = Tessellation::fan(eye, &ring);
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
