//! A stealth run is in real time, at any frame rate. So it is kept as where the robot was when, and driven again at a
//! rate of its own.

use super::Waypoint;
use crate::geometry::Point;
use crate::missions::stealth::{Stealth, Steering};
use crate::missions::tidy::tidy;

/// In seconds.
pub(crate) const DRIVE_TICK: f64 = 1.0 / 120.0;
/// In seconds. A robot that has fallen a little behind its waypoints has so long to finish.
const GRACE: f64 = 0.25;
const MILLISECONDS: f64 = 1000.0;

/// Where the robot has been, as it is driven.
#[derive(Clone, Default)]
pub(crate) struct Track(pub Vec<Waypoint>);

impl Track {
    pub fn record(&mut self, state: &Stealth) {
        // A wait, however long, takes two waypoints.
        if let [.., before, last] = self.0[..]
            && before.at == state.robot
            && last.at == state.robot
        {
            self.0.pop();
        }
        self.0.push(Waypoint { second: state.clock, at: state.robot });
    }
}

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

fn place_between(from: Waypoint, to: Waypoint, second: f64) -> Point {
    if to.second == from.second {
        return to.at;
    }
    from.at.lerp(to.at, (second - from.second) / (to.second - from.second)).into_range()
}

/// Few waypoints, with short numbers, that at each moment are within `slack` of the track. This is Douglas and
/// Peucker's method, with distances taken at equal times.
pub(super) fn thinned(track: &[Waypoint], slack: f64, radius: f64) -> Vec<Waypoint> {
    let mut kept = track[..track.len().min(1)].to_vec();
    // The stretches that are left, with the earliest on top. Each begins at a waypoint that is kept already.
    let mut stretches = vec![track];
    while let Some(stretch) = stretches.pop() {
        let &[from, ref between @ .., to] = stretch else { continue };
        let strays = between.iter().map(|waypoint| waypoint.at.distance(place_between(from, to, waypoint.second)));
        match (1..).zip(strays).max_by(|one, other| one.1.total_cmp(&other.1)) {
            Some((furthest, stray)) if stray > slack => stretches.extend([&stretch[furthest..], &stretch[..=furthest]]),
            _ => kept.push(to),
        }
    }
    for waypoint in &mut kept {
        waypoint.second = (waypoint.second * MILLISECONDS).round() / MILLISECONDS;
        waypoint.at = tidy(waypoint.at, radius);
    }
    kept
}
