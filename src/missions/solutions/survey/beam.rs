//! A beam search for few moves that see every witness.

use std::collections::HashSet;

use fixedbitset::FixedBitSet;

use super::graph::{MoveGraph, START, UNREACHABLE};
use crate::cancel::Cancel;
use crate::geometry::Point;
use crate::missions::MissionError;
use crate::missions::error::SearchLimit;

/// One for each corner of the largest level that is searched.
const MOST_MOVES: usize = 400;
/// What each unseen witness costs.
const WITNESS_COST: u64 = 100;
/// A witness costs this much more, divided by its moves from the start: leaving it behind means a trip back.
const LEFT_BEHIND_COST: u64 = 400;
/// What each move to the nearest unseen witness costs.
const MOVE_COST: u64 = 60;

/// All that the rest of a tour depends on.
#[derive(Clone, PartialEq, Eq, Hash)]
struct TourEnd {
    place: usize,
    seen: FixedBitSet,
}

struct PartialTour {
    /// Where each move ends.
    stops: Vec<usize>,
    end: TourEnd,
}

/// A tour with one more move.
struct Extension<'a> {
    tour: &'a PartialTour,
    end: TourEnd,
    cost: u64,
}

pub(super) fn search(graph: &MoveGraph, width: usize, cancel: &Cancel) -> Result<Vec<Point>, MissionError> {
    let start = TourEnd { place: START, seen: graph.seen_at_start.clone() };
    let mut beam = vec![PartialTour { stops: Vec::new(), end: start }];
    let mut kept_before = HashSet::new();
    // The beam holds the cheapest tours of one length, best first. No end is ever kept twice.
    for _ in 0..MOST_MOVES {
        let Some(best) = beam.first() else { break };
        if best.end.seen.is_full() {
            return Ok(best.stops.iter().map(|&place| graph.places[place]).collect());
        }
        let mut extensions = Vec::new();
        let mut offered = HashSet::new();
        for tour in &beam {
            cancel.check()?;
            for step in &graph.moves[tour.end.place] {
                let end = TourEnd { place: step.to, seen: &tour.end.seen | &step.sees };
                if !kept_before.contains(&end) && offered.insert(end.clone()) {
                    extensions.push(Extension { tour, cost: cost(graph, &end), end });
                }
            }
        }
        extensions.sort_by_key(|extension| extension.cost);
        extensions.truncate(width);

        let mut next_beam = Vec::new();
        for Extension { tour, end, .. } in extensions {
            let mut stops = tour.stops.clone();
            stops.push(end.place);
            kept_before.insert(end.clone());
            next_beam.push(PartialTour { stops, end });
        }
        beam = next_beam;
    }
    Err(SearchLimit::StoppingPlaces.into())
}

/// A guess at the work that is left. Lower is better.
fn cost(graph: &MoveGraph, end: &TourEnd) -> u64 {
    let mut unseen_cost = 0;
    let mut moves_to_nearest = UNREACHABLE;
    for witness in end.seen.zeroes() {
        let moves_to_see = &graph.moves_to_see[witness];
        unseen_cost += WITNESS_COST + LEFT_BEHIND_COST / u64::from(moves_to_see[START]);
        moves_to_nearest = moves_to_nearest.min(moves_to_see[end.place]);
    }
    if unseen_cost == 0 { 0 } else { unseen_cost + MOVE_COST * u64::from(moves_to_nearest) }
}
