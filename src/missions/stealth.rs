//! Stealth: collect the cells and reach the exit. Being seen fills an alarm.

use super::{Outcome, Stars};
use crate::cancel::{Cancel, Cancelled};
use crate::geometry::Point;
use crate::level::Rail;
use crate::robot::Arena;

/// In robot radii a second.
pub(crate) const SPEED: f64 = 14.0;
/// Cells and the exit are reached from this many robot radii away, if no wall is between.
pub(crate) const REACH: f64 = 1.8;
const SECONDS_TO_FILL: f64 = 0.9;
const SECONDS_TO_DRAIN: f64 = 6.0;
/// The fullest that the alarm may have been for two stars.
const TWO_STAR_ALARM: f64 = 0.5;
/// A slow frame is cut into this many steps a second, so that no beam is jumped.
const STEPS_PER_SECOND: f64 = 120.0;
const LONGEST_STEP: f64 = 1.0 / STEPS_PER_SECOND;

#[derive(Clone, Copy)]
pub(crate) enum Steering {
    /// A direction of length 1, or 0 to stand.
    Heading(Point),
    Towards(Point),
}

#[derive(Clone, Debug)]
pub(crate) struct Stealth {
    pub clock: f64,
    pub robot: Point,
    pub cells_left: Vec<Point>,
    /// From 0 to 1, now and at its worst.
    pub alarm: f64,
    pub worst_alarm: f64,
    pub is_seen: bool,
    pub outcome: Option<Outcome>,
}

impl Rail {
    /// The guard slows to turn at each end.
    pub fn guard_at(&self, clock: f64) -> Point {
        let round_trip = (clock / (2.0 * self.seconds) + self.phase).rem_euclid(1.0);
        let along = 1.0 - (2.0 * round_trip - 1.0).abs();
        let eased = along * along * (3.0 - 2.0 * along);
        self.segment().at(eased).into_range()
    }
}

/// Where a rail's guard stands. On a rail along a wall, rounding may put it a hair outside.
pub(crate) fn post(arena: &Arena, rail: &Rail, clock: f64) -> Point {
    let rounded = rail.guard_at(clock);
    // Only the tip of a needle is too thin to be nudged into, and there the rail ends.
    let nearer_end = || if rail.segment().fraction_of(rounded) < 0.5 { rail.from } else { rail.to };
    arena.level.nudged_inside(rounded).unwrap_or_else(nearer_end)
}

pub(crate) fn is_seen(arena: &Arena, robot: Point, clock: f64) -> bool {
    arena.level.plan().rails.iter().any(|rail| arena.level.sees(post(arena, rail, clock), robot))
}

impl Stealth {
    pub fn new(arena: &Arena) -> Self {
        let cells_left = arena.level.plan().cells.clone();
        Self { clock: 0.0, robot: arena.start, cells_left, alarm: 0.0, worst_alarm: 0.0, is_seen: false, outcome: None }
    }

    pub fn advance(&mut self, arena: &Arena, seconds: f64, steering: Steering) {
        let steps = (seconds / LONGEST_STEP).ceil();
        for _ in 0..steps as usize {
            if self.outcome.is_some() {
                break;
            }
            self.step(arena, seconds / steps, steering);
        }
    }

    fn step(&mut self, arena: &Arena, seconds: f64, steering: Steering) {
        let stride = SPEED * arena.radius * seconds;
        let shift = match steering {
            Steering::Heading(heading) => heading * stride,
            Steering::Towards(target) => (target - self.robot).unit() * stride.min(target.distance(self.robot)),
        };
        self.robot = arena.slide(self.robot, shift);
        self.clock += seconds;

        let robot = self.robot;
        let is_reached = |&place: &Point| arena.reaches(robot, place, REACH);
        self.cells_left.retain(|cell| !is_reached(cell));

        self.is_seen = is_seen(arena, robot, self.clock);
        let change = if self.is_seen { seconds / SECONDS_TO_FILL } else { -seconds / SECONDS_TO_DRAIN };
        self.alarm = (self.alarm + change).clamp(0.0, 1.0);
        self.worst_alarm = self.worst_alarm.max(self.alarm);

        if self.alarm >= 1.0 {
            self.outcome = Some(Outcome::Lost);
        } else if self.cells_left.is_empty() && arena.level.plan().goals.iter().any(is_reached) {
            self.outcome = Some(Outcome::Won(self.stars()));
        }
    }

    fn stars(&self) -> Stars {
        if self.worst_alarm == 0.0 {
            Stars::Three
        } else if self.worst_alarm <= TWO_STAR_ALARM {
            Stars::Two
        } else {
            Stars::One
        }
    }

    /// Drives to each point at an even pace, so as to arrive on time. The guards start at `clock`.
    pub fn replay(
        arena: &Arena,
        points: &[Point],
        timing: &[f64],
        clock: f64,
        cancel: &Cancel,
    ) -> Result<Self, Cancelled> {
        let mut game = Self { clock, ..Self::new(arena) };
        let mut departure = 0.0;
        for (&point, &arrival) in points.iter().zip(timing) {
            let from = game.robot;
            let seconds = arrival - departure;
            let frames = (seconds * STEPS_PER_SECOND).ceil();
            for frame in 1..=frames as u32 {
                cancel.check()?;
                let due = from.lerp(point, f64::from(frame) / frames);
                game.advance(arena, seconds / frames, Steering::Towards(due));
            }
            departure = arrival;
        }
        Ok(game)
    }
}
