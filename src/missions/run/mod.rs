//! What a player did to win, in a form that can be sent to someone else and played again.
//!
//! A run holds no score. Whoever gets one finds that out by the mission's own rules.

mod answer;
mod drive;
mod judging;
mod score;
#[cfg(feature = "game")]
mod sending;
#[cfg(all(test, feature = "game"))]
mod tests;

use serde::{Deserialize, Serialize};

pub(crate) use answer::{Answer, Disproof, judge_witnesses};
#[cfg(feature = "game")]
pub(crate) use drive::{DRIVE_TICK, Driver};
pub(crate) use judging::Refusal;
pub(crate) use score::Score;
#[cfg(feature = "game")]
pub(crate) use score::{ScoredRun, Standing};
#[cfg(feature = "game")]
pub(crate) use sending::Track;

use super::cameras::Pose;
use crate::geometry::{Point, Segment};
use crate::level::Move;

/// Moves, guards or cameras.
const MOST_STEPS: usize = 500;
const MOST_WAYPOINTS: usize = 4000;
const MOST_SECONDS: f64 = 600.0;
const MOST_DEGREES: f64 = 360.0;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Run {
    /// Where each dash of a delivery or a survey was aimed.
    Dashes(Vec<Point>),
    Heist(Vec<Move>),
    /// As a gallery holds them: each is a wall, or has both ends at one point.
    Guards(Vec<Segment>),
    Cameras(Vec<Pose>),
    /// In stealth. The robot goes from each to the next at an even pace.
    Drive(Vec<Waypoint>),
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Waypoint {
    pub second: f64,
    pub at: Point,
}

/// Why a run cannot be played on any level. Each prints as a clause.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub(crate) enum Malformed {
    #[error("it has {count} steps, and a run may have {most}")]
    TooManySteps { count: usize, most: usize },
    #[error("it lasts longer than the {MOST_SECONDS} seconds that a run may")]
    TooLong,
    #[error("its step {0} has a number that is out of range")]
    OutOfRange(usize),
}

impl Run {
    pub fn step_count(&self) -> usize {
        match self {
            Self::Dashes(aims) => aims.len(),
            Self::Heist(moves) => moves.len(),
            Self::Guards(guards) => guards.len(),
            Self::Cameras(poses) => poses.len(),
            Self::Drive(waypoints) => waypoints.len(),
        }
    }

    /// After this, the rules can take each of its numbers, and are soon done with them all.
    pub fn check(&self) -> Result<(), Malformed> {
        let count = self.step_count();
        let most = if matches!(self, Self::Drive(_)) { MOST_WAYPOINTS } else { MOST_STEPS };
        if count > most {
            return Err(Malformed::TooManySteps { count, most });
        }
        if let Some(index) = (0..count).find(|&index| !self.is_in_range(index)) {
            return Err(Malformed::OutOfRange(index + 1));
        }
        match self {
            Self::Drive(waypoints) if waypoints.iter().any(|stop| stop.second > MOST_SECONDS) => {
                Err(Malformed::TooLong)
            }
            _ => Ok(()),
        }
    }

    fn is_in_range(&self, index: usize) -> bool {
        match self {
            Self::Dashes(aims) => aims[index].is_in_range(),
            Self::Heist(moves) => moves[index].check().is_ok(),
            Self::Guards(guards) => guards[index].start.is_in_range() && guards[index].end.is_in_range(),
            Self::Cameras(poses) => poses[index].at.is_in_range() && poses[index].facing.abs() <= MOST_DEGREES,
            Self::Drive(waypoints) => {
                let departure = waypoints[..index].last().map_or(0.0, |before| before.second);
                waypoints[index].at.is_in_range() && waypoints[index].second >= departure
            }
        }
    }
}
