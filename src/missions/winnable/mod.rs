//! Whether the robot's size and place allow a win at all. Guards' timing is the solver's matter.

#[cfg(test)]
mod tests;

use super::MissionError;
use super::error::{Obstacle, if_passable};
use super::stealth::REACH;
use super::survey::{Survey, has_only_specks};
use super::tidy::readable;
use crate::cancel::Cancel;
use crate::floor::Sensor;
use crate::geometry::{Error, Point, Segment};
use crate::level::Mission;
use crate::plane;
use crate::robot::{Arena, Works};

/// The proof takes a view from each wall of the inset. In a larger survey the solver names what it cannot see.
const MOST_CORNERS_TO_PROVE: usize = 400;

/// Gives `MissionError::Obstacle` if no play can win. It can take seconds on a large level.
pub(crate) fn check(arena: &Arena, cancel: &Cancel) -> Result<(), MissionError> {
    match arena.level.plan().mission {
        // None of these needs the robot to get anywhere.
        Mission::Free | Mission::Gallery(_) | Mission::Cameras => Ok(()),
        Mission::Courier => check_courier(arena, cancel),
        Mission::Stealth | Mission::Heist => check_stealth(&Works::at_its_clearest(arena), cancel),
        Mission::Survey => check_survey(arena, cancel),
    }
}

/// Par is the length of this very route, so without it the mission does not open.
fn check_courier(arena: &Arena, cancel: &Cancel) -> Result<(), MissionError> {
    let plan = arena.level.plan();
    let parcels = (1..).zip(&plan.parcels).map(|(number, &at)| Obstacle::Parcel { number, at });
    for obstacle in parcels.chain(plan.goals.iter().map(|&goal| Obstacle::Goal(goal))) {
        cancel.check()?;
        let route = arena.route(arena.start, obstacle.place());
        if if_passable(route)?.is_none() {
            return Err(obstacle.met_in(arena));
        }
    }
    Ok(())
}

fn check_stealth(arena: &Arena, cancel: &Cancel) -> Result<(), MissionError> {
    let range = robot_range(arena, cancel)?;
    for (number, &at) in (1..).zip(&arena.level.plan().cells) {
        cancel.check()?;
        if !is_in_reach(arena, &range, at)? {
            return Err(Obstacle::Cell { number, at }.met_in(arena));
        }
    }
    for &exit in &arena.level.plan().goals {
        if !is_in_reach(arena, &range, exit)? {
            return Err(Obstacle::Exit(exit).met_in(arena));
        }
    }
    Ok(())
}

/// Whatever is seen from within the robot's range is also seen from its border.
fn check_survey(arena: &Arena, cancel: &Cancel) -> Result<(), MissionError> {
    let survey = Survey::unsolved(arena)?;
    let mut darkness = survey.replay(arena, &arena.level.plan().solution, cancel)?.darkness;
    if darkness.is_gone() || arena.level.rings().corner_count() > MOST_CORNERS_TO_PROVE {
        return Ok(());
    }
    for border in robot_range(arena, cancel)?.iter().flat_map(|ring| plane::walls(ring)) {
        cancel.check()?;
        darkness.light(&survey.floor.patches_seen_from(border)?);
        if darkness.is_gone() {
            break;
        }
    }
    match darkness.spots(1, 0.0, |_| true).first().filter(|_| !has_only_specks(&darkness, arena.radius)) {
        Some(&spot) => Err(Obstacle::HiddenFloor(readable(arena, spot)).met_in(arena)),
        None => Ok(()),
    }
}

/// The rings round all that the robot's centre can get to. It errs on the large side, so that
/// nothing is called out of reach that is not.
fn robot_range(arena: &Arena, cancel: &Cancel) -> Result<Vec<Vec<Point>>, MissionError> {
    cancel.check()?;
    let range = if_passable(arena.generous_disc().and_then(|disc| disc.room_rings(arena.start)))?;
    range.ok_or_else(|| Obstacle::NoRoomAtStart(arena.start).met_in(arena))
}

/// A place outside the range is reached, if at all, from the range's border.
fn is_in_reach(arena: &Arena, range: &[Vec<Point>], place: Point) -> Result<bool, Error> {
    if plane::rings_enclose(range, place) {
        return Ok(true);
    }
    let windows = arena.floor().sense(place, Sensor::default())?.windows();
    let is_partly_seen = |stretch: Segment| {
        arena.floor().holds(place, stretch.start)
            || arena.floor().holds(place, stretch.end)
            || windows.iter().any(|&window| stretch.crosses(window))
    };
    let mut near = range
        .iter()
        .flat_map(|ring| plane::walls(ring))
        .filter_map(|border| part_within(border, place, REACH * arena.radius));
    Ok(near.any(is_partly_seen))
}

/// The part of a segment that lies in a disc.
fn part_within(segment: Segment, centre: Point, radius: f64) -> Option<Segment> {
    if segment.distance(centre) > radius || segment.start == segment.end {
        return None;
    }
    let foot = segment.fraction_of(centre);
    let height = segment.at(foot).distance(centre);
    let half_chord = (radius * radius - height * height).max(0.0).sqrt() / segment.length();
    let at = |fraction: f64| segment.at(fraction.clamp(0.0, 1.0)).into_range();
    Some(Segment::new(at(foot - half_chord), at(foot + half_chord)))
}
