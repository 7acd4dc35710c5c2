//! What a student hands in: a run, finished or not, and points that prove a lower bound.

use super::judging::TIME_LIMIT;
use super::{MOST_STEPS, Run};
use crate::cancel::Cancel;
use crate::geometry::{self, Point, Segment};
use crate::guards::independence::{SharedGuard, shared_guard};
use crate::level::Mission;
use crate::robot::Arena;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Answer {
    pub run: Run,
    /// In a gallery: points of which no guard is to see two.
    pub witnesses: Vec<Point>,
}

/// Why some points prove no lower bound. Each prints as a clause, and numbers them from 1.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum Disproof {
    #[error("only a gallery of guards has such a bound")]
    NoGallery,
    #[error("there may be {MOST_STEPS} points at most")]
    TooMany,
    #[error("point {0}, at {1}, is not on the floor")]
    Outside(usize, Point),
    #[error("a guard {} would see both point {first} and point {second}", whereabouts(*guard))]
    Shared { first: usize, second: usize, guard: Segment },
    #[error("the points take too long to judge")]
    TooSlow,
    #[error(transparent)]
    Failed(#[from] geometry::Error),
}

fn whereabouts(Segment { start, end }: Segment) -> String {
    if start == end { format!("at {start}") } else { format!("on the wall from {start} to {end}") }
}

/// If they pass, the level needs as many of its own kind of guard as there are points.
pub(crate) fn judge_witnesses(arena: &Arena, points: &[Point], cancel: &Cancel) -> Result<(), Disproof> {
    let Mission::Gallery(kind) = arena.level.plan().mission else { return Err(Disproof::NoGallery) };
    if points.len() > MOST_STEPS {
        return Err(Disproof::TooMany);
    }
    let floor = arena.lit_floor()?;
    if let Some(index) = points.iter().position(|&point| !point.is_in_range() || !floor.contains(point)) {
        return Err(Disproof::Outside(index + 1, points[index]));
    }
    let limited = cancel.with_time_limit(TIME_LIMIT);
    match shared_guard(arena.floor(), kind, points, &limited) {
        Ok(None) => Ok(()),
        Ok(Some(SharedGuard { points: [first, second], guard })) => {
            Err(Disproof::Shared { first: first + 1, second: second + 1, guard })
        }
        Err(_) if limited.is_late() => Err(Disproof::TooSlow),
        Err(error) => Err(error.into()),
    }
}
