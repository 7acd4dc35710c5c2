//! One move of a heist, as a level stores it.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::error::Fault;
use super::sentries::check_within;
use crate::geometry::Point;

/// In seconds.
const WAITS: RangeInclusive<f64> = 0.25..=10.0;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Move {
    /// Straight towards this x and y, until a wall stops it.
    Dash(f64, f64),
    /// For so many seconds.
    Wait(f64),
    Flash,
}

impl Move {
    /// A wait is as long as the pointer is far from the robot's rim.
    #[cfg(feature = "cli")]
    pub const PIXELS_A_SECOND: f64 = 30.0;

    /// The nearest wait that a player can ask for.
    #[cfg(feature = "cli")]
    pub fn wait_of(seconds: f64) -> Self {
        Self::Wait(((seconds / WAITS.start()).round() * WAITS.start()).clamp(*WAITS.start(), *WAITS.end()))
    }

    #[cfg(feature = "cli")]
    pub fn dash_to(Point { x, y }: Point) -> Self {
        Self::Dash(x, y)
    }

    /// Where a dash is aimed.
    #[cfg(feature = "cli")]
    pub fn target(self) -> Option<Point> {
        if let Self::Dash(x, y) = self { Some(Point::new(x, y)) } else { None }
    }

    pub fn check(self) -> Result<(), String> {
        match self {
            Self::Dash(x, y) => Fault::in_range(Point::new(x, y)).map(drop).map_err(|fault| fault.to_string()),
            Self::Wait(seconds) => check_within("a wait's seconds", seconds, WAITS),
            Self::Flash => Ok(()),
        }
    }
}
