//! The doors and crates of a level as they move: by themselves, by switches, and by hand.
//!
//! Nothing that moves ever comes nearer to the robot than its radius. It waits until the robot has gone.

#[cfg(feature = "game")]
mod by_hand;

use std::sync::Arc;

use super::Arena;
use crate::floor::{Floor, ObstacleId, ObstacleKind};
use crate::geometry::{Point, Segment};
use crate::level::Door;
use crate::plane::{self, angles::eased};

const SECONDS_TO_SLIDE: f64 = 0.45;
/// In robot radii, with nothing in the way.
const SWITCH_REACH: f64 = 1.8;
/// In robot radii. A crate moves in steps no longer than this, so that it cannot jump over the robot.
const LONGEST_SHIFT: f64 = 0.5;
const MOST_SHIFTS: f64 = 200.0;
/// Beyond the range of coordinates, and so far from any floor.
const NOWHERE: Point = Point::new(1e60, 1e60);

#[derive(Clone)]
pub(crate) struct Works {
    /// With every obstacle where it now stands.
    now: Arc<Arena>,
    doors: Vec<DoorState>,
    crates: Vec<CrateState>,
    switches: Vec<SwitchState>,
}

#[derive(Clone)]
struct DoorState {
    id: ObstacleId,
    /// Whether a click has turned it from how it would otherwise be.
    is_overridden: bool,
    /// From 0, when it is shut, to 1.
    openness: f64,
}

#[derive(Clone)]
struct CrateState {
    id: ObstacleId,
    /// How long its track has run.
    clock: f64,
    dragged_by: Point,
}

#[derive(Clone, Default)]
struct SwitchState {
    is_touched: bool,
    /// How long it will still hold its doors the other way. That is for ever for one with no time.
    seconds_left: f64,
}

impl Works {
    pub fn new(arena: &Arena) -> Self {
        let plan = arena.level.plan();
        let ids: Vec<ObstacleId> = arena.floor().obstacles().map(|(id, _)| id).collect();
        let door =
            |(door, &id): (&Door, &ObstacleId)| DoorState { id, is_overridden: false, openness: f64::from(door.open) };
        let first_crate = plan.doors.len() + plan.glass.len();
        Self {
            now: Arc::new(arena.on_floor(arena.floor().clone())),
            doors: plan.doors.iter().zip(&ids).map(door).collect(),
            crates: ids[first_crate..]
                .iter()
                .map(|&id| CrateState { id, clock: 0.0, dragged_by: Point::default() })
                .collect(),
            switches: vec![SwitchState::default(); plan.switches.len()],
        }
    }

    /// It is a new allocation after each change, and only then.
    pub fn arena(&self) -> &Arc<Arena> {
        &self.now
    }

    /// Lets time pass. Doors that open by themselves do so for guards too. Tells whether the robot has worked a switch.
    pub fn advance(&mut self, seconds: f64, robot: Point, guards: &[Point]) -> bool {
        if self.doors.is_empty() && self.crates.is_empty() {
            return false;
        }
        let has_switched = self.work_switches(seconds, robot);
        let mut floor = None;
        for index in 0..self.doors.len() {
            self.slide_door(index, seconds, robot, guards, &mut floor);
        }
        for index in 0..self.crates.len() {
            if self.now.level.plan().track_of(index).is_some() {
                let next = CrateState { clock: self.crates[index].clock + seconds, ..self.crates[index] };
                self.move_crate(index, next, robot, &mut floor);
            }
        }
        self.adopt(floor);
        has_switched
    }

    /// Lets time pass with no regard for the robot, which touches no switch and holds up nothing. Doors take no time.
    pub fn advance_alone(&mut self, seconds: f64) {
        self.advance(seconds, NOWHERE, &[]);
        self.settle_doors();
    }

    fn settle_doors(&mut self) {
        let mut floor = None;
        for index in 0..self.doors.len() {
            self.slide_door(index, SECONDS_TO_SLIDE, NOWHERE, &[], &mut floor);
        }
        self.adopt(floor);
    }

    /// Works a switch for doors, wherever the robot is.
    pub fn press(&mut self, index: usize) {
        let state = &mut self.switches[index];
        state.seconds_left = match self.now.level.plan().switches[index].seconds {
            Some(whole_time) => whole_time,
            None if state.seconds_left == 0.0 => f64::INFINITY,
            None => 0.0,
        };
        self.settle_doors();
    }

