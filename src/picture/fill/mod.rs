//! What an area covers.

#[cfg(feature = "game")]
mod triangles;

use std::sync::Arc;

use crate::geometry::Point;

/// Rings, of which holes run clockwise and the others counterclockwise. Rounding may have left them not quite
/// simple. Clones share the rings and the triangles.
#[derive(Clone, Debug, Default)]
pub(crate) struct Fill {
    rings: Arc<Vec<Vec<Point>>>,
    #[cfg(feature = "game")]
    triangles: Arc<std::sync::OnceLock<crate::plane::Tessellation>>,
}

impl PartialEq for Fill {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.rings, &other.rings) || self.rings == other.rings
    }
}

impl Fill {
    pub fn of_rings(rings: Vec<Vec<Point>>) -> Self {
        Self {
            rings: Arc::new(rings),
            #[cfg(feature = "game")]
            triangles: Arc::default(),
        }
    }

    pub fn of_ring(ring: Vec<Point>) -> Self {
        Self::of_rings(vec![ring])
    }

    pub fn rings(&self) -> &[Vec<Point>] {
        &self.rings
    }
}
