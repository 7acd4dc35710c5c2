//! What stealth, the heist and the editor all draw: guards, their rounds, and what is to be taken from them.

use super::Canvas;
use crate::geometry::{Point, Segment};
use crate::level::{PatrolWay, Plan};
use crate::missions::sentries::{Gaze, Sentry};
use crate::picture::{Ink, Mark, fittings};
use crate::plane::angles::direction;
use crate::robot::Arena;

/// In points.
const ARROW_HEAD: f64 = 8.0;
const SWEEP_RADIUS: f32 = 60.0;

impl Canvas<'_> {
    pub fn sentry(&mut self, sentry: Sentry<'_>, gaze: Gaze, radius: f32, ink: Ink) {
        match gaze.sensor.facing().map(direction) {
            None => self.guard(gaze.eye, radius, ink),
            Some(facing) if sentry.is_camera() => self.camera(gaze.eye, facing, radius, ink),
            Some(facing) => self.facing_guard(gaze.eye, facing, radius, ink),
        }
    }

    pub fn rounds(&mut self, plan: &Plan) {
        let walking = plan.patrols.iter().filter(|patrol| patrol.way != PatrolWay::Still);
        self.round(walking.flat_map(|patrol| patrol.rails()).collect());
        for rail in &plan.rails {
            self.rail(rail.segment(), Ink::Watch);
        }
        for camera in plan.cameras.iter().filter(|camera| camera.sweep > 0.0) {
            self.sweep(camera.at, SWEEP_RADIUS, camera.facing, camera.sweep + camera.cone);
        }
    }

    /// An arc across all that a camera turns to see. Its radius is in points, and its width in degrees.
    pub fn sweep(&mut self, at: Point, radius: f32, facing: f64, width: f64) {
        let arc = fittings::arc(at, self.units(radius), facing - width / 2.0, width);
        self.add(Mark::line(arc.clone(), Ink::Void, 4.0));
        self.add(Mark::line(arc.clone(), Ink::Watch, 1.5));
        for end in [arc[0], arc[arc.len() - 1]] {
            self.round_badge(end, 3.0, Ink::Watch);
        }
    }

    /// With a stop at each bend, which tells it from the border of a cone.
    pub fn round(&mut self, legs: Vec<Segment>) {
        self.add(Mark::segments(legs.clone(), Ink::Void, 4.0));
        self.add(Mark::segments(legs.clone(), Ink::Watch, 1.5));
        for stop in legs.iter().flat_map(|leg| [leg.start, leg.end]) {
            self.round_badge(stop, 3.0, Ink::Watch);
        }
    }

    /// With the switches for cameras. The exit is grey while anything is left.
    pub fn loot_and_exits(&mut self, arena: &Arena, left: &[Point]) {
        let plan = arena.level.plan();
        for switch in plan.switches.iter().filter(|switch| switch.doors.is_empty()) {
            self.switch(switch.at, arena.radius, Ink::Light);
        }
        for &cell in left {
            self.power_cell(cell, arena.radius);
        }
        for &exit in &plan.goals {
            self.goal(exit, arena.radius, if left.is_empty() { Ink::Goal } else { Ink::Muted });
        }
    }

    /// Nothing, for a way that is too short to show.
    pub fn arrow(&mut self, way: &[Point], ink: Ink) {
        let head = ARROW_HEAD / self.lens.pixels_per_unit;
        let Some(&tip) = way.last() else { return };
        let Some(&tail) = way.iter().rfind(|point| point.distance(tip) > 2.0 * head) else { return };
        let back = (tail - tip).unit() * head;
        let barbs = [tip + back + back.perp() * 0.7, tip, tip + back - back.perp() * 0.7];
        for (ink, casing) in [(Ink::Void, 2.0), (ink, 0.0)] {
            self.add(Mark::dashed(way, ink, 1.8 + casing));
            self.add(Mark::line(barbs, ink, 2.2 + casing));
        }
    }
}
