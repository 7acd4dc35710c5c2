//! The things that stand in a level. Each has a shape of its own, so that none relies on hue.

use bevy_egui::egui::{Color32, Shape, Vec2, vec2};

use super::Canvas;
use crate::geometry::{Point, Segment};
use crate::picture::{Ink, Stroke};

impl Canvas {
    /// A disc's radius on screen. One too small to see is drawn larger than it is.
    pub fn radius(&self, units: f64) -> f32 {
        ((units * self.lens.pixels_per_unit) as f32).max(6.0)
    }

    pub fn robot(&self, at: Point, heading: Point, radius: f64, body: Ink) {
        let (centre, radius) = (self.pos(at), self.radius(radius));
        let ahead = vec2(heading.x as f32, -heading.y as f32) * radius;
        self.painter.circle(centre, radius, self.colour(body), (1.5, self.colour(Ink::Void)));
        self.painter.circle_filled(centre + ahead * 0.4, radius * 0.5, self.colour(Ink::Panel));
        self.painter.circle_filled(centre + ahead * 0.5, radius * 0.27, self.colour(Ink::Light));
    }

    pub fn goal(&self, at: Point, radius: f64, ink: Ink) {
        let radius = self.radius(radius) * 1.25;
        self.painter.circle(self.pos(at), radius, self.colour(Ink::Void), (2.5, self.colour(ink)));
        self.dot(at, radius * 0.42, ink);
    }

    pub fn rail(&self, rail: Segment, ink: Ink) {
        self.line(&[rail.start, rail.end], 7.0, self.colour(Ink::Void), Stroke::Solid);
        self.line(&[rail.start, rail.end], 3.5, self.colour(ink), Stroke::Solid);
    }

    pub fn guard(&self, at: Point, radius: f32, colour: Color32) {
        self.polygon(at, &[[1.25, 0.0], [0.0, 1.25], [-1.25, 0.0], [0.0, -1.25]], radius, colour);
        self.dot(at, radius * 0.38, Ink::Void);
    }

    /// A gallery's guard, with its wall if it patrols one.
    pub fn post(&self, guard: Segment, radius: f32, colour: Color32) {
        if guard.start != guard.end {
            self.line(&[guard.start, guard.end], 0.6 * radius, colour, Stroke::Solid);
        }
        self.guard(guard.at(0.5), radius, colour);
    }

    /// A power cell.
    pub fn cell(&self, at: Point, radius: f64) {
        let radius = self.radius(radius);
        self.polygon(at, &[[0.6, -0.95], [0.6, 0.95], [-0.6, 0.95], [-0.6, -0.95]], radius, self.colour(Ink::Route));
        let bolt =
            [[0.2, -0.6], [-0.25, 0.05], [0.25, -0.05], [-0.2, 0.6]].map(|way| self.pos(at) + Vec2::from(way) * radius);
        self.painter.add(Shape::line(bolt.to_vec(), (radius * 0.17, self.colour(Ink::Void))));
    }

    fn polygon(&self, at: Point, corners: &[[f32; 2]], radius: f32, colour: Color32) {
        let corners = corners.iter().map(|&way| self.pos(at) + Vec2::from(way) * radius).collect();
        self.painter.add(Shape::convex_polygon(corners, colour, (1.5, self.colour(Ink::Void))));
    }

    /// Draws the eye to a place. `beat` runs from 0 to 1.
    pub fn beacon(&self, at: Point, beat: f32, ink: Ink) {
        self.ring(at, 9.0, 2.5, ink);
        self.pulse(at, 9.0, beat, ink);
    }

    pub fn pulse(&self, at: Point, radius: f32, beat: f32, ink: Ink) {
        self.painter.circle_stroke(
            self.pos(at),
            radius + 17.0 * beat,
            (2.5, self.colour(ink).gamma_multiply(1.0 - beat)),
        );
    }

    /// Something to drag.
    pub fn handle(&self, at: Point, ink: Ink) {
        self.painter.circle(self.pos(at), 6.0, self.colour(Ink::Void), (2.5, self.colour(ink)));
    }

    /// Stations at the bends, as on a metro map.
    pub fn route(&self, path: &[Point], ink: Ink, stroke: Stroke) {
        self.line(path, 3.5, self.colour(ink), stroke);
        for &bend in path {
            self.painter.circle(self.pos(bend), 4.0, self.colour(Ink::Void), (2.0, self.colour(ink)));
        }
    }

    pub fn cross(&self, at: Point, ink: Ink) {
        for arm in [vec2(7.0, 7.0), vec2(7.0, -7.0)] {
            self.painter.line_segment([self.pos(at) - arm, self.pos(at) + arm], (3.0, self.colour(ink)));
        }
    }
}
