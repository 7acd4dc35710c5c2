//! A stealth solution, and what makes it good enough.

use crate::cancel::{Cancel, Cancelled};
use crate::geometry::Point;
use crate::missions::stealth::Stealth;
use crate::missions::{Outcome, Stars};
use crate::robot::Arena;

/// In seconds. The way must also work this much early or late, or no person could follow it.
pub(super) const SLACK: f64 = 0.2;

#[derive(Clone, Copy)]
pub(crate) struct TimedStop {
    pub at: Point,
    pub time: f64,
}

/// Whether the stops win unseen under the real rules: on time, early and late.
pub(super) fn wins(arena: &Arena, stops: &[TimedStop], cancel: &Cancel) -> Result<bool, Cancelled> {
    let points: Vec<Point> = stops.iter().map(|stop| stop.at).collect();
    let timing: Vec<f64> = stops.iter().map(|stop| stop.time).collect();
    for clock in [0.0, -SLACK, SLACK] {
        let game = Stealth::replay(arena, &points, &timing, clock, cancel)?;
        if game.outcome != Some(Outcome::Won(Stars::Three)) {
            return Ok(false);
        }
    }
    Ok(true)
}
