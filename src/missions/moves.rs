//! The straight moves that courier and survey missions count.

use super::{Outcome, Stars};
use crate::geometry::Point;
use crate::robot::Arena;

/// In robot radii.
const MAGNET_REACH: f64 = 1.5;
/// In robot radii. Anything shorter is a bump, and costs no move.
const SHORTEST_MOVE: f64 = 0.2;
/// The moves beyond the allowance that still earn one star.
const SPARE_MOVES: usize = 3;

#[derive(Clone, Debug)]
pub(crate) struct Moves {
    /// The start, and where each move ended.
    pub path: Vec<Point>,
    pub par: usize,
    /// The moves over par that still earn two stars.
    pub allowance: usize,
    /// An aim near this point is an aim at it.
    pub magnet: Option<Point>,
}

impl Moves {
    pub fn new(start: Point, par: usize, allowance: usize) -> Self {
        Self { path: vec![start], par, allowance, magnet: None }
    }

    pub fn count(&self) -> usize {
        self.path.len() - 1
    }

    /// The battery is flat after this many.
    pub fn limit(&self) -> usize {
        self.par + self.allowance + SPARE_MOVES
    }

    pub fn position(&self) -> Point {
        self.path[self.count()]
    }

    /// Where a dash towards a point would end, if it would go anywhere.
    pub fn aim(&self, arena: &Arena, towards: Point) -> Option<Point> {
        let target = match self.magnet {
            Some(magnet) if attracts(arena, magnet, towards) => magnet,
            _ => towards,
        };
        let end = arena.dash(self.position(), target);
        (end.distance(self.position()) > SHORTEST_MOVE * arena.radius).then_some(end)
    }

    /// Tells whether a move was made.
    pub fn dash(&mut self, arena: &Arena, towards: Point) -> bool {
        if self.count() >= self.limit() {
            return false;
        }
        let Some(end) = self.aim(arena, towards) else { return false };
        self.path.push(end);
        true
    }

    /// Keeps the first `count` moves.
    pub fn rewind(&mut self, count: usize) {
        self.path.truncate(count + 1);
    }

    pub fn outcome(&self, is_done: bool) -> Option<Outcome> {
        if is_done {
            Some(Outcome::Won(Stars::for_count(self.count(), self.par, self.allowance)))
        } else if self.count() >= self.limit() {
            Some(Outcome::Lost)
        } else {
            None
        }
    }
}

/// An aim that overshoots into a wall is caught, but one at the floor behind that wall is not.
fn attracts(arena: &Arena, magnet: Point, aim: Point) -> bool {
    if arena.level.contains(aim) {
        arena.reaches(magnet, aim, MAGNET_REACH)
    } else {
        magnet.distance(aim) <= MAGNET_REACH * arena.radius
    }
}
