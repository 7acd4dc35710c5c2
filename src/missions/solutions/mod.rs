//! Finds a way to win a mission with full marks. Each is checked by the mission's own rules.

mod stealth;
mod survey;

pub(crate) use survey::survey;

use std::time::Duration;

use super::courier::Courier;
use super::gallery;
use super::survey::Survey;
use crate::floor::prepared::Prepared;
use crate::geometry::Point;
use crate::guards::Search;
use crate::level::{Draft, Mission};
use crate::robot::Arena;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Effort {
    /// While a player waits.
    Quick,
    Thorough,
}

/// The level with a solution stored in it.
pub(crate) fn solved(arena: &Arena, effort: Effort) -> Result<Draft, String> {
    let mut draft = arena.level.plan().clone();
    (draft.solution, draft.timing) = match draft.mission {
        Mission::Free => return Err("the level has no mission to solve".into()),
        Mission::Courier => {
            let best = Courier::new(arena).map_err(|_| "the robot cannot reach the goal")?.best;
            (best[1..].iter().map(|&bend| tidy(bend, arena.radius)).collect(), Vec::new())
        }
        Mission::Stealth => stealth::stealth(arena, effort)?.into_iter().map(|stop| (stop.at, stop.time)).unzip(),
        Mission::Survey => (survey(arena, &Survey::unsolved(arena), effort)?, Vec::new()),
        Mission::Gallery(kind) => {
            let cover = Search::lasting(Duration::from_secs(60))
                .run(&Prepared::new(&arena.level), kind)
                .map_err(|error| error.to_string())?;
            (gallery::stored_form(&arena.level, &cover.guards), Vec::new())
        }
    };
    Ok(draft)
}

/// Rounds to the fewest decimals that move a point by under a hundredth of the radius.
fn tidy(point: Point, radius: f64) -> Point {
    let mut scale = 1.0;
    while radius * scale < 100.0 {
        scale *= 10.0;
    }
    Point::new((point.x * scale).round() / scale, (point.y * scale).round() / scale).into_range()
}
