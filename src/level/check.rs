//! The one check that turns a draft into a level.

use super::error::Fitting;
use super::{Draft, Fault, Level, Mission};
use crate::floor::{Floor, Obstacle, Rings, Traffic};
use crate::geometry::{Point, Segment};
use crate::plane::{self, Bounds};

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
            if let Some(wall) = self.walls().find(|wall| wall.distance(robot) < radius) {
                faults.push(Fault::RobotOverlaps { robot, radius, wall });
            }
        }
        faults
    }
}
