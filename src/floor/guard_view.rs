//! Chooses the method that finds a view.

use std::ops::ControlFlow;

use super::Floor;
use super::coverage::{PointView, View};
use crate::geometry::{Error, Segment};

impl View {
    /// What a guard sees. A point guard is a segment of no length.
    pub fn of_guard(floor: &Floor, guard: Segment) -> Result<Self, Error> {
        if guard.start == guard.end {
            PointView::new(floor, guard.start).map(|seen| seen.view)
        } else {
            Self::of_segment(floor, guard)
        }
    }

    /// By the paper's walk on a simple polygon, and by beams among holes.
    pub fn of_segment(floor: &Floor, segment: Segment) -> Result<Self, Error> {
        if floor.holes().is_empty() {
            Self::of_pockets(&floor.mesh, segment)
        } else {
            floor.segment_view(segment, &mut |_| ControlFlow::Continue(()))
        }
    }
}
