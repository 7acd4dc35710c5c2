//! An area cut into triangles, for the window.

use std::sync::{Arc, OnceLock};

use super::Fill;
use crate::geometry::Point;
use crate::plane::Tessellation;

impl Fill {
    /// What one point sees. A fan from the eye cuts it in linear time.
    pub fn seen_from(eye: Point, ring: Vec<Point>) -> Self {
        let fan = Tessellation::fan(eye, &ring);
        Self::already_cut(vec![ring], fan)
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
