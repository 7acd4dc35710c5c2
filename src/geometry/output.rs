//! The last stage of a region: rounding can repeat a corner, and the repeat is dropped here.

use super::Point;

/// Holds back one corner, so that a last corner equal to the first is dropped too.
#[derive(Default)]
pub(crate) struct DistinctCorners {
    first: Option<Point>,
    held: Option<Point>,
    has_released: bool,
}

impl DistinctCorners {
    /// Takes a corner, and gives back the one before it if that is now settled.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn push(&mut self, corner: Point) -> Option<Point> {
        if self.held == Some(corner) {
            return None;
        }
        self.first.get_or_insert(corner);
        self.has_released = self.held.is_some();
        self.held.replace(corner)
    }

    /// `push` for each of many.
    #[cfg(feature = "floor")]
    #[inline(always)]
    pub fn extend(&mut self, mut corners: impl Iterator<Item = Point>, mut settle: impl FnMut(Point)) {
        let Some(mut held) = self.held.or_else(|| corners.next()) else { return };
        self.first.get_or_insert(held);
        let mut has_released = self.has_released;
        for corner in corners {
            if (corner.x != held.x) | (corner.y != held.y) {
                settle(held);
                held = corner;
                has_released = true;
            }
        }
        self.held = Some(held);
        self.has_released = has_released;
    }

    pub fn finish(self) -> Option<Point> {
        self.held.filter(|_| !self.has_released || self.held != self.first)
    }
}
