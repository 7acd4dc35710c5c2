//! Finds few moves that chart a level.
//!
//! It covers a finite set of witness points, checks the result exactly, and adds witnesses where
//! floor is still dark.

mod beam;
mod graph;
mod places;
mod tour;

use super::Effort;
use crate::cancel::Cancel;
use crate::geometry::Point;
use crate::missions::MissionError;
use crate::missions::error::SearchLimit;
use crate::missions::survey::Survey;
use crate::robot::Arena;
pub(in crate::missions) use graph::MoveGraph;

/// How often witnesses are added before the search gives up.
const MOST_ROUNDS: usize = 40;
/// In robot radii. The first witnesses are spread out, since later rounds fill the gaps.
const FIRST_WITNESS_SPACING: f64 = 4.0;
/// How many part-made tours are kept after each move.
const QUICK_BEAM: usize = 40;
const THOROUGH_BEAM: usize = 1500;
/// The search tries every pair of places, which in a larger level would take minutes.
const MOST_CORNERS_TO_SEARCH: usize = 400;

pub(super) fn solve(
    arena: &Arena,
    rules: &Survey,
    effort: Effort,
    cancel: &Cancel,
) -> Result<Vec<Point>, MissionError> {
    if arena.level.rings().corner_count() <= MOST_CORNERS_TO_SEARCH {
        match searched(arena, rules, effort, cancel) {
            Err(MissionError::GaveUp(_)) => {}
            found => return found,
        }
    }
    tour::greedy(arena, rules, cancel)
}

fn searched(arena: &Arena, rules: &Survey, effort: Effort, cancel: &Cancel) -> Result<Vec<Point>, MissionError> {
    let beam_width = match effort {
        Effort::Quick => QUICK_BEAM,
        Effort::Thorough => THOROUGH_BEAM,
    };
    let places = places::stopping_places(arena, rules.floor.mesh(), effort);
    let mut graph = MoveGraph::new(&arena.widened(), places, cancel)?;

    let at_start = rules.replay(arena, &[], cancel)?;
    let mut witnesses = at_start.darkness.spots(usize::MAX, FIRST_WITNESS_SPACING * arena.radius, |_| true);
    // A dark corner is the last part of a nook to be seen.
    witnesses.extend(arena.level.rings().iter().flatten());
    for _ in 0..MOST_ROUNDS {
        for &witness in &witnesses {
            cancel.check()?;
            // The middle of a sliver may round to just outside. The replay still finds it if it stays dark.
            if arena.floor().contains(witness) {
                graph.add_witness(arena, witness)?;
            }
        }
        let moves = beam::search(&graph, beam_width, cancel)?;
        let darkness = rules.replay(arena, &moves, cancel)?.darkness;
        if darkness.is_gone() {
            return Ok(moves);
        }
        witnesses = darkness.spots(usize::MAX, 0.0, |_| true);
    }
    Err(SearchLimit::StoppingPlaces.into())
}
