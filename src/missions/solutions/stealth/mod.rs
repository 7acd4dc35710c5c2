//! Finds a way past the guards unseen.

mod danger;
mod direct;
mod grid;
mod search;
mod stop;

use super::Effort;
use crate::cancel::{Cancel, Cancelled};
use crate::missions::MissionError;
use crate::missions::error::SearchLimit;
use crate::robot::{Arena, Works, lattice};
use stop::{TimedStop, wins};

pub(super) fn solve(arena: &Arena, effort: Effort, cancel: &Cancel) -> Result<Vec<TimedStop>, MissionError> {
    match effort {
        Effort::Quick => {
            if !lattice::is_small_enough(arena, grid::SPACING * arena.radius) {
                return Err(SearchLimit::Size.into());
            }
            searched(arena, effort, cancel)
        }
        Effort::Thorough => {
            if let Some(stops) = direct::tour(&Works::at_its_clearest(arena), cancel)?
                && wins(arena, &stops, cancel)?
            {
                return Ok(stops);
            }
            let stops = searched(arena, effort, cancel)?;
            Ok(without_needless_stops(arena, stops, cancel)?)
        }
    }
}

pub(super) fn searched(arena: &Arena, effort: Effort, cancel: &Cancel) -> Result<Vec<TimedStop>, MissionError> {
    let stops = search::unseen_way(&Works::at_its_clearest(arena), effort, cancel)?;
    if !wins(arena, &stops, cancel)? {
        return Err(SearchLimit::Timing.into());
    }
    Ok(stops)
}

/// This only makes the solution easier to read.
fn without_needless_stops(
    arena: &Arena,
    mut stops: Vec<TimedStop>,
    cancel: &Cancel,
) -> Result<Vec<TimedStop>, Cancelled> {
    let clearest = Works::at_its_clearest(arena);
    for index in (0..stops.len() - 1).rev() {
        let dropped = stops.remove(index);
        // A replay would slide along a wall that is in the way, where a reader of the stops would not.
        let from = index.checked_sub(1).map_or(arena.start, |before| stops[before].at);
        let is_straight = clearest.dash(from, stops[index].at) == stops[index].at;
        if !is_straight || !wins(arena, &stops, cancel)? {
            stops.insert(index, dropped);
        }
    }
    Ok(stops)
}
