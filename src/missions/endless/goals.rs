//! Chooses where a generated mission leads. Lengths are in level units.

use crate::cancel::Cancel;
use crate::geometry::Point;
use crate::missions::MissionError;
use crate::missions::error::if_passable;
use crate::plane::path_length;
use crate::rng::Rng;
use crate::robot::{Arena, lattice};

/// Goals lie on a lattice of this spacing, and at least `GOAL_ROOM` from the walls.
const GOAL_SPACING: f64 = 2.0;
const GOAL_ROOM: f64 = 1.0;
/// How many places are drawn to choose from.
const COURIER_DRAWS: usize = 40;
const EXIT_DRAWS: usize = 200;
/// Where no drawn goal is fair, it goes this far beside the start, where there is always room.
const SHORTEST_DELIVERY: f64 = 0.75;
/// Nothing in a stealth mission is placed further than this from the start, by road.
const LONGEST_WALK: f64 = 90.0;

/// The goal of the most links, among some whose par also holds for a wider robot.
pub(super) fn courier_goal(arena: &Arena, rng: &mut Rng, cancel: &Cancel) -> Result<Point, MissionError> {
    let wide = arena.widened();
    let places = roomy_places(arena)?;
    let mut best_goal = arena.start + Point::new(SHORTEST_DELIVERY, 0.0);
    let mut most_links = 0;
    for _ in 0..COURIER_DRAWS {
        cancel.check()?;
        let goal = places[rng.below(places.len())];
        if goal != arena.start
            && let Some(links) = links_to(arena, goal)?
            && links >= most_links
            && links_to(&wide, goal)? == Some(links)
        {
            best_goal = goal;
            most_links = links;
        }
    }
    Ok(best_goal)
}

/// The place of the longest walk, among some that are within one.
pub(super) fn stealth_exit(arena: &Arena, rng: &mut Rng, cancel: &Cancel) -> Result<Point, MissionError> {
    let places = roomy_places(arena)?;
    let mut best_exit = arena.start;
    let mut longest = 0.0;
    for _ in 0..EXIT_DRAWS {
        cancel.check()?;
        let exit = places[rng.below(places.len())];
        if let Some(length) = walk_to(arena, exit)?
            && length >= longest
        {
            best_exit = exit;
            longest = length;
        }
    }
    Ok(best_exit)
}

/// The length of the route from the start, if there is one and it is not too long.
pub(super) fn walk_to(arena: &Arena, place: Point) -> Result<Option<f64>, MissionError> {
    let Some(route) = route_to(arena, place)? else { return Ok(None) };
    let length = path_length(&route);
    Ok((length <= LONGEST_WALK).then_some(length))
}

pub(super) fn links_to(arena: &Arena, place: Point) -> Result<Option<usize>, MissionError> {
    Ok(route_to(arena, place)?.map(|route| route.len() - 1))
}

fn route_to(arena: &Arena, place: Point) -> Result<Option<Vec<Point>>, MissionError> {
    let route = arena.disc().and_then(|disc| disc.route_on_windows(arena.start, place));
    Ok(if_passable(route)?.map(|route| route.path))
}

/// Never empty.
pub(super) fn roomy_places(arena: &Arena) -> Result<Vec<Point>, MissionError> {
    let mut places = lattice::places(arena, GOAL_SPACING).ok_or(MissionError::NoPlaceForGoal)?;
    places.retain(|&place| arena.floor().room_at(place) >= GOAL_ROOM);
    if places.is_empty() {
        return Err(MissionError::NoPlaceForGoal);
    }
    Ok(places)
}
