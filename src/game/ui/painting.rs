//! Draws a picture's marks in the window.

use bevy_egui::egui::{Rect, vec2};

use super::Canvas;
use crate::picture::{Mark, Tessellation};

/// Marks with their areas cut into triangles, which is slow enough to do only once.
pub(in crate::game) struct Painting(Vec<(Mark, Tessellation)>);

impl Painting {
    pub fn of(marks: Vec<Mark>) -> Self {
        let triangles = |mark: &Mark| {
            if let Mark::Area { ring, .. } = mark { Tessellation::of(ring) } else { Tessellation::default() }
        };
        let mut marks: Vec<_> =
            marks.into_iter().map(|mark| (triangles(&mark), mark)).map(|(cut, mark)| (mark, cut)).collect();
        marks.sort_by_key(|(mark, _)| !matches!(mark, Mark::Area { .. }));
        Self(marks)
    }
}

impl Canvas {
    pub fn paint(&self, painting: &Painting) {
        for (mark, triangles) in &painting.0 {
            match *mark {
                Mark::Area { ink, opacity, .. } => self.fill(triangles, self.colour(ink).gamma_multiply(opacity)),
                Mark::Line { ref points, ink, width, stroke } => self.line(points, width, self.colour(ink), stroke),
                Mark::Dot { at, ink, radius } => self.dot(at, radius, ink),
                Mark::Tile { bounds, ink } => {
                    self.painter.rect_filled(
                        Rect::from_two_pos(self.pos(bounds.min), self.pos(bounds.max)),
                        4,
                        self.colour(ink),
                    );
                }
                Mark::Label { at, shift, ref text, ink, size } => {
                    self.label(at, vec2(shift.x as f32, -shift.y as f32), text, size, ink)
                }
            }
        }
    }
}
