//! Doors, glass and crates as a level has them, and what works them.

use serde::Deserialize;

use super::fields::point;
use crate::geometry::Point;
#[cfg(feature = "cli")]
use crate::plane::{
    self,
    angles::{direction, swing},
};

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Door {
    /// It slides open towards this end.
    #[serde(deserialize_with = "point")]
    pub from: Point,
    #[serde(deserialize_with = "point")]
    pub to: Point,
    #[serde(default)]
    pub open: bool,
    /// It opens by itself for whoever comes this near.
    #[serde(default)]
    pub near: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Pane {
    #[serde(deserialize_with = "point")]
    pub from: Point,
    #[serde(deserialize_with = "point")]
    pub to: Point,
}

/// Carries a crate there and back.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct CrateTrack {
    /// From 1.
    #[serde(rename = "crate")]
    pub number: usize,
    /// How far it moves.
    #[serde(default, deserialize_with = "point")]
    pub by: Point,
    /// In degrees, counterclockwise about the mean of its corners.
    #[serde(default)]
    pub turn: f64,
    /// For one way.
    #[serde(default = "super::Rail::usual_seconds")]
    pub seconds: f64,
}

impl CrateTrack {
    /// Where a crate stands after its track has run for so long. It slows down at each end.
    #[cfg(feature = "cli")]
    pub fn corners_at(&self, ring: &[Point], clock: f64) -> Vec<Point> {
        let share = swing(clock, self.seconds, 0.0);
        if share == 0.0 {
            return ring.to_vec();
        }
        let centre = plane::mean(ring);
        let ahead = direction(share * self.turn);
        let turned = |offset: Point| ahead * offset.x + ahead.perp() * offset.y;
        let placed = |&corner: &Point| if self.turn == 0.0 { corner } else { centre + turned(corner - centre) };
        ring.iter().map(|corner| (placed(corner) + self.by * share).into_range()).collect()
    }
}
