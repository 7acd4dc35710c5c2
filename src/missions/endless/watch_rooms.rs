//! Sets a stealth mission in a landscape, by building rooms for guards onto its outside.
//!
//! A guard always sees along its own rail, so a rail across the way could never be passed unseen.
//! In a room behind a doorway, its beam sweeps the way and then goes out. Lengths are in level units.

use super::goals::{stealth_exit, walk_to};
use crate::cancel::Cancel;
use crate::geometry::{Point, Segment};
use crate::level::generate::chamfer_up_to;
use crate::level::{Draft, Level, Plan, Rail};
use crate::missions::MissionError;
use crate::missions::solutions::{self, Effort};
use crate::plane;
use crate::rng::Rng;
use crate::robot::Arena;

/// The corners that one room adds.
pub(super) const CORNERS: usize = 8;
/// Each can take a good part of a second, while the player waits.
const MOST_SEARCHES: usize = 10;

/// Half a doorway's width: a share of its wall, within these bounds.
const HALF_DOOR_SHARE: f64 = 0.4;
const NARROWEST_HALF_DOOR: f64 = 0.8;
const WIDEST_HALF_DOOR: f64 = 1.25;
/// How far behind the wall the room starts, its rail runs, and it ends.
const ROOM_FRONT: f64 = 3.0;
const RAIL_DEPTH: f64 = 4.5;
const ROOM_BACK: f64 = 6.0;
/// Far wider than the doorway, so that the beam goes out at each end of the rail.
const HALF_ROOM: f64 = 6.5;
const HALF_RAIL: f64 = 5.5;
/// How far in front of the doorway the cell lies, and how far it keeps from the exit.
const CELL_DISTANCE: f64 = 1.5;
const CELL_TO_EXIT: f64 = 2.0;
/// Corners and cells are rounded to these parts of a unit, which print exactly.
const CORNER_NOTCHES: f64 = 16.0;
const CELL_NOTCHES: f64 = 2.0;

pub(super) fn guarded(mut draft: Draft, guards: usize, rng: &mut Rng, cancel: &Cancel) -> Result<Draft, MissionError> {
    let corners = draft.outline.len() + guards * CORNERS;
    let landscape = Arena::new(draft.clone().check()?);
    draft.plan.goals = vec![stealth_exit(&landscape, rng, cancel)?];

    let mut walls: Vec<Segment> = landscape.level.walls().collect();
    let mut searches = 0;
    // Once the draft has a rail, it stores a solution for its chamfered outline.
    while !walls.is_empty() && draft.plan.rails.len() < guards && searches < MOST_SEARCHES {
        cancel.check()?;
        let wall = walls.swap_remove(rng.below(walls.len()));
        let Some(candidate) = with_room(&draft, wall, rng) else { continue };
        if !is_fair(&candidate, &landscape)? {
            continue;
        }
        searches += 1;
        if let Some(solved) = solved_when_chamfered(&candidate, corners, cancel)? {
            draft = Draft { outline: candidate.outline().to_vec(), ..solved };
        }
    }
    chamfer_up_to(&mut draft.outline, corners);
    if draft.plan.rails.is_empty() {
        return solutions::solved(&Arena::new(draft.check()?), Effort::Quick, cancel);
    }
    Ok(draft)
}

/// `None` if the chamfers spoil the level, or no way through it is found.
fn solved_when_chamfered(candidate: &Level, corners: usize, cancel: &Cancel) -> Result<Option<Draft>, MissionError> {
    let mut draft = candidate.draft();
    chamfer_up_to(&mut draft.outline, corners);
    let Ok(level) = draft.check() else { return Ok(None) };
    match solutions::solved(&Arena::new(level), Effort::Quick, cancel) {
        Ok(solved) => Ok(Some(solved)),
        Err(MissionError::GaveUp(_)) => Ok(None),
        Err(error) => Err(error),
    }
}

/// Builds a room behind a wall, if there is space, and puts a cell in front of its doorway.
fn with_room(draft: &Draft, wall: Segment, rng: &mut Rng) -> Option<Level> {
    let wall_index = draft.outline.iter().position(|&corner| corner == wall.start)?;
    let phase = rng.quarters(0.0, 1.0) / 2.0;
    let half_door = (HALF_DOOR_SHARE * wall.length()).min(WIDEST_HALF_DOOR);
    if half_door < NARROWEST_HALF_DOOR {
        return None;
    }
    let along = wall.span().unit();
    let outward = along.perp() * -1.0;
    let place = |across: f64, out: f64| rounded(wall.at(0.5) + along * across + outward * out, CORNER_NOTCHES);
    let room: [Point; CORNERS] = [
        place(-half_door, 0.0),
        place(-half_door, ROOM_FRONT),
        place(-HALF_ROOM, ROOM_FRONT),
        place(-HALF_ROOM, ROOM_BACK),
        place(HALF_ROOM, ROOM_BACK),
        place(HALF_ROOM, ROOM_FRONT),
        place(half_door, ROOM_FRONT),
        place(half_door, 0.0),
    ];
    let track = Segment::new(place(-HALF_RAIL, RAIL_DEPTH), place(HALF_RAIL, RAIL_DEPTH));

    let mut draft = draft.clone();
    draft.outline.splice(wall_index + 1..wall_index + 1, room);
    draft.plan.rails.push(Rail { phase, ..Rail::new(track) });
    draft.plan.cells.push(rounded(place(0.0, -CELL_DISTANCE), CELL_NOTCHES));
    draft.plan.solution.clear();
    draft.plan.timing.clear();
    // The check fails where the room runs into another part of the level.
    draft.check().ok()
}

fn rounded(point: Point, notches: f64) -> Point {
    // Adding zero turns -0 into 0.
    let round = |value: f64| (value * notches).round() / notches + 0.0;
    Point::new(round(point.x), round(point.y))
}

/// The newest guard never sees the start, and its cell is within a walk and clear of the exit.
fn is_fair(candidate: &Level, landscape: &Arena) -> Result<bool, MissionError> {
    let Plan { rails, cells, goals, .. } = candidate.plan();
    let (Some(rail), Some(&cell)) = (rails.last(), cells.last()) else { return Ok(false) };
    let watched = candidate.floor().weak_visibility(rail.from, rail.to)?.outline;
    if plane::encloses(&watched, landscape.start) || cell.distance(goals[0]) <= CELL_TO_EXIT {
        return Ok(false);
    }
    Ok(walk_to(landscape, cell)?.is_some())
}
