//! Sets a heist in a landscape. Each guard is put where he spoils the best way so far. Lengths are in level units.

use super::goals::{links_to, roomy_places, walk_to};
use crate::cancel::Cancel;
use crate::geometry::{Point, Segment};
use crate::level::{Draft, Move, Patrol, PatrolWay, Plan, SecurityCamera};
use crate::missions::MissionError;
use crate::missions::heist::{End, Heist};
use crate::missions::solutions::{self, Effort};
use crate::plane::angles::bearing;
use crate::rng::Rng;
use crate::robot::Arena;

const DRAWS: usize = 60;
/// To the loot and to the exit, from the start. More would be a walk and not a puzzle.
const MOST_LINKS: usize = 2;
const LONGEST_LEG: f64 = 40.0;
const MOST_GUARDS: usize = 3;
const MOST_SOLVES: usize = 8;
/// No one gets past a guard in a narrow passage. After so many such tries, cameras are put up.
const FAILURES_BEFORE_CAMERAS: usize = 2;
const LEAST_RANGE: f64 = 3.0;
const RANGE: f64 = 7.0;
const CONE: f64 = 90.0;
/// A round passes so near to a dash of the best way, and is so long.
const NEAR_THE_WAY: f64 = 3.0;
const ROUND_LENGTHS: std::ops::Range<f64> = 4.0..14.0;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Spoiler {
    Guard,
    Camera,
}

pub(super) fn guarded(mut draft: Draft, rng: &mut Rng, cancel: &Cancel) -> Result<Draft, MissionError> {
    let landscape = Arena::new(draft.clone().check()?);
    let places = roomy_places(&landscape)?;
    place_loot_and_exit(&mut draft.plan, &landscape, &places, rng, cancel)?;
    let mut best = solutions::solved(&Arena::new(draft.check()?), Effort::Quick, cancel)?;
    let mut failures = 0;
    for _ in 0..MOST_SOLVES {
        if best.plan.sentries().count() == MOST_GUARDS {
            break;
        }
        let spoiler = if failures < FAILURES_BEFORE_CAMERAS { Spoiler::Guard } else { Spoiler::Camera };
        let Some(harder) = with_spoiler(&best, spoiler, &landscape, &places, rng)? else { break };
        match solutions::solved(&harder, Effort::Quick, cancel) {
            Ok(solved) => best = solved,
            Err(MissionError::GaveUp(_)) => failures += 1,
            Err(error) => return Err(error),
        }
    }
    Ok(best)
}

pub(super) fn place_loot_and_exit(
    plan: &mut Plan,
    landscape: &Arena,
    places: &[Point],
    rng: &mut Rng,
    cancel: &Cancel,
) -> Result<(), MissionError> {
    let loot = far_from(landscape, places, landscape.start, rng, cancel)?;
    plan.cells = vec![loot];
    plan.goals = vec![far_from(landscape, places, loot, rng, cancel)?];
    Ok(())
}

/// Of some places that are a few links from the start, the one that is furthest from both it and another point.
fn far_from(
    landscape: &Arena,
    places: &[Point],
    other: Point,
    rng: &mut Rng,
    cancel: &Cancel,
) -> Result<Point, MissionError> {
    let wide = landscape.widened_by(0.5);
    let mut best = landscape.start;
    let mut furthest = 0.0;
    for _ in 0..DRAWS {
        cancel.check()?;
        let place = places[rng.below(places.len())];
        let distance = place.distance(other) + place.distance(landscape.start).min(place.distance(other));
        if distance > furthest
            && links_to(&wide, place)?.is_some_and(|links| links <= MOST_LINKS)
            && walk_to(&wide, place)?.is_some_and(|length| length <= LONGEST_LEG)
        {
            best = place;
            furthest = distance;
        }
    }
    Ok(best)
}

/// The level with one more guard or camera, who sees its solution and never the start.
pub(super) fn with_spoiler(
    solved: &Draft,
    spoiler: Spoiler,
    landscape: &Arena,
    places: &[Point],
    rng: &mut Rng,
) -> Result<Option<Arena>, MissionError> {
    let mut way = vec![landscape.start];
    way.extend(solved.plan.moves.iter().copied().filter_map(Move::target));
    let is_near_way =
        |place: &Point| way.windows(2).any(|dash| Segment::new(dash[0], dash[1]).distance(*place) <= NEAR_THE_WAY);
    let posts: Vec<Point> = places.iter().copied().filter(is_near_way).collect();
    if posts.is_empty() {
        return Ok(None);
    }
    for _ in 0..DRAWS {
        let post = posts[rng.below(posts.len())];
        let is_in_reach =
            |&end: &Point| ROUND_LENGTHS.contains(&end.distance(post)) && landscape.dash(post, end) == end;
        let ends: Vec<Point> = places.iter().copied().filter(is_in_reach).collect();
        if ends.is_empty() {
            continue;
        }
        let round = Segment::new(post, ends[rng.below(ends.len())]);
        let range = RANGE.min((round.distance(landscape.start) - 1.0).floor());
        if range < LEAST_RANGE {
            continue;
        }
        let way = if rng.below(3) == 0 { PatrolWay::Still } else { PatrolWay::ThereAndBack };
        let phase = rng.quarters(0.0, 0.75);
        let mut draft = solved.clone();
        let usual = Patrol::new(vec![round.start, round.end], landscape.radius);
        if spoiler == Spoiler::Guard {
            draft.plan.patrols.push(Patrol { way, range, cone: CONE, phase, ..usual });
        } else {
            let facing = bearing(round.span()).round();
            draft.plan.cameras.push(SecurityCamera {
                at: post,
                facing,
                sweep: 180.0,
                seconds: 3.0,
                range,
                cone: 60.0,
                phase,
            });
        }
        let arena = Arena::new(draft.check()?);
        let rules = Heist::new(&arena);
        if rules.replay(&rules.opening(), &solved.plan.moves).end != End::Escaped {
            return Ok(Some(arena));
        }
    }
    Ok(None)
}