    /// For each door, whether it is open now, or may be once a switch's time is up.
    pub fn door_prospects(&self) -> Vec<bool> {
        let mut prospects = self.door_settings();
        for (switch, state) in self.now.level.plan().switches.iter().zip(&self.switches) {
            for &number in switch.doors.iter().filter(|_| state.seconds_left > 0.0 && state.seconds_left.is_finite()) {
                prospects[number - 1] = true;
            }
        }
        prospects
    }

    /// For each door, whether it is open or opening.
    pub fn door_settings(&self) -> Vec<bool> {
        (0..self.doors.len()).map(|index| self.is_set_open(index)).collect()
    }

    /// The floor with each door wide open or shut, and without the crates that move.
    pub fn with_doors_set(arena: &Arena, settings: &[bool]) -> Arena {
        let mut floor = Self::at_its_clearest(arena).floor().clone();
        for (door, &is_open) in Self::new(arena).doors.iter().zip(settings) {
            let result = if is_open { floor.open_door(door.id) } else { floor.shut_door(door.id) };
            result.expect("it is one of this floor's doors");
        }
        arena.on_floor(floor)
    }

    /// The floor with all out of the way that could ever get out of it: doors that open, and crates on tracks.
    pub fn at_its_clearest(arena: &Arena) -> Arena {
        let plan = arena.level.plan();
        let works = Self::new(arena);
        let mut floor = arena.floor().clone();
        for (index, door) in works.doors.iter().enumerate() {
            if plan.doors[index].near.is_some() || plan.is_switched(index) {
                floor.open_door(door.id).expect("it is one of this floor's doors");
            }
        }
        for (index, state) in works.crates.iter().enumerate() {
            if plan.track_of(index).is_some() {
                floor.remove_obstacle(state.id).expect("it is one of this floor's crates");
            }
        }
        arena.on_floor(floor)
    }

    fn adopt(&mut self, floor: Option<Floor>) {
        if let Some(floor) = floor {
            self.now = Arc::new(self.now.on_floor(floor));
        }
    }

    fn work_switches(&mut self, seconds: f64, robot: Point) -> bool {
        let mut has_switched = false;
        for (switch, state) in self.now.level.plan().switches.iter().zip(&mut self.switches) {
            let is_touched = !switch.doors.is_empty() && self.now.reaches(robot, switch.at, SWITCH_REACH);
            let is_newly_touched = is_touched && !state.is_touched;
            state.is_touched = is_touched;
            state.seconds_left = match switch.seconds {
                Some(whole_time) if is_touched => whole_time,
                None if is_newly_touched && state.seconds_left == 0.0 => f64::INFINITY,
                None if is_newly_touched => 0.0,
                _ => (state.seconds_left - seconds).max(0.0),
            };
            has_switched |= is_newly_touched;
        }
        has_switched
    }

    /// How a door is set by the level, by switches and by clicks. Each of those turns it the other way.
    fn is_set_open(&self, index: usize) -> bool {
        let plan = self.now.level.plan();
        let mut is_open = plan.doors[index].open != self.doors[index].is_overridden;
        for (switch, state) in plan.switches.iter().zip(&self.switches) {
            is_open ^= state.seconds_left > 0.0 && switch.doors.contains(&(index + 1));
        }
        is_open
    }

    fn slide_door(&mut self, index: usize, seconds: f64, robot: Point, guards: &[Point], floor: &mut Option<Floor>) {
        let door = self.now.level.plan().doors[index];
        let span = Segment::new(door.from, door.to);
        let radius = self.now.radius;
        // However small `near` is, it opens for a robot that has come up against it.
        let is_near = |near: f64| guards.iter().chain([&robot]).any(|&at| span.distance(at) <= near.max(1.5 * radius));
        let opens = self.is_set_open(index) || door.near.is_some_and(is_near);
        let DoorState { id, openness: before, .. } = self.doors[index];
        let openness = (before + if opens { seconds } else { -seconds } / SECONDS_TO_SLIDE).clamp(0.0, 1.0);
        let leaf_end = if openness == 0.0 { door.to } else { span.at(1.0 - eased(openness)).into_range() };
        let is_in_doorway = !opens && span.distance(robot) < 0.999 * radius;
        if openness == before || is_in_doorway {
            return;
        }
        self.doors[index].openness = openness;
        let floor = floor.get_or_insert_with(|| self.now.floor().clone());
        // A door that is wide open keeps its whole span, and stops nothing.
        let (kind, end) =
            if leaf_end == door.from { (ObstacleKind::OpenDoor, door.to) } else { (ObstacleKind::ShutDoor, leaf_end) };
        floor
            .reshape_obstacle(id, kind, &[door.from, end])
            .expect("the level's check has taken the door, and no leaf is longer");
    }

