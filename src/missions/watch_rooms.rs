//! Sets a stealth mission in a landscape, by building rooms for guards onto its outside.
//!
//! A guard always sees along its own rail, so a rail across the way could never be passed unseen.
//! In a room behind a doorway, its beam sweeps the way and then goes out.

use super::endless::{arena, roomy_places};
use super::solutions::{self, Effort};
use crate::floor::plane;
use crate::geometry::{Point, Segment};
use crate::level::generate::chamfer_up_to;
use crate::level::{Draft, Rail, weak_visibility_polygon};
use crate::rng::Rng;
use crate::robot::Arena;

/// The corners that one room adds.
pub(super) const CORNERS: usize = 8;
/// Nothing is placed further than this from the start, by road.
const LONGEST_WALK: f64 = 90.0;
const MOST_SEARCHES: usize = 10;

pub(super) fn guarded(mut draft: Draft, guards: usize, rng: &mut Rng) -> Result<Draft, String> {
    let (corners, landscape) = (draft.outline.len() + guards * CORNERS, arena(draft.clone())?);
    let walk = |to: Point| {
        let route = landscape.clearance().route(&landscape.level, landscape.start, to).ok()?;
        Some(route.windows(2).map(|link| link[0].distance(link[1])).sum::<f64>())
            .filter(|&length| length <= LONGEST_WALK)
    };
    let places = roomy_places(&landscape);
    let exits = (0..200).map(|_| places[rng.below(places.len())]).filter_map(|place| Some((walk(place)?, place)));
    draft.goals = vec![exits.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(landscape.start, |exit| exit.1)];

    let (mut walls, mut searches) = (landscape.level.walls().collect::<Vec<_>>(), 0);
    while !walls.is_empty() && draft.rails.len() < guards && searches < MOST_SEARCHES {
        let wall = walls.swap_remove(rng.below(walls.len()));
        let Some(candidate) = with_room(&draft, wall, rng).filter(|arena| is_fair(arena, &walk)) else { continue };
        searches += 1;
        let mut finished = candidate.level.plan().clone();
        chamfer_up_to(&mut finished.outline, corners);
        if let Ok(solved) = arena(finished).and_then(|finished| solutions::solved(&finished, Effort::Quick)) {
            draft = Draft { outline: candidate.level.outline().to_vec(), ..solved };
        }
    }
    chamfer_up_to(&mut draft.outline, corners);
    if draft.rails.is_empty() { solutions::solved(&arena(draft)?, Effort::Quick) } else { Ok(draft) }
}

/// Builds a room behind a wall, if there is space, and puts a cell in front of its doorway.
fn with_room(draft: &Draft, wall: Segment, rng: &mut Rng) -> Option<Arena> {
    let (along, outward) = (wall.span().unit(), wall.span().unit().perp() * -1.0);
    let place = |[across, out]: [f64; 2]| {
        let point = (wall.at(0.5) + along * across + outward * out) * 16.0;
        Point::new(point.x.round() / 16.0 + 0.0, point.y.round() / 16.0 + 0.0)
    };
    let door = (0.4 * wall.length()).min(1.25);
    let half = [[door, 0.0], [door, 3.0], [6.5, 3.0], [6.5, 6.0]];
    let room = half.map(|[across, out]| [-across, out]).into_iter().chain(half.into_iter().rev()).map(place);
    let after = draft.outline.iter().position(|&corner| corner == wall.start)? + 1;
    let mut draft = draft.clone();
    draft.outline.splice(after..after, room);
    let track = Segment::new(place([-5.5, 4.5]), place([5.5, 4.5]));
    draft.rails.push(Rail { phase: rng.quarters(0.0, 1.0) / 2.0, ..Rail::new(track) });
    let cell = place([0.0, -1.5]);
    draft.cells.push(Point::new((2.0 * cell.x).round() / 2.0 + 0.0, (2.0 * cell.y).round() / 2.0 + 0.0));
    arena(Draft { solution: Vec::new(), timing: Vec::new(), ..draft }).ok().filter(|_| door >= 0.8)
}

/// The newest guard never sees the start, and its cell is within a walk and clear of the exit.
fn is_fair(arena: &Arena, walk: &impl Fn(Point) -> Option<f64>) -> bool {
    let Draft { outline, rails, cells, goals, .. } = arena.level.plan();
    let (Some(rail), Some(&cell)) = (rails.last(), cells.last()) else { return false };
    let region = weak_visibility_polygon(outline, rail.from, rail.to).unwrap_or_default();
    !plane::encloses(&region, arena.start) && cell.distance(goals[0]) > 2.0 && walk(cell).is_some()
}
