//! The one check that turns a draft into a level.

use super::error::Fitting;
use super::fitting_out::check_number;
use super::sentries::{DURATIONS, check_within};
use super::{Draft, Fault, Level, Mission, Plan, Rail, WantedCameras};
use crate::floor::{Floor, Obstacle, Rings, Traffic};
use crate::geometry::{Point, Segment};
use crate::plane::{self, Bounds};

/// Each is located in O(n) time, so a limit on them keeps loading within O(n log n).
pub(crate) const MOST_THINGS: usize = 1000;
/// Par comes from trying every order.
const MOST_PARCELS_IN_ANY_ORDER: usize = 6;
/// In seconds: an hour, for a whole solution.
const LONGEST_TIME: f64 = 3600.0;

impl Draft {
    pub fn check(self) -> Result<Level, Fault> {
        let rings = self.checked_rings()?;
        self.plan.check_values(Bounds::of(&self.outline).diagonal()).map_err(Fault::Other)?;
        let mut level = self.on_rings(rings);
        match level.furnish().into_iter().next() {
            Some(fault) => Err(fault),
            None => Ok(level),
        }
    }

    /// All that `check` could refuse it for. Things are placed only once the rings are sound.
    #[cfg(feature = "game")]
    pub fn faults(&self) -> Vec<Fault> {
        let mut faults = match self.checked_rings() {
            Ok(rings) => self.clone().on_rings(rings).furnish(),
            Err(fault) => vec![fault],
        };
        if let Err(rule) = self.plan.check_values(Bounds::of(&self.outline).diagonal()) {
            faults.push(Fault::Other(rule));
        }
        faults
    }

    pub fn checked_rings(&self) -> Result<Rings, Fault> {
        Ok(Rings::check(&self.outline, &self.holes)?)
    }

    pub(super) fn on_rings(self, rings: Rings) -> Level {
        Level { floor: Floor::of_rings(rings, self.notes), plan: self.plan, omissions: self.omissions.into() }
    }
}

impl Level {
    /// Puts the obstacles on the bare floor, and gives all that is wrong with them and with the other things.
    fn furnish(&mut self) -> Vec<Fault> {
        let bare = self.floor.clone();
        let mut faults = self.plan.fit_out(&mut self.floor);
        if faults.is_empty() {
            faults = self.misplaced(&bare);
        }
        faults
    }

    /// The floor with all on it that could ever be in a guard's way. A door that opens by itself opens for guards too.
    fn floor_for_guards(&self) -> Floor {
        let mut floor = self.floor.clone();
        let ids = self.floor.obstacles().map(|(id, _)| id);
        for ((index, door), id) in self.plan.doors.iter().enumerate().zip(ids) {
            // In a heist a guard waits at a door that a switch has shut.
            if door.near.is_some() || (self.plan.mission == Mission::Heist && self.plan.is_switched(index)) {
                floor.open_door(id).expect("it is one of this floor's doors");
            } else if self.plan.is_switched(index) {
                floor.shut_door(id).expect("it is one of this floor's doors");
            }
        }
        floor
    }

    /// For a rail that some obstacle of a floor stops: the one that it runs furthest into, or else comes nearest to.
    fn in_the_way_of(&self, floor: &Floor, rail: Segment) -> Option<Fitting> {
        let gap = |obstacle: &Obstacle| {
            let crosses = obstacle.faces().any(|face| face.crosses(rail)) || obstacle.surrounds(rail.at(0.5));
            let gaps = obstacle.corners().iter().map(|&corner| rail.distance(corner));
            if crosses { -1.0 } else { gaps.fold(f64::INFINITY, f64::min) }
        };
        let fittings = self.plan.fittings().map(|(fitting, ..)| fitting).zip(floor.obstacles());
        let stoppers = fittings.filter(|(_, (_, obstacle))| obstacle.kind().stops(Traffic::Travel));
        stoppers.min_by(|(_, (_, one)), (_, (_, other))| gap(one).total_cmp(&gap(other))).map(|(fitting, _)| fitting)
    }

    /// Everything that stands where it may not.
    fn misplaced(&self, bare: &Floor) -> Vec<Fault> {
        let plan = &self.plan;
        let mut faults = Vec::new();
        let mut place = |what: String, point: Point| {
            if !bare.contains_unprepared(point) {
                faults.push(Fault::Outside { what, point });
            } else if !self.floor.contains_unprepared(point) {
                faults.push(Fault::InCrate { what, point });
            }
        };
        if let Some(robot) = plan.robot {
            place("the robot".into(), robot);
        }
        for (what, points) in [("goal", &plan.goals), ("cell", &plan.cells), ("parcel", &plan.parcels)] {
            for (number, &point) in (1..).zip(points) {
                place(format!("{what} {number}"), point);
            }
        }
        for (number, rail) in (1..).zip(&plan.rails) {
            place(format!("the start of rail {number}"), rail.from);
            place(format!("the end of rail {number}"), rail.to);
        }
        for (number, camera) in (1..).zip(&plan.cameras) {
            place(format!("camera {number}"), camera.at);
        }
        for (number, switch) in (1..).zip(&plan.switches) {
            place(format!("switch {number}"), switch.at);
        }
        let mut rails: Vec<_> =
            (1..).zip(&plan.rails).map(|(number, rail)| (format!("rail {number}"), rail.segment())).collect();
        for (number, patrol) in (1..).zip(&plan.patrols) {
            for &stop in &patrol.stops {
                place(format!("a stop of patrol {number}"), stop);
            }
            rails.extend(patrol.rails().into_iter().map(|rail| (format!("patrol {number}"), rail)));
        }
        // A solution may go where a crate stood at first.
        for (number, &point) in (1..).zip(&plan.solution) {
            if !bare.contains_unprepared(point) {
                faults.push(Fault::Outside { what: format!("solution point {number}"), point });
            }
        }
        let for_guards = self.floor_for_guards();
        for (what, rail) in rails {
            match bare.sees_unprepared(rail.start, rail.end) {
                Ok(false) => faults.push(Fault::RailLeaves { what, rail }),
                Ok(true) if !for_guards.passes_unprepared(rail.start, rail.end) => {
                    faults.extend(self.in_the_way_of(&for_guards, rail).map(|fitting| Fault::RailBlocked {
                        what,
                        rail,
                        fitting,
                    }));
                }
                Ok(true) | Err(_) => {}
            }
        }
        if let (Some(robot), Some(radius)) = (plan.robot, plan.radius) {
            for (fitting, kind, corners) in plan.fittings() {
                if kind.stops(Traffic::Travel) && plane::walls(&corners).any(|side| side.distance(robot) < radius) {
                    faults.push(Fault::RobotInTheWay { robot, radius, fitting });
                }
            }
        }
        if let (Some(robot), Some(radius)) = (plan.robot, plan.radius)
            && let Some(wall) = self.walls().find(|wall| wall.distance(robot) < radius)
        {
            faults.push(Fault::RobotOverlaps { robot, radius, wall });
        }
        faults
    }
}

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
    fn check_values(&self, diagonal: f64) -> Result<(), String> {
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
        if self.parcel_order == super::ParcelOrder::Any && self.parcels.len() > MOST_PARCELS_IN_ANY_ORDER {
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
