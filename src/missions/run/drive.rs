//! A stealth run is in real time, at any frame rate. So it is kept as where the robot was when, and driven again at a
//! rate of its own.

use super::Waypoint;
use crate::geometry::Point;
use crate::missions::stealth::{Stealth, Steering};

/// In seconds.
pub(crate) const DRIVE_TICK: f64 = 1.0 / 120.0;
/// In seconds. A robot that has fallen a little behind its waypoints has so long to finish.
const GRACE: f64 = 0.25;

/// Drives along waypoints. It only steers, so the rules keep the robot to its speed and out of the walls.
pub(crate) struct Driver<'a> {
    start: Waypoint,
    waypoints: &'a [Waypoint],
}

impl<'a> Driver<'a> {
    pub fn new(start: Point, waypoints: &'a [Waypoint]) -> Self {
        Self { start: Waypoint { second: 0.0, at: start }, waypoints }
    }

    pub fn is_done(&self, state: &Stealth) -> bool {
        state.outcome.is_some() || state.clock > self.last_of(self.waypoints.len()).second + GRACE
    }

    pub fn tick(&self, state: &mut Stealth) {
        let second = state.clock + DRIVE_TICK;
        let next = self.waypoints.partition_point(|waypoint| waypoint.second <= second);
        let from = self.last_of(next);
        let due = self.waypoints.get(next).map_or(from.at, |&to| place_between(from, to, second));
        state.advance(DRIVE_TICK, Steering::Towards(due));
    }

    /// Where the first `count` waypoints end.
    fn last_of(&self, count: usize) -> Waypoint {
        self.waypoints[..count].last().copied().unwrap_or(self.start)
    }
}

pub(super) fn place_between(from: Waypoint, to: Waypoint, second: f64) -> Point {
    if to.second == from.second {
        return to.at;
    }
    from.at.lerp(to.at, (second - from.second) / (to.second - from.second)).into_range()
}
