//! What the commands and the game ask of a level, beyond what the library offers.

use super::fitting_out::check_number;
use super::{Draft, Fault, Level, Mission, Omissions, Plan, WantedCameras};
use crate::floor::Floor;
use crate::geometry::Point;
use crate::guards::GuardKind;
use crate::plane::Bounds;

impl Level {
    /// A copy to change, or to write.
    pub(crate) fn draft(&self) -> Draft {
        let notes = self.notes().map(str::to_owned).collect();
        Draft {
            outline: self.outline().to_vec(),
            holes: self.holes().to_vec(),
            plan: self.plan.clone(),
            notes,
            ..Draft::default()
        }
    }

    pub(crate) fn omissions(&self) -> &Omissions {
        &self.omissions
    }

    pub(crate) fn bounds(&self) -> Bounds {
        self.floor.bounds()
    }

    /// Each clockwise. A level that the public API gives out has none.
    pub(crate) fn holes(&self) -> &[Vec<Point>] {
        self.floor.holes()
    }

    pub(crate) fn area(&self) -> f64 {
        self.rings().area()
    }

    /// The same place as a puzzle, which asks nothing more of a level.
    pub(crate) fn into_gallery(mut self, kind: GuardKind) -> Self {
        if self.plan.mission != Mission::Gallery(kind) {
            self.plan.forget_solution();
            self.plan.brief.clear();
            self.plan.mission = Mission::Gallery(kind);
            self.plan.wanted = WantedCameras::default();
        }
        self
    }

    /// As a student gets it, with no solution in it. A floor with no mission is to be guarded.
    pub(crate) fn into_homework(self) -> Self {
        let mut level = if self.plan.mission == Mission::Free { self.into_gallery(GuardKind::Point) } else { self };
        level.plan.homework = true;
        level.plan.forget_solution();
        level
    }

    /// Whether the same answers win both.
    pub(crate) fn sets_same_task_as(&self, other: &Self) -> bool {
        let task = |level: &Self| {
            let mut plan = Plan { name: String::new(), brief: String::new(), homework: false, ..level.plan.clone() };
            plan.forget_solution();
            plan
        };
        self.rings().iter().eq(other.rings().iter()) && task(self) == task(other)
    }

    /// Whether most of its walls are mere steps, as in a map that a robot has scanned. Each nook there takes a guard.
    #[cfg(feature = "game")]
    pub(crate) fn is_ragged(&self) -> bool {
        const LEAST_WALLS: usize = 200;
        const STEPS_PER_DIAGONAL: f64 = 200.0;
        let step = self.bounds().diagonal() / STEPS_PER_DIAGONAL;
        let steps = self.walls().filter(|wall| wall.length() < step).count();
        let walls = self.rings().corner_count();
        walls >= LEAST_WALLS && 2 * steps > walls
    }

    /// The same level, with its obstacles as they stand on another floor.
    pub(crate) fn on_floor(&self, floor: Floor) -> Self {
        Self { floor, plan: self.plan.clone(), omissions: self.omissions.clone() }
    }

    /// For the lab, whose algorithms know only walls. A note says what was left out.
    pub(crate) fn without_fittings(self) -> Self {
        let Some(fittings) = self.plan.fittings_in_words() else { return self };
        let mut draft = self.draft();
        draft.notes.push(format!("the lab runs on the walls alone, and has left out {fittings}"));
        let plan = &mut draft.plan;
        plan.doors.clear();
        plan.glass.clear();
        plan.crates.clear();
        plan.tracks.clear();
        plan.switches.retain(|switch| switch.doors.is_empty());
        draft.on_rings(self.rings().clone())
    }

    /// Sets doors as the level starts with them, by their numbers from 1.
    pub(crate) fn with_doors(self, open: &[usize], shut: &[usize]) -> Result<Self, Fault> {
        if open.is_empty() && shut.is_empty() {
            return Ok(self);
        }
        let mut draft = self.draft();
        for &number in open.iter().chain(shut) {
            check_number("door", number, draft.plan.doors.len()).map_err(Fault::Other)?;
            if open.contains(&number) && shut.contains(&number) {
                return Err(Fault::Other(format!("door {number} cannot be both open and shut")));
            }
            draft.plan.doors[number - 1].open = open.contains(&number);
        }
        let mut level = Self { omissions: self.omissions.clone(), ..draft.on_rings(self.rings().clone()) };
        match level.plan.fit_out(&mut level.floor).pop() {
            Some(fault) => Err(fault),
            None => Ok(level),
        }
    }

    #[cfg(feature = "game")]
    pub(crate) fn into_free_play(mut self) -> Self {
        self.plan.mission = Mission::Free;
        self.plan.wanted = WantedCameras::default();
        self.plan.brief.clear();
        self.plan.forget_solution();
        self
    }

    #[cfg(feature = "game")]
    pub(crate) fn without_holes(&self) -> Self {
        Draft::named(self.name()).on_rings(self.rings().without_holes())
    }
}
