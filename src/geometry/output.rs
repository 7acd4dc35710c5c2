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

    pub fn finish(self) -> Option<Point> {
        self.held.filter(|_| !self.has_released || self.held != self.first)
    }
}
