//! The things that stand in a level, as marks. Each has a shape of its own, so that none relies on hue.
//!
//! A radius of type `f64` is in the level's units, and one of type `f32` is in points.

use super::Canvas;
use crate::geometry::{Point, Segment};
use crate::picture::{Fill, Ink, Mark, Stroke};

/// A disc that would be smaller on screen is drawn larger than it is.
const LEAST_RADIUS: f32 = 6.0;
/// The dark line that sets a glyph off from lit floor.
const RIM_WIDTH: f32 = 1.5;
const BEACON_RADIUS: f32 = 9.0;
const PULSE_GROWTH: f32 = 17.0;

const DIAMOND: [[f64; 2]; 4] = [[1.25, 0.0], [0.0, 1.25], [-1.25, 0.0], [0.0, -1.25]];
const LEAST_ROBOT_RADIUS: f32 = 8.0;
const TREADS: u8 = 4;

const BODY: [[f64; 2]; 4] = [[0.64, -0.5], [0.64, 0.5], [-0.64, 0.5], [-0.64, -0.5]];
const LAMP: [[f64; 2]; 4] = [[0.95, -0.36], [0.95, 0.36], [0.3, 0.16], [0.3, -0.16]];
const DART: [[f64; 2]; 4] = [[1.6, 0.0], [-0.2, 1.05], [-1.0, 0.0], [-0.2, -1.05]];
const CAMERA_BODY: [[f64; 2]; 4] = [[0.5, -0.55], [0.5, 0.55], [-0.8, 0.55], [-0.8, -0.55]];
const CAMERA_HOOD: [[f64; 2]; 4] = [[1.25, -0.6], [1.25, 0.6], [0.4, 0.2], [0.4, -0.2]];
const BOX: [[f64; 2]; 4] = [[0.9, -0.9], [0.9, 0.9], [-0.9, 0.9], [-0.9, -0.9]];
const BATTERY: [[f64; 2]; 4] = [[0.6, -0.95], [0.6, 0.95], [-0.6, 0.95], [-0.6, -0.95]];
const BOLT: [[f64; 2]; 4] = [[0.2, 0.6], [-0.25, -0.05], [0.25, 0.05], [-0.2, -0.6]];
const CROSS: [[f64; 2]; 4] = [[-1.0, -1.0], [1.0, 1.0], [-1.0, 1.0], [1.0, -1.0]];

