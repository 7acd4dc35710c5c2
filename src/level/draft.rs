//! A level as a file or the editor holds it, before it is checked.

use serde::Deserialize;

use super::fields::{Version, point, points, rings, some_point};
use super::sentries::{Patrol, SecurityCamera, Switch};
use crate::geometry::{Point, Segment};
use crate::guards::GuardKind;

#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(rename = "Level", deny_unknown_fields)]
pub(crate) struct Draft {
    #[serde(default)]
    pub version: Version,
    #[serde(default)]
    pub name: String,
    /// One line for the player.
    #[serde(default)]
    pub brief: String,
    #[serde(deserialize_with = "points")]
    pub outline: Vec<Point>,
    #[serde(default, deserialize_with = "rings")]
    pub holes: Vec<Vec<Point>>,
    #[serde(default, deserialize_with = "some_point")]
    pub robot: Option<Point>,
    #[serde(default)]
    pub radius: Option<f64>,
    #[serde(default, deserialize_with = "points")]
    pub goals: Vec<Point>,
    /// Things to collect in a stealth mission.
    #[serde(default, deserialize_with = "points")]
    pub cells: Vec<Point>,
    #[serde(default)]
    pub rails: Vec<Rail>,
    #[serde(default)]
    pub patrols: Vec<Patrol>,
    #[serde(default)]
    pub cameras: Vec<SecurityCamera>,
    #[serde(default)]
    pub switches: Vec<Switch>,
    /// Where a courier must stop, in order, before the goal.
    #[serde(default, deserialize_with = "points")]
    pub parcels: Vec<Point>,
    #[serde(default)]
    pub mission: Mission,
    /// Where each move ends, or where each guard is.
    #[serde(default, deserialize_with = "points")]
    pub solution: Vec<Point>,
    /// In a stealth mission, the second at which each point of the solution is reached.
    #[serde(default)]
    pub timing: Vec<f64>,
    /// What the reader left out or had to assume.
    #[serde(skip)]
    pub notes: Vec<String>,
}

impl Draft {
    /// The outline, then the holes.
    pub fn rings(&self) -> impl Iterator<Item = &Vec<Point>> + Clone {
        [&self.outline].into_iter().chain(&self.holes)
    }

    /// The oldest format that can hold it, so that older releases open all that they can.
    pub fn version_needed(&self) -> u32 {
        let has_sentries = !self.patrols.is_empty() || !self.cameras.is_empty() || !self.switches.is_empty();
        if has_sentries || !self.holes.is_empty() || !self.parcels.is_empty() { 2 } else { 1 }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, Deserialize)]
pub(crate) enum Mission {
    #[default]
    Free,
    Courier,
    Stealth,
    Survey,
    Gallery(GuardKind),
}

impl Mission {
    pub const ALL: [Self; 5] =
        [Self::Free, Self::Courier, Self::Stealth, Self::Survey, Self::Gallery(GuardKind::Point)];

    pub fn name(self) -> &'static str {
        match self {
            Self::Free => "free",
            Self::Courier => "courier",
            Self::Stealth => "stealth",
            Self::Survey => "survey",
            Self::Gallery(_) => "gallery",
        }
    }
}

/// A segment that a guard patrols, there and back.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Rail {
    #[serde(deserialize_with = "point")]
    pub from: Point,
    #[serde(deserialize_with = "point")]
    pub to: Point,
    /// For one way.
    #[serde(default = "Rail::usual_seconds")]
    pub seconds: f64,
    /// The share of a round trip that is already done at the start.
    #[serde(default)]
    pub phase: f64,
}

impl Rail {
    pub fn new(Segment { start: from, end: to }: Segment) -> Self {
        Self { from, to, seconds: Self::usual_seconds(), phase: 0.0 }
    }

    pub fn usual_seconds() -> f64 {
        4.0
    }

    pub fn segment(&self) -> Segment {
        Segment::new(self.from, self.to)
    }
}
