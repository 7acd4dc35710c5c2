//! Where a witness's guard must be, for the first hint and for a student's lower bound.

use crate::floor::{Floor, Sensor};
use crate::geometry::Point;

/// More cannot be told apart.
pub(super) const MOST_VIEWS_DRAWN: usize = 40;

/// It is empty for a point off the floor. The solver gives none, and a student's is named by the verdict.
pub(super) fn view_of(floor: &Floor, witness: Point) -> Vec<Point> {
    floor.sense(witness, Sensor::default()).map_or(Vec::new(), |view| view.outline)
}
