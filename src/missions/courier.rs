//! Courier: deliver in as few straight moves as you can. Par is the link distance.

use super::Outcome;
use super::moves::Moves;
use crate::geometry::{Point, Segment};
use crate::robot::{Arena, NoRoute};

#[derive(Clone)]
pub(crate) struct Courier {
    pub goal: Point,
    /// A route at par.
    pub best: Vec<Point>,
}

/// The best that can be done from where the robot stands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Hint {
    /// The line that the next move must reach, unless the goal is in reach itself.
    pub window: Option<Segment>,
    pub target: Point,
}

impl Courier {
    pub fn new(arena: &Arena) -> Result<Self, NoRoute> {
        let goal = arena.level.plan().goals.first().copied().ok_or(NoRoute::Outside)?;
        let best = comfortable_route(arena, arena.start, goal)?.path;
        // A goal that is set against a wall is delivered to from as near as the robot gets.
        Ok(Self {
            goal: if arena.walls.distance(goal) > 1.3 * arena.radius { goal } else { best[best.len() - 1] },
            best,
        })
    }

    pub fn moves(&self, arena: &Arena) -> Moves {
        Moves { magnet: Some(self.goal), ..Moves::new(arena.start, self.best.len() - 1, 1) }
    }

    pub fn outcome(&self, arena: &Arena, moves: &Moves) -> Option<Outcome> {
        moves.outcome(moves.position().distance(self.goal) <= 0.5 * arena.radius)
    }

    pub fn hint(&self, arena: &Arena, from: Point) -> Option<Hint> {
        let route = comfortable_route(arena, from, self.goal).ok()?;
        Some(Hint { window: route.first_window, target: *route.path.get(1)? })
    }
}

struct Route {
    path: Vec<Point>,
    first_window: Option<Segment>,
}

/// A minimum-link route, with as much room to spare as costs no link.
fn comfortable_route(arena: &Arena, from: Point, to: Point) -> Result<Route, NoRoute> {
    let route = |arena: &Arena| {
        let path = arena.clearance().route(&arena.level, from, to)?;
        Ok(Route { path, first_window: arena.clearance().first_window(&arena.level, from, to) })
    };
    let tight: Route = route(arena)?;
    // Each try insets the whole outline again.
    let tries = if arena.level.outline().len() < 2000 { 16 } else { 1 };
    let spares = std::iter::successors(Some(0.2), |spare| Some(0.8 * spare)).take(tries);
    let mut wider = spares.filter_map(|spare| route(&arena.widened_by(spare)).ok());
    Ok(wider.find(|wide| wide.path.len() == tight.path.len()).unwrap_or(tight))
}
