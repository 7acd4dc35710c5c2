//! Why a mission could not be set up, solved or generated.

use std::fmt;

use super::tidy::tidy;
use crate::cancel::Cancelled;
use crate::floor::NoRoute;
use crate::geometry::{self, Point, Segment};
use crate::level::Fault;
use crate::robot::Arena;
use crate::words::percent;

/// Each prints as a clause.
#[derive(Debug, thiserror::Error)]
pub(crate) enum MissionError {
    #[error(transparent)]
    Cancelled(#[from] Cancelled),
    #[error("a geometry query failed: {0}")]
    Geometry(#[from] geometry::Error),
    #[error("the floor that the robot fits on could not be worked out")]
    BrokenClearance,
    #[error("{0}")]
    BadLevel(Box<Fault>),
    #[error("the level has no mission to solve")]
    NoMission,
    #[error("a generated mission has {fewest} to {most} corners")]
    CornerCount { fewest: usize, most: usize },
    #[error("only a courier, a heist, a survey, a gallery or a stealth mission has a difficulty")]
    NoGrade,
    #[error("the simple players take on a level of at most {0} corners")]
    TooLargeToRate(usize),
    #[error("the floor fills too little of its box for the simple players' grid of places")]
    TooThinToRate,
    #[error("the generated level has no roomy place for a goal")]
    NoPlaceForGoal,
    /// No play can win.
    #[error("{0}")]
    Obstacle(Impasse),
    /// Some play may still win.
    #[error("the search gave up, though there may be a solution: {0}")]
    GaveUp(#[from] SearchLimit),
}

/// What the robot's size or place rules out.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub(crate) enum Obstacle {
    #[error("the robot has no room to move at {0}")]
    NoRoomAtStart(Point),
    #[error("the robot is too wide to reach the goal at {0}")]
    Goal(Point),
    #[error("the robot is too wide to reach the exit at {0}")]
    Exit(Point),
    #[error("the robot is too wide to reach cell {number} at {at}")]
    Cell { number: usize, at: Point },
    #[error("the robot is too wide to reach parcel {number} at {at}")]
    Parcel { number: usize, at: Point },
    #[error("the robot is too wide to get anywhere that sees the floor at {0}")]
    HiddenFloor(Point),
}

/// An obstacle, with the gap that is to blame if one is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Impasse {
    pub obstacle: Obstacle,
    /// Rounded, to be read.
    gap: Option<Segment>,
    /// No robot of any size would get there.
    is_cut_off: bool,
}

impl fmt::Display for Impasse {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_cut_off {
            return write!(out, "doors, glass or crates cut the robot off from {}", self.obstacle.place());
        }
        self.obstacle.fmt(out)?;
        match self.gap {
            Some(gap) => write!(out, ": the gap from {} to {} is too narrow", gap.start, gap.end),
            None => Ok(()),
        }
    }
}

/// Where a solver stopped. None of these shows that a level cannot be won.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub(crate) enum SearchLimit {
    #[error("it handles at most {0} cells and switches for doors")]
    Cells(usize),
    #[error("the level is too large for it")]
    Size,
    #[error("it found no unseen way of up to {0} seconds on its grid")]
    Seconds(f64),
    #[error("the unseen way that it found needs split-second timing")]
    Timing,
    #[error("it found no way to chart the whole level from the places that it tries")]
    StoppingPlaces,
    #[error("it found no place that the robot gets to and that sees the floor at {0}")]
    Lookout(Point),
    #[error("its way takes more moves than the {0} that a level can store")]
    Moves(usize),
    #[error("it handles at most {0} pieces of loot")]
    Loot(usize),
    #[error("no dashes between the places that it tries take the loot to the exit")]
    Dashes,
    #[error("it found no unseen way before its limit on work")]
    Work,
    #[error("it found no unseen way of up to {0} moves")]
    UnseenMoves(usize),
    #[error("the best cameras that it found cover {}", percent(*.0))]
    Share(f64),
    #[error("it takes more cameras than the {0} that a level can store")]
    Cameras(usize),
    #[error("none of the floors that it tried made a puzzle. Try another seed")]
    Puzzles,
    #[error("what it found did not win when it was replayed")]
    Replay,
}

impl Obstacle {
    pub fn met_in(self, arena: &Arena) -> MissionError {
        let readable = |gap: Segment| Segment::new(tidy(gap.start, arena.radius), tidy(gap.end, arena.radius));
        // The gap only adds to the message, which is true without it.
        let gap = arena.gap_that_bars(arena.start, self.place());
        let is_cut_off = gap == Err(geometry::Error::NoWay);
        MissionError::Obstacle(Impasse { obstacle: self, gap: gap.ok().flatten().map(readable), is_cut_off })
    }

    pub fn place(self) -> Point {
        match self {
            Self::NoRoomAtStart(at)
            | Self::Goal(at)
            | Self::Exit(at)
            | Self::Cell { at, .. }
            | Self::Parcel { at, .. }
            | Self::HiddenFloor(at) => at,
        }
    }
}

impl From<Fault> for MissionError {
    fn from(fault: Fault) -> Self {
        Self::BadLevel(Box::new(fault))
    }
}

/// Tells a route that does not exist, which is `None`, from one that could not be worked out.
pub(super) fn if_passable<T>(route: Result<T, NoRoute>) -> Result<Option<T>, MissionError> {
    match route {
        Ok(route) => Ok(Some(route)),
        Err(NoRoute::Outside | NoRoute::TooNarrow | NoRoute::InCrate | NoRoute::NoWay) => Ok(None),
        Err(NoRoute::BrokenClearance | NoRoute::BadRadius) => Err(MissionError::BrokenClearance),
        Err(NoRoute::Geometry(error)) => Err(error.into()),
    }
}
