//! Charts a level of any size, by going again and again to look at the nearest dark. Its moves are not the fewest.

use std::cmp::Reverse;

use crate::cancel::Cancel;
use crate::floor::Sensor;
use crate::floor::coverage::Cell;
use crate::geometry::{Point, Segment};
use crate::level::MOST_THINGS;
use crate::missions::MissionError;
use crate::missions::error::{SearchLimit, if_passable};
use crate::missions::moves::Moves;
use crate::missions::survey::Survey;
use crate::missions::tidy::{readable, tidy};
use crate::plane;
use crate::robot::Arena;

/// Lookouts are tried at this many steps from a dark spot to each side of its view.
const STEPS_ACROSS_A_VIEW: u32 = 16;
/// In robot radii: the room that a lookout needs.
const LOOKOUT_ROOM: f64 = 1.05;
/// A cell's corners are looked at from this share of the way in, since they are rounded.
const INSET_OF_CORNERS: f64 = 1e-6;
/// Most that fail lie in a room that the robot cannot get to, where the others would fail too.
const MOST_LOOKOUTS_TRIED: usize = 400;

pub(super) fn greedy(arena: &Arena, rules: &Survey, cancel: &Cancel) -> Result<Vec<Point>, MissionError> {
    let mut darkness = rules.replay(arena, &[], cancel)?.darkness;
    let mut moves = Moves::new(arena.start, MOST_THINGS, 0);
    let mut targets = Vec::new();
    // Invariant: the dark is what the moves so far leave, and each round adds a move.
    while let Some((triangle, cell)) = darkness.nearest_cell(moves.position())? {
        let moves_before = targets.len();
        for bend in way_to_see(arena, &cell, moves.position(), cancel)? {
            let from = moves.position();
            let target = tidy(bend, arena.radius);
            if darkness.is_dark(triangle) && moves.dash(arena, target) {
                darkness.light(&rules.floor.patches_seen_from(Segment::new(from, moves.position()))?);
                targets.push(target);
            }
        }
        if targets.len() > MOST_THINGS {
            return Err(SearchLimit::Moves(MOST_THINGS).into());
        }
        if targets.len() == moves_before {
            return Err(SearchLimit::Lookout(readable(arena, cell.middle())).into());
        }
    }
    Ok(targets)
}

/// The bends and the end of a route to a place that sees much of a cell. It is empty if none is found.
fn way_to_see(arena: &Arena, cell: &Cell, from: Point, cancel: &Cancel) -> Result<Vec<Point>, MissionError> {
    let disc = arena.disc().map(|disc| disc.stopped_by(cancel));
    for lookout in lookouts(arena, cell)?.into_iter().take(MOST_LOOKOUTS_TRIED) {
        cancel.check()?;
        if lookout.distance(from) > arena.radius
            && let Some(route) = if_passable(disc.clone().and_then(|disc| disc.route(from, lookout)))?
        {
            return Ok(route.path[1..].to_vec());
        }
    }
    Ok(Vec::new())
}

/// Places with room for the robot that see the middle of a cell: first those that see most of its corners, and of
/// those the nearest.
fn lookouts(arena: &Arena, cell: &Cell) -> Result<Vec<Point>, MissionError> {
    let floor = arena.floor();
    let spot = floor.nearest_point(cell.middle())?;
    let mut places = vec![spot];
    for side in plane::walls(&floor.sense(spot, Sensor::default())?.outline) {
        for step in 1..STEPS_ACROSS_A_VIEW {
            places.push(spot.lerp(side.at(0.5), f64::from(step) / f64::from(STEPS_ACROSS_A_VIEW)).into_range());
        }
    }
    places.retain(|&place| arena.floor().room_at(place) > LOOKOUT_ROOM * arena.radius);
    places.sort_by(|one, other| one.distance(spot).total_cmp(&other.distance(spot)));
    let corners: Vec<Point> =
        cell.corners().iter().map(|corner| corner.lerp(spot, INSET_OF_CORNERS).into_range()).collect();
    places.sort_by_cached_key(|&place| Reverse(corners.iter().filter(|&&corner| floor.holds(place, corner)).count()));
    Ok(places)
}
