//! How good a winning run is, and which of two is the better.

#[cfg(feature = "game")]
use std::cmp::Ordering;
use std::fmt;

use serde::{Deserialize, Serialize};

#[cfg(feature = "game")]
use super::Run;
use crate::missions::heist::{Scene, TICK};
use crate::missions::moves::Moves;
use crate::missions::stealth::Stealth;
use crate::words::{counted, percent, three_figures};

/// The first figure of each decides, and the second breaks a tie. It prints as a phrase that gives no solution away.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Score {
    Dashes { moves: usize, distance: f64 },
    Heist { moves: usize, seconds: f64 },
    Guards(usize),
    Cameras { count: usize, covered: f64 },
    Stealth { alarm_percent: usize, seconds: f64 },
}

/// A run that has won, with what the rules gave it.
#[cfg(feature = "game")]
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct ScoredRun {
    pub run: Run,
    pub score: Score,
}

#[cfg(feature = "game")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Standing {
    Ahead,
    Level,
    Behind,
}

impl Score {
    pub fn of_dashes(moves: &Moves) -> Self {
        Self::Dashes { moves: moves.count(), distance: moves.distance() }
    }

    pub fn of_heist(moves: usize, end: &Scene) -> Self {
        Self::Heist { moves, seconds: f64::from(end.world.ticks) * TICK }
    }

    pub fn of_stealth(end: &Stealth) -> Self {
        Self::Stealth { alarm_percent: (100.0 * end.worst_alarm).ceil() as usize, seconds: end.clock }
    }

    /// Two scores that read the same are level.
    #[cfg(feature = "game")]
    pub fn against(self, other: Self) -> Standing {
        if self.to_string() == other.to_string() {
            return Standing::Level;
        }
        let [(own_count, own_rest), (other_count, other_rest)] = [self.costs(), other.costs()];
        match own_count.cmp(&other_count).then(own_rest.total_cmp(&other_rest)) {
            Ordering::Less => Standing::Ahead,
            Ordering::Equal => Standing::Level,
            Ordering::Greater => Standing::Behind,
        }
    }

    /// Less is better.
    #[cfg(feature = "game")]
    fn costs(self) -> (usize, f64) {
        match self {
            Self::Dashes { moves, distance } => (moves, distance),
            Self::Heist { moves, seconds } => (moves, seconds),
            Self::Guards(count) => (count, 0.0),
            Self::Cameras { count, covered } => (count, 1.0 - covered),
            Self::Stealth { alarm_percent, seconds } => (alarm_percent, seconds),
        }
    }
}

impl fmt::Display for Score {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Dashes { moves, distance } => {
                write!(out, "{}, distance {}", counted(moves, "move"), three_figures(distance))
            }
            Self::Heist { moves, seconds } => write!(out, "{}, {seconds:.1} s", counted(moves, "move")),
            Self::Guards(count) => write!(out, "{}", counted(count, "guard")),
            Self::Cameras { count, covered } => write!(out, "{}, {} seen", counted(count, "camera"), percent(covered)),
            Self::Stealth { alarm_percent: 0, seconds } => write!(out, "unseen, {seconds:.1} s"),
            Self::Stealth { alarm_percent, seconds } => write!(out, "alarm {alarm_percent}%, {seconds:.1} s"),
        }
    }
}
