//! The rules on a plan's counts and numbers, and on which fields go with which mission.

use super::fitting_out::check_number;
use super::sentries::{DURATIONS, check_within};
use super::{Mission, ParcelOrder, Plan, Rail, WantedCameras};

/// Each is located in O(n) time, so a limit on them keeps loading within O(n log n).
pub(crate) const MOST_THINGS: usize = 1000;
/// Par comes from trying every order.
const MOST_PARCELS_IN_ANY_ORDER: usize = 6;
/// In seconds: an hour, for a whole solution.
const LONGEST_TIME: f64 = 3600.0;

impl Plan {
    fn check_heist(&self) -> Result<(), String> {
        if self.mission != Mission::Heist {
            return if self.moves.is_empty() { Ok(()) } else { Err("`moves` needs `mission: Heist`".into()) };
        }
        if !self.solution.is_empty() {
            return Err("a heist stores its solution as `moves`".into());
        }
        if let Some(index) = self.doors.iter().position(|door| door.near.is_some()) {
            return Err(format!("door {} opens by itself, but in a heist only switches work doors", index + 1));
        }
        for (number, step) in (1..).zip(&self.moves) {
            step.check().map_err(|rule| format!("move {number}: {rule}"))?;
        }
        Ok(())
    }

    /// The rules that need no more of the floor than its size.
    pub(super) fn check_values(&self, diagonal: f64) -> Result<(), String> {
        let places = self.goals.len()
            + self.cells.len()
            + self.parcels.len()
            + self.switches.len()
            + self.solution.len()
            + self.moves.len();
        let stops: usize = self.patrols.iter().map(|patrol| patrol.stops.len().max(1)).sum();
        let things = places + self.rails.len() + self.tracks.len() + self.cameras.len() + stops;
        if things > MOST_THINGS {
            return Err(format!(
                "{things} goals, cells, rails, other things and solution points: the limit is {MOST_THINGS}"
            ));
        }
        if let Some(radius) = self.radius {
            let fits = radius > 0.0 && radius < diagonal;
            if !fits {
                return Err(format!("the radius {radius} must be above 0 and smaller than the level"));
            }
        }
        for (number, &Rail { seconds, phase, .. }) in (1..).zip(&self.rails) {
            let checked = check_within("seconds", seconds, DURATIONS).and(check_within("phase", phase, 0.0..=1.0));
            checked.map_err(|rule| format!("rail {number}: {rule}"))?;
        }
        for (number, patrol) in (1..).zip(&self.patrols) {
            patrol.check().map_err(|rule| format!("patrol {number}: {rule}"))?;
        }
        for (number, camera) in (1..).zip(&self.cameras) {
            camera.check().map_err(|rule| format!("camera {number}: {rule}"))?;
        }
        for (number, switch) in (1..).zip(&self.switches) {
            switch.check().map_err(|rule| format!("switch {number}: {rule}"))?;
        }
        self.check_fittings()?;
        if self.parcel_order == ParcelOrder::Any && self.parcels.len() > MOST_PARCELS_IN_ANY_ORDER {
            let parcels = self.parcels.len();
            return Err(format!("`parcel_order: Any` takes up to {MOST_PARCELS_IN_ANY_ORDER} parcels, not {parcels}"));
        }
        let goals = self.goals.len();
        if self.mission.has_one_goal() && goals != 1 {
            return Err(format!("a {} mission needs exactly one goal, but there are {goals}", self.mission.name()));
        }
        if self.mission != Mission::Cameras && self.wanted != WantedCameras::default() {
            return Err("`wanted` needs `mission: Cameras`".into());
        }
        self.wanted.check().map_err(|rule| format!("wanted: {rule}"))?;
        for &number in &self.pinned {
            let count = if self.mission == Mission::Cameras { self.solution.len() } else { 0 };
            check_number("camera", number, count).map_err(|rule| format!("pinned: {rule}"))?;
        }
        let turned = if self.mission == Mission::Cameras && self.wanted.has_cone() { self.solution.len() } else { 0 };
        if self.facings.len() != turned {
            return Err(format!("facings has {} entries, but needs {turned}", self.facings.len()));
        }
        for (number, &facing) in (1..).zip(&self.facings) {
            check_within(&format!("facing {number}"), facing, -360.0..=360.0)?;
        }
        self.check_heist()?;
        let timed = if self.mission == Mission::Stealth { self.solution.len() } else { 0 };
        if self.timing.len() != timed {
            return Err(format!("timing has {} entries, but needs {timed}", self.timing.len()));
        }
        if !self.timing.is_sorted() || !self.timing.iter().all(|time| (0.0..=LONGEST_TIME).contains(time)) {
            return Err(format!("timing must rise, from 0 to at most {LONGEST_TIME} seconds"));
        }
        Ok(())
    }
}
