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
    pub fn extend(&mut self, corners: &[Point], mut settle: impl FnMut(Point)) {
        // Repeats are rare, and this test has no branch.
        let has_repeat =
            corners.windows(2).fold(false, |any, pair| any | (pair[0].x == pair[1].x) & (pair[0].y == pair[1].y));
        if let [first, .., last] = *corners
            && !has_repeat
        {
            if let Some(settled) = self.push(first) {
                settle(settled);
            }
            for &corner in &corners[..corners.len() - 1] {
                settle(corner);
            }
            self.held = Some(last);
            self.has_released = true;
            return;
        }
        for &corner in corners {
            if let Some(settled) = self.push(corner) {
                settle(settled);
            }
        }
    }

    pub fn finish(self) -> Option<Point> {
        self.held.filter(|_| !self.has_released || self.held != self.first)
    }
}
