//! The way that ignores the guards. It needs no grid, so it suits a level of any size.

use super::stop::TimedStop;
use crate::cancel::Cancel;
use crate::geometry::Point;
use crate::missions::MissionError;
use crate::missions::error::if_passable;
use crate::missions::stealth::SPEED;
use crate::missions::tidy::tidy;
use crate::robot::Arena;

/// As a share of full speed, so that a person can keep up.
const PACE: f64 = 0.8;
/// Each link takes a whole number of these seconds, which keeps the timing readable.
const TIME_STEP: f64 = 0.25;

/// Drives to the nearest cell that is left, and last to the exit. `None` if some route is missing.
pub(super) fn tour(arena: &Arena, cancel: &Cancel) -> Result<Option<Vec<TimedStop>>, MissionError> {
    let mut stops = Vec::new();
    let mut last = TimedStop { at: arena.start, time: 0.0 };
    for place in visiting_order(arena) {
        cancel.check()?;
        let route = arena.route(last.at, place);
        let Some(route) = if_passable(route)? else { return Ok(None) };
        for &bend in &route[1..] {
            let at = tidy(bend, arena.radius);
            let seconds = last.at.distance(at) / (PACE * SPEED * arena.radius);
            let steps = (seconds / TIME_STEP).ceil().max(1.0);
            last = TimedStop { at, time: last.time + steps * TIME_STEP };
            stops.push(last);
        }
    }
    Ok(Some(stops))
}

fn visiting_order(arena: &Arena) -> Vec<Point> {
    let mut order = arena.level.plan().cells.clone();
    let mut at = arena.start;
    for visited in 0..order.len() {
        order[visited..].sort_by(|a, b| a.distance(at).total_cmp(&b.distance(at)));
        at = order[visited];
    }
    order.extend(&arena.level.plan().goals);
    order
}
