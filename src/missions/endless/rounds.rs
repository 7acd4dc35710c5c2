//! Sets a stealth mission among obstacles, with guards who walk round them. Lengths are in level units.

use super::goals::{stealth_exit, walk_to};
use crate::cancel::Cancel;
use crate::geometry::{Point, Segment};
use crate::level::{Draft, Patrol, PatrolWay};
use crate::missions::MissionError;
use crate::missions::solutions::{self, Effort};
use crate::plane::{self, Bounds};
use crate::rng::Rng;
use crate::robot::Arena;

const OBSTACLES_PER_GUARD: usize = 2;
const MOST_GUARDS: usize = 6;
/// Each doubles the search for a way through.
const MOST_CELLS: usize = 3;
/// How far a round keeps from its obstacle. Every passage is twice as wide.
const BERTH: f64 = 1.0;
/// A guard gets the longest of these that leaves the start unwatched, with a margin.
const RANGES: [f64; 3] = [7.0, 5.0, 3.0];
const START_MARGIN: f64 = 1.0;

pub(super) fn guarded(mut draft: Draft, rng: &mut Rng, cancel: &Cancel) -> Result<Draft, MissionError> {
    let landscape = Arena::new(draft.clone().check()?);
    draft.plan.goals = vec![stealth_exit(&landscape, rng, cancel)?];
    let mut obstacles: Vec<Bounds> = draft.holes.iter().map(|hole| Bounds::of(hole)).collect();
    rng.shuffle(&mut obstacles);
    let guards = obstacles.len().div_ceil(OBSTACLES_PER_GUARD).min(MOST_GUARDS);
    for obstacle in obstacles {
        cancel.check()?;
        if draft.plan.patrols.len() == guards {
            break;
        }
        let Some(patrol) = round_of(obstacle, &landscape, rng) else { continue };
        let cell = patrol.stops[0].lerp(patrol.stops[1], 0.5);
        if walk_to(&landscape, cell)?.is_some() {
            draft.plan.cells.push(cell);
            draft.plan.patrols.push(patrol);
        }
    }
    draft.plan.cells.truncate(MOST_CELLS);
    loop {
        match solutions::solved(&Arena::new(draft.clone().check()?), Effort::Quick, cancel) {
            Err(MissionError::GaveUp(_)) if draft.plan.patrols.pop().is_some() => {}
            solved => return solved,
        }
    }
}

/// The whole way round if that fits, or else one side of the obstacle, there and back. `None` if each side would
/// leave the floor, or pass too near the start.
fn round_of(obstacle: Bounds, landscape: &Arena, rng: &mut Rng) -> Option<Patrol> {
    let mut stops = obstacle.grown(BERTH).corners().to_vec();
    stops.rotate_left(rng.below(4));
    if rng.below(2) == 0 {
        stops.reverse();
    }
    let [speed, phase] = [rng.quarters(2.0, 3.5), rng.quarters(0.0, 0.75)];
    let patrol = |stops: Vec<Point>, way: PatrolWay, range: f64| Patrol {
        way,
        speed,
        range,
        phase,
        ..Patrol::new(stops, landscape.radius)
    };
    let rails: Vec<Segment> = plane::walls(&stops).collect();
    if let Some(range) = range_along(&rails, landscape) {
        return Some(patrol(stops, PatrolWay::Round, range));
    }
    rails.iter().find_map(|&rail| {
        let range = range_along(&[rail], landscape)?;
        Some(patrol(vec![rail.start, rail.end], PatrolWay::ThereAndBack, range))
    })
}

fn range_along(rails: &[Segment], landscape: &Arena) -> Option<f64> {
    if !rails.iter().all(|&rail| landscape.floor().holds(rail.start, rail.end)) {
        return None;
    }
    let leaves_start = |range: &f64| rails.iter().all(|rail| rail.distance(landscape.start) > range + START_MARGIN);
    RANGES.into_iter().find(leaves_start)
}
