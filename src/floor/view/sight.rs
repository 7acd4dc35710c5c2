//! Whether a point is on the floor, and whether two points see each other.

use crate::floor::{Floor, Position};
use crate::geometry::Error;
#[cfg(feature = "cli")]
use crate::geometry::Point;

impl Floor {
    /// Whether a point lies on the floor or on one of its walls. One [out of range](crate#outlines) does not.
    ///
    /// It takes O(1) time as a rule, and O(n) at worst.
    pub fn contains<S>(&self, point: impl Position<S>) -> bool {
        self.mesh().contains(point.widened())
    }

    /// Whether the segment between two points stays on the floor, and passes between no walls that touch.
    ///
    /// It takes one step for each triangle on the way.
    ///
    /// # Errors
    ///
    /// [`Error::Outside`] or [`Error::OutOfRange`], if either point is.
    pub fn sees<P: Position<S>, S>(&self, from: P, to: P) -> Result<bool, Error> {
        self.mesh().sees(from.widened(), to.widened())
    }

    /// As `sees`, where a point off the floor sees nothing.
    #[cfg(feature = "cli")]
    pub(crate) fn holds(&self, from: Point, to: Point) -> bool {
        self.sees(from, to) == Ok(true)
    }
}
