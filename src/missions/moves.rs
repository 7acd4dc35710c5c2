//! The straight moves that courier and survey missions count.

use super::{Outcome, Stars};
use crate::geometry::Point;
use crate::robot::Arena;

/// In robot radii.
const MAGNET_REACH: f64 = 1.5;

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
        self.par + self.allowance + 3
    }

    pub fn position(&self) -> Point {
        self.path[self.count()]
    }

    /// Where a dash towards a point would end, if it would go anywhere. A bump is not a move.
    pub fn aim(&self, arena: &Arena, towards: Point) -> Option<Point> {
        let magnet = self.magnet.filter(|magnet| magnet.distance(towards) <= MAGNET_REACH * arena.radius);
        let end = arena.dash(self.position(), magnet.unwrap_or(towards));
        (end.distance(self.position()) > 0.2 * arena.radius).then_some(end)
    }

    /// Tells whether a move was made.
    pub fn dash(&mut self, arena: &Arena, towards: Point) -> bool {
        let end = self.aim(arena, towards).filter(|_| self.count() < self.limit());
        self.path.extend(end);
        end.is_some()
    }

    /// Keeps the first `count` moves.
    pub fn rewind(&mut self, count: usize) {
        self.path.truncate(count + 1);
    }

    pub fn outcome(&self, is_done: bool) -> Option<Outcome> {
        if is_done {
            Some(Outcome::Won(Stars::for_count(self.count(), self.par, self.allowance)))
        } else {
            (self.count() >= self.limit()).then_some(Outcome::Lost)
        }
    }
}
