//! Draws smooth lines and dots at places in the level.

use bevy_egui::egui::{self, Align2, Color32, Pos2, Shape};

use super::layout::bounds_of;
use super::{pos_of, theme};
use crate::geometry::{Point, Segment};
use crate::picture::{Ink, Lens, Stroke, Tessellation, Theme};

pub(in crate::game) struct Canvas {
    pub painter: egui::Painter,
    pub lens: Lens,
    pub theme: Theme,
}

impl Canvas {
    pub fn colour(&self, ink: Ink) -> Color32 {
        theme::colour(ink, self.theme)
    }

    pub fn pos(&self, point: Point) -> Pos2 {
        pos_of(self.lens.to_pixel(point))
    }

    pub fn dot(&self, at: Point, radius: f32, ink: Ink) {
        self.painter.circle_filled(self.pos(at), radius, self.colour(ink));
    }

    pub fn ring(&self, at: Point, radius: f32, width: f32, ink: Ink) {
        self.painter.circle_stroke(self.pos(at), radius, (width, self.colour(ink)));
    }

    pub fn label(&self, at: Point, shift: egui::Vec2, text: &str, size: f32, ink: Ink) {
        self.painter.text(self.pos(at) + shift, Align2::CENTER_CENTER, text, theme::bold(size), self.colour(ink));
    }

    /// A label on a pill, legible over anything.
    pub fn tag(&self, at: Point, shift: egui::Vec2, text: &str, ink: Ink) {
        let galley = self.painter.layout_no_wrap(text.into(), theme::bold(14.0), self.colour(Ink::Void));
        let rect = Align2::CENTER_CENTER.anchor_size(self.pos(at) + shift, galley.size());
        self.painter.rect_filled(rect.expand2(egui::vec2(8.0, 3.0)), 12.0, self.colour(ink));
        self.painter.galley(rect.min, galley, self.colour(Ink::Void));
    }

    pub fn fill(&self, triangles: &Tessellation, colour: Color32) {
        let mut mesh = egui::Mesh { indices: triangles.indices.clone(), ..Default::default() };
        triangles.points.iter().for_each(|&point| mesh.colored_vertex(self.pos(point), colour));
        self.painter.add(mesh);
    }

    pub fn line(&self, points: &[Point], width: f32, colour: Color32, stroke: Stroke) {
        // Zoomed in, a line can be millions of dashes long.
        let window = bounds_of(self.painter.clip_rect().expand(width));
        for link in points.windows(2) {
            let pixels = Segment::new(self.lens.to_pixel(link[0]), self.lens.to_pixel(link[1]));
            let Some(visible) = window.clip(pixels) else { continue };
            let ends = [pos_of(visible.start), pos_of(visible.end)];
            match stroke {
                Stroke::Dashed => self.painter.extend(Shape::dashed_line(&ends, (width, colour), 8.0, 6.0)),
                Stroke::Solid => _ = self.painter.line_segment(ends, (width, colour)),
            }
        }
        if stroke == Stroke::Solid && width > 2.0 && colour.is_opaque() {
            points.iter().for_each(|&joint| _ = self.painter.circle_filled(self.pos(joint), width / 2.0, colour));
        }
    }
}
