//! Small levels for the missions' tests. The robot's radius is 0.5.

use crate::geometry::Point;
use crate::level::{Draft, Mission, Plan};
use crate::robot::Arena;
use crate::support::points;

/// Two rooms, with a wall 0.05 thick between them at x = 6. The way round is at the top.
pub(super) const THIN_WALL: &str = "0,0 6,0 6,6 6.05,6 6.05,0 12,0 12,9 0,9";
/// Two rooms, joined by a slit from (6, 3) to (7, 3) that is too narrow for the robot.
pub(super) const SLIT: &str = "0,0 6,0 6,2.8 7,2.8 7,0 13,0 13,6 7,6 7,3.2 6,3.2 6,6 0,6";

pub(super) fn places(text: &str) -> Vec<Point> {
    points(text).into_iter().map(Point::from).collect()
}

/// The robot starts at (2, 2).
pub(super) fn draft(mission: Mission, outline: &str, goals: &str, cells: &str) -> Draft {
    let plan = Plan {
        mission,
        goals: places(goals),
        cells: places(cells),
        robot: Some(Point::new(2.0, 2.0)),
        radius: Some(0.5),
        ..Plan::default()
    };
    Draft { outline: places(outline), plan, ..Draft::default() }
}

pub(super) fn arena(draft: Draft) -> Arena {
    Arena::new(draft.check().unwrap())
}
