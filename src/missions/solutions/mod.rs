//! Finds a way to win a mission with full marks. Each is checked by the mission's own rules.

mod effort;
mod heist;
mod stealth;
mod survey;
#[cfg(test)]
mod tests;

pub(crate) use effort::Effort;

use std::time::Duration;

use super::courier::{BendChoice, Courier};
use super::error::SearchLimit;
use super::gallery::Gallery;
use super::heist::Heist;
use super::survey::Survey;
use super::tidy::tidy;
use super::{MissionError, Outcome, Stars};
use super::{cameras, winnable};
use crate::cancel::Cancel;
use crate::geometry::Point;
use crate::guards::GuardSearch;
use crate::level::{Draft, GuardKind, Mission};
use crate::robot::Arena;
pub(crate) use heist::HeistSolver;
pub(super) use heist::Timeline;
pub(super) use survey::MoveGraph;

/// After this long, the fewest guards found so far are stored.
const GALLERY_TIME_LIMIT: Duration = Duration::from_secs(60);

/// The level with a solution stored in it.
pub(crate) fn solved(arena: &Arena, effort: Effort, cancel: &Cancel) -> Result<Draft, MissionError> {
    if effort == Effort::Thorough {
        refuse_the_impossible(arena, cancel)?;
    }
    let mut draft = arena.level.draft();
    draft.plan.timing.clear();
    match draft.plan.mission {
        Mission::Free => return Err(MissionError::NoMission),
        Mission::Courier => draft.plan.solution = courier(arena, cancel)?,
        Mission::Survey => draft.plan.solution = survey::solve(arena, &Survey::unsolved(arena)?, effort, cancel)?,
        Mission::Gallery(kind) => draft.plan.solution = gallery(arena, kind, cancel)?,
        Mission::Heist => {
            let rules = Heist::new(arena);
            draft.plan.moves = HeistSolver::new(&rules, &rules.opening(), effort, cancel)?.solve()?;
        }
        Mission::Cameras => cameras::store(&cameras::solve(&arena.level, cancel)?, &mut draft.plan),
        Mission::Stealth => {
            let stops = stealth::solve(arena, effort, cancel)?;
            draft.plan.solution = stops.iter().map(|stop| stop.at).collect();
            draft.plan.timing = stops.iter().map(|stop| stop.time).collect();
        }
    }
    // A very long solution may be more than a level file can hold.
    draft.clone().check()?;
    Ok(draft)
}

/// A survey with its par. Searches for a solution if the level stores none that works, unless it is homework.
pub(crate) fn playable_survey(arena: &Arena, cancel: &Cancel) -> Result<Survey, MissionError> {
    let mut rules = Survey::unsolved(arena)?;
    if arena.level.plan().homework {
        return Ok(rules);
    }
    let stored = &arena.level.plan().solution;
    if rules.replay(arena, stored, cancel)?.darkness.is_gone() {
        rules.solution = stored.clone();
    } else {
        refuse_the_impossible(arena, cancel)?;
        rules.solution = survey::solve(arena, &rules, Effort::Quick, cancel)?;
    }
    Ok(rules)
}

/// A search can only give up, where this can name the cause.
fn refuse_the_impossible(arena: &Arena, cancel: &Cancel) -> Result<(), MissionError> {
    match winnable::check(arena, cancel) {
        Err(obstacle @ MissionError::Obstacle(_)) => Err(obstacle),
        // What could not be checked may still be solved, and the solver reports its own failures.
        Ok(()) | Err(_) => Ok(cancel.check()?),
    }
}

fn courier(arena: &Arena, cancel: &Cancel) -> Result<Vec<Point>, MissionError> {
    // A bend on a window may lie so near the one before that the move is only a bump.
    for bends in [BendChoice::OnWindows, BendChoice::Short] {
        let courier = Courier::with_bends(arena, bends, cancel)?;
        let exact = courier.best[1..].to_vec();
        let rounded = exact.iter().map(|&bend| tidy(bend, arena.radius)).collect();
        // Rounding can spoil a route that has no room to spare.
        for targets in [rounded, exact] {
            if courier.replay(arena, &targets) == Some(Outcome::Won(Stars::Three)) {
                return Ok(targets);
            }
        }
    }
    Err(SearchLimit::Replay.into())
}

fn gallery(arena: &Arena, kind: GuardKind, cancel: &Cancel) -> Result<Vec<Point>, MissionError> {
    let gallery = Gallery::new(arena, kind, cancel)?;
    let cover = GuardSearch::new(&arena.floor().stopped_by(cancel), kind, GALLERY_TIME_LIMIT).run()?;
    cancel.check()?;
    let places: Vec<Point> = cover.guards.iter().filter_map(|guard| gallery.place_to_store(guard.segment())).collect();
    let guards = gallery.guards_stored_as(&places);
    if !gallery.judge(arena, &guards, &[], cancel)?.darkness.is_gone() {
        return Err(SearchLimit::Replay.into());
    }
    Ok(places)
}
