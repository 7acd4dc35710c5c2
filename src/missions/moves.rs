//! The straight moves that courier and survey missions count.

use super::{Outcome, Stars};
use crate::geometry::Point;
use crate::level::ParcelOrder;
use crate::plane::path_length;
use crate::robot::Arena;

/// In robot radii.
const MAGNET_REACH: f64 = 1.5;
/// In robot radii. A stop is made from this near.
pub(super) const STOP_REACH: f64 = 0.5;
/// In robot radii. A dash that falls shorter than this was aimed at a wall, and did as it was told.
#[cfg(feature = "game")]
const NOTICEABLY_SHORT: f64 = 3.0;
/// In robot radii. Anything shorter is a bump, and costs no move.
pub(super) const SHORTEST_MOVE: f64 = 0.2;
/// The moves beyond the allowance that still earn one star.
const SPARE_MOVES: usize = 3;
const HOMEWORK_MOVES: usize = 500;

#[derive(Clone, Debug, serde::Serialize, serde::Deserialize)]
pub(crate) struct Moves {
    /// The start, and where each move ended.
    pub path: Vec<Point>,
    pub par: usize,
    /// The moves over par that still earn two stars.
    pub allowance: usize,
    /// Where moves must end: the parcels, and then the goal. An aim near one that is due is an aim at it, if one dash
    /// gets there.
    pub stops: Vec<Point>,
}

/// Why a dash ends short of where it was aimed.
#[cfg(feature = "game")]
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub(crate) enum Blocked {
    #[error("a wall is in the way")]
    ByWall,
    #[error("the robot is too wide to pass so near a wall")]
    TooWide,
}

impl Moves {
    pub fn new(start: Point, par: usize, allowance: usize) -> Self {
        Self { path: vec![start], par, allowance, stops: Vec::new() }
    }

    /// Homework has the same battery whatever its par, which running out of moves would give away.
    pub fn on(arena: &Arena, par: usize, allowance: usize) -> Self {
        if arena.level.plan().homework {
            return Self::new(arena.start, HOMEWORK_MOVES - SPARE_MOVES, 0);
        }
        Self::new(arena.start, par, allowance)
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

    pub fn distance(&self) -> f64 {
        path_length(&self.path)
    }

    /// By their places in `stops`.
    pub fn stops_left(&self, arena: &Arena) -> Vec<usize> {
        let mut left: Vec<usize> = (0..self.stops.len()).collect();
        for &at in &self.path {
            let is_made = |&stop: &usize| arena.reaches(at, self.stops[stop], STOP_REACH);
            while let Some(made) = due_among(arena, &left).iter().position(is_made) {
                left.remove(made);
            }
        }
        left
    }

    /// Those that would count if the next move ended on one.
    pub fn stops_due(&self, arena: &Arena) -> Vec<usize> {
        due_among(arena, &self.stops_left(arena)).to_vec()
    }

    pub fn stops_made(&self, arena: &Arena) -> usize {
        self.stops.len() - self.stops_left(arena).len()
    }

    /// `None` for a dash that gets about as far as it was meant to.
    #[cfg(feature = "game")]
    pub fn blocked(&self, arena: &Arena, towards: Point) -> Option<Blocked> {
        let from = self.position();
        let is_blocked = match self.aim(arena, towards) {
            Some(end) => arena.floor().contains(towards) && end.distance(towards) > NOTICEABLY_SHORT * arena.radius,
            None => from.distance(towards) > arena.radius,
        };
        let is_in_sight = arena.floor().passes(from, towards);
        is_blocked.then_some(if is_in_sight { Blocked::TooWide } else { Blocked::ByWall })
    }

    /// Where a dash towards a point would end, if it would go anywhere.
    pub fn aim(&self, arena: &Arena, towards: Point) -> Option<Point> {
        let mut due = self.stops_due(arena).into_iter().map(|stop| self.stops[stop]);
        let target = due.find(|&stop| attracts(arena, stop, towards) && self.gets_to(arena, stop)).unwrap_or(towards);
        let end = arena.dash(self.position(), target);
        (end.distance(self.position()) > SHORTEST_MOVE * arena.radius).then_some(end)
    }

    /// A stop that is pointed at, and that no dash from here ends on.
    #[cfg(feature = "game")]
    pub fn stop_out_of_reach(&self, arena: &Arena, pointer: Point) -> Option<Point> {
        let mut due = self.stops_due(arena).into_iter().map(|stop| self.stops[stop]);
        due.find(|&stop| attracts(arena, stop, pointer) && !self.gets_to(arena, stop))
    }

    fn gets_to(&self, arena: &Arena, stop: Point) -> bool {
        arena.reaches(arena.dash(self.position(), stop), stop, STOP_REACH)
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
    #[cfg(feature = "game")]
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

/// The goal comes last in any order.
fn due_among<'a, T>(arena: &Arena, left: &'a [T]) -> &'a [T] {
    match (arena.level.plan().parcel_order, left) {
        (ParcelOrder::Any, [parcels @ .., _goal]) if !parcels.is_empty() => parcels,
        _ => &left[..left.len().min(1)],
    }
}

/// An aim that overshoots into a wall is caught, but one at the floor behind that wall is not.
pub(crate) fn attracts(arena: &Arena, magnet: Point, aim: Point) -> bool {
    if arena.floor().contains(aim) {
        arena.reaches(magnet, aim, MAGNET_REACH)
    } else {
        magnet.distance(aim) <= MAGNET_REACH * arena.radius
    }
}
