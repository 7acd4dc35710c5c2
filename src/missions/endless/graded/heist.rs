//! Adds guards and cameras to one floor, each where it spoils the best way so far, and measures each step.

use super::Search;
use crate::geometry::Point;
use crate::level::Draft;
use crate::missions::MissionError;
use crate::missions::endless::heists::{Spoiler, place_loot_and_exit, with_spoiler};
use crate::missions::heist::Heist;
use crate::missions::solutions::{Effort, HeistSolver};
use crate::robot::Arena;

const MOST_SENTRIES: usize = 4;
const MOST_FAILURES: usize = 4;

pub(super) fn set(search: &mut Search<'_>, mut floor: Draft, places: &[Point]) -> Result<(), MissionError> {
    let landscape = Arena::new(floor.clone().check()?);
    place_loot_and_exit(&mut floor.plan, &landscape, places, &mut search.rng, search.cancel)?;
    let Some(mut best) = solved(search, &Arena::new(floor.check()?))? else { return Ok(()) };
    let mut failures = 0;
    while search.goes_on() && failures < MOST_FAILURES && best.plan.sentries().count() < MOST_SENTRIES {
        search.tries_left -= 1;
        let spoiler = if search.rng.below(3) == 0 { Spoiler::Camera } else { Spoiler::Guard };
        let Some(harder) = with_spoiler(&best, spoiler, &landscape, places, &mut search.rng)? else { break };
        let Some(harder) = solved(search, &harder)? else {
            failures += 1;
            continue;
        };
        if search.pars().contains(&harder.plan.moves.len()) {
            let rate = search.offer(harder.clone())?.par_rate();
            if rate < *search.grade.par_rates().start() {
                failures += 1;
                continue;
            }
        }
        best = harder;
    }
    Ok(())
}

/// `None` if no way is found within the grade's longest par.
fn solved(search: &Search<'_>, arena: &Arena) -> Result<Option<Draft>, MissionError> {
    let rules = Heist::new(arena);
    let opening = rules.opening();
    let solver = HeistSolver::new(&rules, &opening, Effort::Quick, search.cancel)?;
    let Some(moves) = solver.shortest_within(*search.pars().end())? else { return Ok(None) };
    let mut draft = arena.level.draft();
    draft.plan.moves = moves;
    Ok(Some(draft))
}
