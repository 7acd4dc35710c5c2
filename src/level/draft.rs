//! A level as a file or the editor holds it, before it is checked.

use serde::Deserialize;

use super::fields::point;
use super::fittings::{CrateTrack, Door, Pane};
use super::heist_move::Move;
use super::sentries::{Patrol, SecurityCamera, Switch};
use super::wanted::WantedCameras;
use crate::geometry::{Point, Segment};
use crate::guards::GuardKind;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Draft {
    pub outline: Vec<Point>,
    pub holes: Vec<Vec<Point>>,
    pub plan: Plan,
    /// What the reader left out or had to assume.
    pub notes: Vec<String>,
    pub omissions: super::Omissions,
}

/// All of a level but its floor: its name, its mission and the things on it.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Plan {
    pub name: String,
    /// One line for the player.
    pub brief: String,
    pub robot: Option<Point>,
    pub radius: Option<f64>,
    pub goals: Vec<Point>,
    /// Things to collect in a stealth mission or a heist.
    pub cells: Vec<Point>,
    pub rails: Vec<Rail>,
    pub patrols: Vec<Patrol>,
    pub cameras: Vec<SecurityCamera>,
    pub switches: Vec<Switch>,
    pub doors: Vec<Door>,
    pub glass: Vec<Pane>,
    pub crates: Vec<Vec<Point>>,
    pub tracks: Vec<CrateTrack>,
    /// Where a courier must stop before the goal.
    pub parcels: Vec<Point>,
    pub parcel_order: ParcelOrder,
    pub mission: Mission,
    /// Its best count is hidden, and it gives no hints.
    pub homework: bool,
    /// In a gallery of cameras.
    pub wanted: WantedCameras,
    /// Where each move ends, or where each guard or camera is.
    pub solution: Vec<Point>,
    /// In a stealth mission, the second at which each point of the solution is reached.
    pub timing: Vec<f64>,
    /// For cameras with a cone, the way that each of the solution faces, in degrees.
    pub facings: Vec<f64>,
    /// The cameras of the solution that the planner leaves alone, from 1.
    pub pinned: Vec<usize>,
    /// A heist's solution.
    pub moves: Vec<Move>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, Deserialize)]
pub(crate) enum ParcelOrder {
    #[default]
    Listed,
    /// The player chooses.
    Any,
}

impl ParcelOrder {
    /// What is written on a parcel.
    #[cfg(feature = "game")]
    pub fn number_of(self, index: usize) -> Option<usize> {
        (self == Self::Listed).then_some(index + 1)
    }
}

impl Plan {
    /// The moves, guards or cameras of its solution, in any mission.
    #[cfg(feature = "cli")]
    pub fn stored_steps(&self) -> usize {
        self.solution.len() + self.moves.len()
    }

    /// A solution belongs to the level that it was found for.
    pub fn forget_solution(&mut self) {
        self.solution.clear();
        self.timing.clear();
        self.pinned.clear();
        self.facings.clear();
        self.moves.clear();
    }
}

impl Draft {
    #[cfg(feature = "cli")]
    pub fn named(name: &str) -> Self {
        Self { plan: Plan { name: name.to_owned(), ..Plan::default() }, ..Self::default() }
    }

    /// The outline, then the holes.
    pub fn rings(&self) -> impl Iterator<Item = &Vec<Point>> + Clone {
        [&self.outline].into_iter().chain(&self.holes)
    }

    /// The oldest format that can hold it, so that older releases open all that they can.
    #[cfg(feature = "cli")]
    pub fn version_needed(&self) -> u32 {
        let has_new_mission = matches!(self.plan.mission, Mission::Cameras | Mission::Heist);
        let has_still_guard = self.plan.patrols.iter().any(|patrol| patrol.way == super::PatrolWay::Still);
        let has_free_order = self.plan.parcel_order == ParcelOrder::Any;
        if has_new_mission
            || has_still_guard
            || has_free_order
            || self.plan.homework
            || self.plan.fittings().next().is_some()
        {
            return 3;
        }
        let has_sentries =
            !self.plan.patrols.is_empty() || !self.plan.cameras.is_empty() || !self.plan.switches.is_empty();
        if has_sentries || !self.holes.is_empty() || !self.plan.parcels.is_empty() { 2 } else { 1 }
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
    /// A gallery that asks for cameras.
    Cameras,
    Heist,
}

impl Mission {
    #[cfg(feature = "cli")]
    pub const ALL: [Self; 6] =
        [Self::Free, Self::Courier, Self::Stealth, Self::Survey, Self::Gallery(GuardKind::Point), Self::Heist];

    pub fn name(self) -> &'static str {
        match self {
            Self::Free => "free",
            Self::Courier => "courier",
            Self::Stealth => "stealth",
            Self::Survey => "survey",
            Self::Gallery(_) | Self::Cameras => "gallery",
            Self::Heist => "heist",
        }
    }

    pub fn has_one_goal(self) -> bool {
        matches!(self, Self::Courier | Self::Stealth | Self::Heist)
    }

    /// Whether patrols, cameras and switches act in it.
    #[cfg(feature = "cli")]
    pub fn has_sentries(self) -> bool {
        matches!(self, Self::Stealth | Self::Heist)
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
    #[cfg(feature = "cli")]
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
