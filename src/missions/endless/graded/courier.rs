//! Tries many starts, parcels and goals on one floor. The players' places are worked out once for them all.

use super::Search;
use crate::geometry::Point;
use crate::level::{Draft, ParcelOrder};
use crate::missions::MissionError;
use crate::missions::courier::{Courier, orders_of};
use crate::missions::difficulty::ways::{Slope, Ways};
use crate::missions::difficulty::{CourierContest, Difficulty};
use crate::missions::endless::Grade;
use crate::missions::tidy::tidy;
use crate::robot::Arena;

const STOPS: usize = 24;
const DRAWS: usize = 400;
/// Each takes as long as all the draws.
const MOST_OFFERS: usize = 3;
/// Par must hold for a robot that is wider by this share, so that no dash has to graze a corner.
const SPARE: f64 = 0.5;
/// In level units.
const STOPS_APART: f64 = 5.0;

pub(super) fn set(search: &mut Search<'_>, mut floor: Draft, places: &[Point]) -> Result<(), MissionError> {
    let mut stops = places.to_vec();
    search.rng.shuffle(&mut stops);
    stops.truncate(STOPS);
    let ways = Ways::new(&Arena::new(floor.clone().check()?), &stops, CourierContest::PLACES, search.cancel)?;
    let mut slopes: Vec<Slope> = (0..stops.len()).map(|stop| ways.slope_to(stop)).collect();
    let mut offers = 0;
    for _ in 0..DRAWS {
        search.rng.shuffle(&mut slopes);
        let parcels = search.rng.below(most_parcels(search.grade) + 1);
        let Some(chosen @ [start, parcels @ .., goal]) = slopes.get(..parcels + 2) else { continue };
        let is_crowded = |(index, one): (usize, &Slope)| {
            chosen[..index].iter().any(|other| ways.length(one.foot, other.foot) < STOPS_APART)
        };
        let parcels: Vec<&Slope> = parcels.iter().collect();
        let par = orders_of(&parcels).iter().map(|order| dashes_through(start, order, goal)).min().unwrap_or(0);
        if !search.pars().contains(&par) || chosen.iter().enumerate().any(is_crowded) {
            continue;
        }
        let order = if parcels.len() > 1 { ParcelOrder::Any } else { ParcelOrder::Listed };
        let mut deliveries = CourierContest { ways: &ways, start: start.foot, parcels, order, goal, par };
        let mut difficulty = Difficulty::default();
        difficulty.play(&mut deliveries, search.grade.trials(), search.cancel)?;
        let miss = search.grade.miss(difficulty.par_rate());
        // A miss is kept in case nothing better turns up.
        if miss > 0.0 && search.misses.iter().any(|&(known, _)| known <= miss) {
            continue;
        }
        floor.plan.robot = Some(stops[start.foot]);
        floor.plan.parcels = deliveries.parcels.iter().map(|parcel| stops[parcel.foot]).collect();
        floor.plan.parcel_order = order;
        floor.plan.goals = vec![stops[goal.foot]];
        if let Some(solution) = roomy_route(search, &floor, par)? {
            floor.plan.solution = solution;
            search.offer(floor.clone())?;
            offers += 1;
        }
        if search.found.is_some() || offers == MOST_OFFERS {
            break;
        }
    }
    Ok(())
}

fn most_parcels(grade: Grade) -> usize {
    match grade {
        Grade::Easy => 0,
        Grade::Medium => 2,
        Grade::Hard => 3,
    }
}

fn dashes_through(start: &Slope, parcels: &[&Slope], goal: &Slope) -> usize {
    let origins = [&start].into_iter().chain(parcels);
    origins.zip(parcels.iter().chain([&goal])).map(|(from, to)| to.dashes[from.foot]).sum()
}

/// `None` unless this is the true par, both for the robot and for a wider one.
fn roomy_route(search: &Search<'_>, floor: &Draft, par: usize) -> Result<Option<Vec<Point>>, MissionError> {
    let arena = Arena::new(floor.clone().check()?);
    let roomy = Courier::new(&arena.widened_by(SPARE), search.cancel)?.best;
    if roomy.len() != par + 1 || Courier::new(&arena, search.cancel)?.best.len() != par + 1 {
        return Ok(None);
    }
    Ok(Some(roomy[1..].iter().map(|&bend| tidy(bend, 10.0 * arena.radius)).collect()))
}