impl Canvas<'_> {
    /// A disc's radius on screen.
    pub fn radius(&self, units: f64) -> f32 {
        ((units * self.lens.pixels_per_unit) as f32).max(LEAST_RADIUS)
    }

    pub fn dot(&mut self, at: Point, radius: f32, ink: Ink) {
        self.add(Mark::Dot { at, ink, radius });
    }

    pub fn circle(&mut self, at: Point, radius: f32, width: f32, ink: Ink) {
        self.add(Mark::circle(at, ink, radius, width));
    }

    /// Centred `rise` points above its place.
    pub fn label(&mut self, at: Point, rise: f32, text: &str, size: f32, ink: Ink) {
        self.add(Mark::Label { at, shift: Point::new(0.0, rise.into()), text: text.into(), ink, size });
    }

    /// Centred `rise` points above its place.
    pub fn tag(&mut self, at: Point, rise: f32, text: &str, ink: Ink) {
        self.add(Mark::Tag { at, shift: Point::new(0.0, rise.into()), text: text.into(), ink });
    }

    /// A body between two tracks, with a lamp in front. The tracks have rolled `travel` robot radii.
    pub fn robot(&mut self, at: Point, heading: Point, radius: f64, travel: f64, ink: Ink) {
        let radius = self.radius(radius).max(LEAST_ROBOT_RADIUS);
        let ahead = heading * self.units(radius);
        let place = |forward: f64, left: f64| at + ahead * forward + ahead.perp() * left;
        for side in [-0.62, 0.62] {
            let track = [place(-0.52, side), place(0.52, side)];
            self.add(Mark::line(track, Ink::Void, 0.42 * radius + 2.0 * RIM_WIDTH));
            self.add(Mark::line(track, Ink::Muted, 0.42 * radius));
            for tread in
                (0..TREADS).map(|tread| (f64::from(tread) + (2.0 * travel).fract()) / f64::from(TREADS) * 1.2 - 0.6)
            {
                self.add(Mark::line(
                    [place(tread, side - 0.2), place(tread, side + 0.2)],
                    Ink::Void,
                    (0.09 * radius).min(2.0),
                ));
            }
        }
        self.turned_shape(at, heading, BODY, radius, ink);
        self.add(Mark::line([place(-0.36, -0.26), place(-0.36, 0.26)], Ink::Raised, (0.12 * radius).min(2.0)));
        self.turned_shape(at, heading, LAMP, radius, Ink::Light);
    }

    pub fn goal(&mut self, at: Point, radius: f64, ink: Ink) {
        let radius = self.radius(radius) * 1.25;
        self.hollow_dot(at, radius, 2.5, ink);
        self.dot(at, radius * 0.42, ink);
    }

    pub fn rail(&mut self, rail: Segment, ink: Ink) {
        self.add(Mark::line([rail.start, rail.end], Ink::Void, 7.0));
        self.add(Mark::line([rail.start, rail.end], ink, 3.5));
    }

    /// A rail with a handle at each end.
    pub fn movable_rail(&mut self, rail: Segment, ink: Ink) {
        self.rail(rail, ink);
        self.handle(rail.start, ink);
        self.handle(rail.end, ink);
    }

    pub fn guard(&mut self, at: Point, radius: f32, ink: Ink) {
        self.convex_shape(at, DIAMOND, radius, ink);
        self.dot(at, radius * 0.38, Ink::Void);
    }

    /// One who looks one way has a pointed nose.
    pub fn facing_guard(&mut self, at: Point, facing: Point, radius: f32, ink: Ink) {
        self.turned_shape(at, facing, DART, radius, ink);
        self.dot(at, radius * 0.34, Ink::Void);
    }

    pub fn camera(&mut self, at: Point, facing: Point, radius: f32, ink: Ink) {
        self.turned_shape(at, facing, CAMERA_HOOD, radius, ink);
        self.turned_shape(at, facing, CAMERA_BODY, radius, ink);
    }

    /// Badges have a dark rim, and room for a number.
    pub fn round_badge(&mut self, at: Point, radius: f32, ink: Ink) {
        self.dot(at, radius + 1.5, Ink::Void);
        self.dot(at, radius, ink);
    }

    pub fn square_badge(&mut self, at: Point, radius: f32, ink: Ink) {
        self.convex_shape(at, BOX, radius + 1.5, Ink::Void);
        self.convex_shape(at, BOX, radius, ink);
    }

    /// The sign for power: a ring with a bar through its top.
    pub fn switch(&mut self, at: Point, radius: f64, ink: Ink) {
        let radius = self.radius(radius);
        let up = Point::new(0.0, self.units(radius));
        self.dot(at, radius * 1.15, Ink::Void);
        self.circle(at, radius * 0.75, 0.22 * radius, ink);
        self.add(Mark::line([at, at + up], Ink::Void, 0.55 * radius));
        self.add(Mark::line([at, at + up], ink, 0.22 * radius));
    }

    /// One that may be taken at any time is tied with string, in place of a number.
    pub fn parcel(&mut self, at: Point, radius: f64, number: Option<usize>, ink: Ink) {
        let radius = self.radius(radius).max(8.0);
        self.convex_shape(at, BOX, radius, ink);
        if let Some(number) = number {
            self.label(at, 0.0, &number.to_string(), (1.4 * radius).min(22.0).round(), Ink::Void);
        } else {
            let [east, north, west, south] = self.placed(at, DIAMOND, 0.72 * radius);
            self.add(Mark::segments(vec![Segment::new(west, east), Segment::new(south, north)], Ink::Void, 1.8));
        }
    }

    /// A gallery's guard, with its wall if it patrols one.
    pub fn gallery_guard(&mut self, guard: Segment, radius: f32, ink: Ink) {
        if guard.start != guard.end {
            self.add(Mark::line([guard.start, guard.end], ink, 0.6 * radius));
        }
        self.guard(guard.at(0.5), radius, ink);
    }

    pub fn power_cell(&mut self, at: Point, radius: f64) {
        let radius = self.radius(radius);
        self.convex_shape(at, BATTERY, radius, Ink::Route);
        self.add(Mark::line(self.placed(at, BOLT, radius), Ink::Void, radius * 0.17));
    }

    /// Draws the eye to a place.
    pub fn beacon(&mut self, at: Point, ink: Ink) {
        self.circle(at, BEACON_RADIUS, 2.5 + RIM_WIDTH, Ink::Void);
        self.circle(at, BEACON_RADIUS, 2.5, ink);
        self.pulse(at, BEACON_RADIUS, ink);
    }

    pub fn pulse(&mut self, at: Point, radius: f32, ink: Ink) {
        let radius = radius + PULSE_GROWTH * self.beat;
        self.add(Mark::Circle { at, ink, radius, width: 2.5, opacity: 1.0 - self.beat });
    }

    /// A ring that spreads and fades as `age` runs from 0 to 1.
    pub fn ripple(&mut self, at: Point, age: f32, ink: Ink) {
        self.add(Mark::Circle { at, ink, radius: 12.0 + 2.0 * PULSE_GROWTH * age, width: 3.0, opacity: 1.0 - age });
    }

    /// Something to drag.
    pub fn handle(&mut self, at: Point, ink: Ink) {
        self.hollow_dot(at, 6.0, 2.5, ink);
    }

    /// Stations at the bends, as on a metro map.
    pub fn route(&mut self, path: &[Point], ink: Ink, stroke: Stroke) {
        self.add(Mark::Line { points: path.to_vec(), ink: Ink::Void, width: 3.5 + RIM_WIDTH, stroke });
        self.add(Mark::Line { points: path.to_vec(), ink, width: 3.5, stroke });
        for &bend in path {
            self.hollow_dot(bend, 4.0, 2.0, ink);
        }
    }

    pub fn cross_hair(&mut self, at: Point, ink: Ink) {
        let arms = self.placed(Point::default(), DIAMOND, 11.0).map(|tip| Segment::new(at + tip * 0.35, at + tip));
        self.add(Mark::segments(arms.into(), Ink::Void, 5.0));
        self.add(Mark::segments(arms.into(), ink, 2.0));
    }

    pub fn cross(&mut self, at: Point, ink: Ink) {
        let tips = self.placed(at, CROSS, 7.0);
        self.add(Mark::segments(vec![Segment::new(tips[0], tips[1]), Segment::new(tips[2], tips[3])], ink, 3.0));
    }

    fn hollow_dot(&mut self, at: Point, radius: f32, width: f32, ink: Ink) {
        self.dot(at, radius, Ink::Void);
        self.circle(at, radius, width, ink);
    }

    fn convex_shape(&mut self, at: Point, shape: [[f64; 2]; 4], radius: f32, ink: Ink) {
        self.turned_shape(at, Point::new(1.0, 0.0), shape, radius, ink);
    }

    fn turned_shape(&mut self, at: Point, facing: Point, shape: [[f64; 2]; 4], radius: f32, ink: Ink) {
        let corners = shape.map(|[ahead, left]| at + (facing * ahead + facing.perp() * left) * self.units(radius));
        self.add(Mark::Area { region: Fill::of_convex(vec![corners.into()]), ink, opacity: 1.0 });
        self.add(Mark::border(&corners, Ink::Void, RIM_WIDTH));
    }

    fn placed(&self, at: Point, shape: [[f64; 2]; 4], radius: f32) -> [Point; 4] {
        shape.map(|offset| at + Point::from(offset) * self.units(radius))
    }

    pub(super) fn units(&self, points: f32) -> f64 {
        f64::from(points) / self.lens.pixels_per_unit
    }
}