    /// Tells whether it got there.
    fn move_crate(&mut self, index: usize, next: CrateState, robot: Point, floor: &mut Option<Floor>) -> bool {
        let [from, to] = [&self.crates[index], &next].map(|state| self.corners_of(index, state));
        let radius = self.now.radius;
        let travel = from.iter().zip(&to).map(|(one, other)| one.distance(*other)).fold(0.0, f64::max);
        let shifts = (travel / (LONGEST_SHIFT * radius)).ceil().clamp(1.0, MOST_SHIFTS);
        let least_room = plane::distance_outside(&from, robot).min(radius);
        for shift in 1..=shifts as u32 {
            let between: Vec<Point> =
                from.iter().zip(&to).map(|(one, &other)| one.lerp(other, f64::from(shift) / shifts)).collect();
            if plane::distance_outside(&between, robot) < least_room {
                return false;
            }
        }
        // Rounding can make a very thin crate cross itself, and then it stays where it was for a step.
        let has_moved = floor.get_or_insert_with(|| self.now.floor().clone()).move_obstacle(next.id, &to).is_ok();
        self.crates[index] = next;
        has_moved
    }

    fn corners_of(&self, index: usize, state: &CrateState) -> Vec<Point> {
        let plan = self.now.level.plan();
        let ring = &plan.crates[index];
        let on_track = plan.track_of(index).map_or(ring.clone(), |track| track.corners_at(ring, state.clock));
        on_track.into_iter().map(|corner| (corner + state.dragged_by).into_range()).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::ron;
    use crate::plane::Bounds;

    const STEP: f64 = 1.0 / 60.0;

    fn works_with(things: &str) -> Works {
        let text = format!("(outline: [(0,0),(20,0),(20,4),(0,4)], robot: (1,1), radius: 0.5, {things})");
        Works::new(&Arena::new(ron::parse(&text).unwrap().check().unwrap()))
    }

    fn wait(works: &mut Works, seconds: f64, robot: [f64; 2]) {
        for _ in 0..(seconds / STEP) as u32 {
            works.advance(STEP, robot.into(), &[]);
        }
    }

    fn is_open(works: &Works) -> bool {
        works.arena().floor().obstacles().next().unwrap().1.kind() == ObstacleKind::OpenDoor
    }

    #[test]
    fn a_door_opens_for_a_robot_that_comes_near_and_shuts_behind_it() {
        let mut works = works_with("doors: [(from: (10,0), to: (10,4), near: 2)]");
        let start = works.arena().clone();
        wait(&mut works, 1.0, [7.0, 2.0]);
        assert!(Arc::ptr_eq(&start, works.arena()));
        wait(&mut works, 1.0, [8.5, 2.0]);
        assert!(is_open(&works));
        wait(&mut works, 1.0, [13.0, 2.0]);
        assert!(!works.arena().floor().passes([9.0, 4.0].into(), [11.0, 4.0].into()));
    }

    #[test]
    fn a_switch_turns_its_door_once_for_each_touch() {
        let mut works = works_with("doors: [(from: (10,0), to: (10,4))], switches: [(at: (3,2), doors: [1])]");
        for is_then_open in [true, false, true] {
            wait(&mut works, 1.0, [3.0, 2.0]);
            wait(&mut works, 9.0, [6.0, 2.0]);
            assert_eq!(is_open(&works), is_then_open);
        }
    }

    #[test]
    fn a_timed_door_does_not_shut_on_the_robot() {
        let mut works =
            works_with("doors: [(from: (10,0), to: (10,4))], switches: [(at: (3,2), doors: [1], seconds: 2)]");
        wait(&mut works, 1.0, [3.0, 2.0]);
        wait(&mut works, 9.0, [10.2, 2.0]);
        assert!(is_open(&works));
        wait(&mut works, 1.0, [12.0, 2.0]);
        assert!(!is_open(&works));
    }

    #[test]
    fn a_crate_on_a_track_waits_for_the_robot_at_any_speed() {
        for seconds in [0.1, 4.0] {
            let things =
                format!("crates: [[(4,1),(5,1),(5,3),(4,3)]], tracks: [(crate: 1, by: (14,0), seconds: {seconds})]");
            let mut works = works_with(&things);
            wait(&mut works, 9.0, [12.0, 2.0]);
            let front = Bounds::of(works.arena().floor().obstacles().next().unwrap().1.corners()).max.x;
            assert!((5.0..=11.5).contains(&front) && (seconds < 1.0 || front > 11.3), "{front}");
        }
    }
}
