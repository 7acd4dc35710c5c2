//! Stealth: collect the cells and reach the exit. Being seen fills an alarm.

use super::sentries::Sentry;
use super::{Outcome, Stars};
use crate::cancel::{Cancel, Cancelled};
use crate::geometry::Point;
use crate::robot::{Arena, Works, is_bump};

/// In robot radii a second.
pub(crate) const SPEED: f64 = 14.0;
/// Cells and the exit are reached from this many robot radii away, if no wall is between.
pub(crate) const REACH: f64 = 1.8;
/// Under a guard who sees all round, and in a cone, which is crossed sooner.
const SECONDS_TO_FILL: f64 = 0.9;
const SECONDS_TO_FILL_IN_A_CONE: f64 = 0.4;
const SECONDS_TO_DRAIN: f64 = 6.0;
/// The fullest that the alarm may have been for two stars.
const TWO_STAR_ALARM: f64 = 0.5;
/// A slow frame is cut into this many steps a second, so that no beam is jumped.
const STEPS_PER_SECOND: f64 = 120.0;
const LONGEST_STEP: f64 = 1.0 / STEPS_PER_SECOND;

#[cfg_attr(not(feature = "game"), allow(dead_code))]
#[derive(Clone, Copy)]
pub(crate) enum Steering {
    /// A direction of length 1, or 0 to stand.
    Heading(Point),
    Towards(Point),
}

#[derive(Clone)]
pub(crate) struct Stealth {
    pub clock: f64,
    pub robot: Point,
    pub cells_left: Vec<Point>,
    /// From 0 to 1, now and at its worst.
    pub alarm: f64,
    pub worst_alarm: f64,
    pub is_seen: bool,
    /// Whether it is pushing against a wall, and whether it is at the exit with cells still to collect.
    pub is_bumping: bool,
    pub is_locked_out: bool,
    /// The seconds until the cameras come back on.
    pub power_cut: f64,
    pub works: Works,
    /// How often the robot has worked a switch for doors.
    pub switches_worked: u32,
    pub outcome: Option<Outcome>,
}

impl Stealth {
    pub fn new(arena: &Arena) -> Self {
        let cells_left = arena.level.plan().cells.clone();
        Self {
            clock: 0.0,
            robot: arena.start,
            cells_left,
            alarm: 0.0,
            worst_alarm: 0.0,
            is_seen: false,
            is_bumping: false,
            is_locked_out: false,
            power_cut: 0.0,
            works: Works::new(arena),
            switches_worked: 0,
            outcome: None,
        }
    }

    pub fn advance(&mut self, seconds: f64, steering: Steering) {
        let steps = (seconds / LONGEST_STEP).ceil();
        for _ in 0..steps as usize {
            if self.outcome.is_some() {
                break;
            }
            self.step(seconds / steps, steering);
        }
    }

    fn step(&mut self, seconds: f64, steering: Steering) {
        self.run_works(seconds);
        let arena = &*self.works.arena().clone();
        let stride = SPEED * arena.radius * seconds;
        let shift = match steering {
            Steering::Heading(heading) => heading * stride,
            Steering::Towards(target) => (target - self.robot).unit() * stride.min(target.distance(self.robot)),
        };
        let next = arena.slide(self.robot, shift);
        self.is_bumping = shift.length() > stride / 2.0 && is_bump(next.distance(self.robot), shift.length());
        self.robot = next;
        self.clock += seconds;

        let robot = self.robot;
        let is_reached = |&place: &Point| arena.reaches(robot, place, REACH);
        self.cells_left.retain(|cell| !is_reached(cell));

        self.power_cut = (self.power_cut - seconds).max(0.0);
        for switch in arena.level.plan().switches.iter().filter(|switch| is_reached(&switch.at)) {
            self.power_cut = self.power_cut.max(switch.power_cut().unwrap_or(0.0));
        }

        let seconds_to_fill = self.seconds_to_fill(arena);
        self.is_seen = seconds_to_fill.is_some();
        let change = seconds / seconds_to_fill.unwrap_or(-SECONDS_TO_DRAIN);
        self.alarm = (self.alarm + change).clamp(0.0, 1.0);
        self.worst_alarm = self.worst_alarm.max(self.alarm);

        let is_at_exit = arena.level.plan().goals.iter().any(is_reached);
        self.is_locked_out = is_at_exit && !self.cells_left.is_empty();
        if self.alarm >= 1.0 {
            self.outcome = Some(Outcome::Lost);
        } else if self.cells_left.is_empty() && is_at_exit {
            self.outcome = Some(Outcome::Won(self.stars()));
        }
    }

    fn run_works(&mut self, seconds: f64) {
        let level = &self.works.arena().level;
        if !level.plan().has_machinery() {
            return;
        }
        let guards = level.plan().sentries().filter(|sentry| !sentry.is_camera());
        let places: Vec<Point> = guards.map(|guard| guard.gaze(level, self.clock).eye).collect();
        self.switches_worked += u32::from(self.works.advance(seconds, self.robot, &places));
    }

    pub fn is_awake(&self, sentry: Sentry<'_>) -> bool {
        !(sentry.is_camera() && self.power_cut > 0.0)
    }

    /// `None` while no one sees the robot.
    fn seconds_to_fill(&self, arena: &Arena) -> Option<f64> {
        let awake = arena.level.plan().sentries().filter(|&sentry| self.is_awake(sentry));
        let noticed = awake.filter_map(|sentry| {
            let gaze = sentry.gaze(&arena.level, self.clock);
            let seconds = if gaze.has_cone() { SECONDS_TO_FILL_IN_A_CONE } else { SECONDS_TO_FILL };
            sentry.notices(arena, gaze, self.robot, 0.0).then_some(seconds)
        });
        noticed.reduce(f64::min)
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
        Self { clock, ..Self::new(arena) }.driven(points, timing, cancel, |_| {})
    }

    /// Where a replay has the robot, and when. That is what a hint shows, since a stored way may slide along walls.
    #[cfg(feature = "game")]
    pub fn track(
        arena: &Arena,
        points: &[Point],
        timing: &[f64],
        cancel: &Cancel,
    ) -> Result<Vec<(f64, Point)>, Cancelled> {
        let mut track = vec![(0.0, arena.start)];
        Self::new(arena).driven(points, timing, cancel, |game| {
            if track[track.len() - 1].1 != game.robot {
                track.push((game.clock, game.robot));
            }
        })?;
        Ok(track)
    }

    fn driven(
        mut self,
        points: &[Point],
        timing: &[f64],
        cancel: &Cancel,
        mut watch: impl FnMut(&Self),
    ) -> Result<Self, Cancelled> {
        let mut departure = 0.0;
        for (&point, &arrival) in points.iter().zip(timing) {
            let from = self.robot;
            let seconds = arrival - departure;
            let frames = (seconds * STEPS_PER_SECOND).ceil();
            for frame in 1..=frames as u32 {
                cancel.check()?;
                let due = from.lerp(point, f64::from(frame) / frames);
                self.advance(seconds / frames, Steering::Towards(due));
                watch(&self);
            }
            departure = arrival;
        }
        Ok(self)
    }
}
