//! Endless play: a generated landscape with a mission set in it. Each comes with its solution, so
//! each can be won.
//!
//! A seed must always give the same level, so the order of the random draws is fixed.

mod goals;
mod grade;
mod graded;
mod heists;
mod rounds;
mod watch_rooms;

use std::ops::RangeInclusive;

pub(crate) use grade::Grade;
pub(super) use graded::brief_for;

use super::MissionError;
use super::solutions::{self, Effort};
use crate::cancel::Cancel;
use crate::level::generate::{Landscape, ROBOT_RADIUS, Terrain};
use crate::level::{Draft, Mission, Plan};
use crate::rng::Rng;
use crate::robot::Arena;

pub(crate) const MISSION_CORNERS: RangeInclusive<usize> = 24..=160;
/// A stealth level gets a guard for each this many corners, up to the most.
const CORNERS_PER_GUARD: usize = 24;
const MOST_GUARDS: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) struct Recipe {
    pub terrain: Terrain,
    pub seed: u64,
    pub corners: usize,
    pub mission: Mission,
    /// With one, it is a puzzle on a floor of its own, whatever the terrain and the corners.
    pub grade: Option<Grade>,
}

impl Recipe {
    pub fn draft(self, cancel: &Cancel) -> Result<Draft, MissionError> {
        cancel.check()?;
        if let Some(grade) = self.grade {
            return graded::puzzle(self.mission, grade, self.seed, cancel);
        }
        if self.mission != Mission::Free && !MISSION_CORNERS.contains(&self.corners) {
            return Err(MissionError::CornerCount { fewest: *MISSION_CORNERS.start(), most: *MISSION_CORNERS.end() });
        }
        let is_simple = Terrain::SIMPLE.contains(&self.terrain);
        let guards = match self.mission {
            Mission::Stealth if is_simple => (self.corners / CORNERS_PER_GUARD).min(MOST_GUARDS),
            _ => 0,
        };
        let landscape_corners = self.corners - guards * watch_rooms::CORNERS;
        let Landscape { outline, holes, start, far } = self.terrain.landscape(self.seed, landscape_corners);
        let plan = Plan {
            name: format!("{} {}", self.terrain.title(), self.seed),
            robot: Some(start),
            radius: Some(ROBOT_RADIUS),
            goals: vec![far],
            mission: self.mission,
            ..Plan::default()
        };
        let mut draft = Draft { outline, holes, plan, ..Draft::default() };
        // The landscape has used the seed itself.
        let mut rng = Rng::new(!self.seed);
        match self.mission {
            Mission::Free => Ok(draft),
            // Any outline can be guarded, and the solver finds par while the player looks.
            Mission::Gallery(_) | Mission::Cameras => {
                Ok(Draft { plan: Plan { robot: None, radius: None, goals: Vec::new(), ..draft.plan }, ..draft })
            }
            Mission::Courier => {
                let landscape = Arena::new(draft.clone().check()?);
                draft.plan.goals = vec![goals::courier_goal(&landscape, &mut rng, cancel)?];
                solutions::solved(&Arena::new(draft.check()?), Effort::Quick, cancel)
            }
            Mission::Stealth if !is_simple => rounds::guarded(draft, &mut rng, cancel),
            Mission::Stealth => {
                draft.plan.robot = Some(far);
                watch_rooms::guarded(draft, guards, &mut rng, cancel)
            }
            Mission::Heist => heists::guarded(draft, &mut rng, cancel),
            Mission::Survey => {
                draft.plan.goals.clear();
                solutions::solved(&Arena::new(draft.check()?), Effort::Quick, cancel)
            }
        }
    }
}
