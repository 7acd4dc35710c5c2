//! What a player does to doors and crates, and what the screens ask of them.

use std::sync::Arc;

use super::{CrateState, Works};
use crate::floor::Floor;
use crate::geometry::{Point, Segment};
use crate::plane;

impl Works {
    pub fn with_radius(&self, radius: f64) -> Self {
        Self { now: Arc::new(self.now.with_radius(radius)), ..self.clone() }
    }

    pub fn door_at(&self, point: Point, reach: f64) -> Option<usize> {
        let doors = &self.now.level.plan().doors;
        let gap = |&index: &usize| Segment::new(doors[index].from, doors[index].to).distance(point);
        (0..doors.len()).filter(|index| gap(index) <= reach).min_by(|one, other| gap(one).total_cmp(&gap(other)))
    }

    pub fn crate_at(&self, point: Point, reach: f64) -> Option<usize> {
        let room = |&index: &usize| plane::distance_outside(&self.corners_of_crate(index), point);
        (0..self.crates.len())
            .filter(|index| room(index) <= reach)
            .min_by(|one, other| room(one).total_cmp(&room(other)))
    }

    pub fn corners_of_crate(&self, index: usize) -> Vec<Point> {
        self.corners_of(index, &self.crates[index])
    }

    pub fn work_door(&mut self, index: usize) {
        self.doors[index].is_overridden = !self.doors[index].is_overridden;
    }

    /// How far a crate has been dragged from where the level has it.
    pub fn drag_of(&self, index: usize) -> Point {
        self.crates[index].dragged_by
    }

    /// It goes as far towards that as the robot lets it, and its middle stays within the walls.
    pub fn drag_crate(&mut self, index: usize, wanted: Point, robot: Point) {
        const HALVINGS: usize = 12;
        let mut floor = None;
        let within_walls = self.now.floor().bare();
        let mut aim = wanted;
        let mut too_far = wanted;
        for _ in 0..=HALVINGS {
            let next = CrateState { dragged_by: aim, ..self.crates[index] };
            let is_on_floor = |state: &CrateState| within_walls.contains(plane::mean(&self.corners_of(index, state)));
            let would_leave = !is_on_floor(&next) && is_on_floor(&self.crates[index]);
            if would_leave || !self.move_crate(index, next, robot, &mut floor) {
                too_far = aim;
            } else if aim == wanted {
                break;
            }
            aim = self.drag_of(index).lerp(too_far, 0.5);
        }
        self.adopt(floor);
    }

    /// Whether a switch now holds its doors the other way.
    pub fn is_switched_on(&self, index: usize) -> bool {
        self.switches[index].seconds_left > 0.0
    }

    pub fn seconds_left(&self, switch: usize) -> f64 {
        self.switches[switch].seconds_left
    }

    pub fn is_counting_down(&self) -> bool {
        self.switches.iter().any(|switch| switch.seconds_left > 0.0 && switch.seconds_left.is_finite())
    }

    /// The floor to plan a route on. A door that opens by itself will not be in the way.
    pub fn floor_for_routes(&self) -> Floor {
        let mut floor = self.now.floor().clone();
        for (door, state) in self.now.level.plan().doors.iter().zip(&self.doors) {
            if door.near.is_some() {
                floor.open_door(state.id).expect("it is one of this floor's doors");
            }
        }
        floor
    }
}
