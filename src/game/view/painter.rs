//! Paints marks with egui, on the floor or in a panel.

use bevy_egui::egui::{self, Align2, Color32, Pos2, Rect, Shape, vec2};

use super::{bold, colour};
use crate::geometry::{Point, Segment};
use crate::picture::{Fill, Ink, Lens, Mark, Stroke, Theme};
use crate::plane::Bounds;

const DASH_LENGTH: f32 = 8.0;
const GAP_LENGTH: f32 = 6.0;
/// A line that is wider shows notches at its bends, unless they are rounded.
const WIDEST_UNJOINED_LINE: f32 = 2.0;

pub(crate) fn pixel_of(pos: Pos2) -> Point {
    Point::new(pos.x.into(), pos.y.into())
}

pub(crate) fn pos_of(pixel: Point) -> Pos2 {
    egui::pos2(pixel.x as f32, pixel.y as f32)
}

pub(crate) fn bounds_of(rect: Rect) -> Bounds {
    Bounds { min: pixel_of(rect.min), max: pixel_of(rect.max) }
}

pub(crate) struct MarkPainter<'a> {
    pub painter: &'a egui::Painter,
    pub lens: Lens,
    pub theme: Theme,
}

impl MarkPainter<'_> {
    pub fn paint(&self, mark: &Mark) {
        match *mark {
            Mark::Area { ref region, ink, opacity } => self.fill(region, self.colour(ink).gamma_multiply(opacity)),
            Mark::Line { ref points, ink, width, stroke } => self.line(points, width, self.colour(ink), stroke),
            Mark::Segments { ref segments, ink, width, opacity } => {
                for &segment in segments {
                    self.segment(segment, width, self.colour(ink).gamma_multiply(opacity), Stroke::Solid);
                }
            }
            Mark::Dot { at, ink, radius } => {
                self.painter.circle_filled(self.pos(at), radius, self.colour(ink));
            }
            Mark::Circle { at, ink, radius, width, opacity } => {
                self.painter.circle_stroke(self.pos(at), radius, (width, self.colour(ink).gamma_multiply(opacity)));
            }
            Mark::Tile { bounds, ink } => {
                let rect = Rect::from_two_pos(self.pos(bounds.min), self.pos(bounds.max));
                self.painter.rect_filled(rect, Mark::TILE_CORNER_RADIUS, self.colour(ink));
            }
            Mark::Label { at, shift, ref text, ink, size } => {
                self.painter.text(self.shifted(at, shift), Align2::CENTER_CENTER, text, bold(size), self.colour(ink));
            }
            Mark::Tag { at, shift, ref text, ink } => self.tag(self.shifted(at, shift), text, ink),
        }
    }

    fn colour(&self, ink: Ink) -> Color32 {
        colour(ink, self.theme)
    }

    fn pos(&self, point: Point) -> Pos2 {
        pos_of(self.lens.to_pixel(point))
    }

    fn shifted(&self, point: Point, shift: Point) -> Pos2 {
        self.pos(point) + vec2(shift.x as f32, -shift.y as f32)
    }

    fn fill(&self, region: &Fill, colour: Color32) {
        let triangles = region.triangles();
        let mut mesh = egui::Mesh { indices: triangles.indices.clone(), ..Default::default() };
        for &point in &triangles.points {
            mesh.colored_vertex(self.pos(point), colour);
        }
        self.painter.add(mesh);
    }

    fn line(&self, points: &[Point], width: f32, colour: Color32, stroke: Stroke) {
        for link in points.windows(2) {
            self.segment(Segment::new(link[0], link[1]), width, colour, stroke);
        }
        if stroke == Stroke::Solid && width > WIDEST_UNJOINED_LINE {
            for &joint in points {
                self.painter.circle_filled(self.pos(joint), width / 2.0, colour);
            }
        }
    }

    fn segment(&self, segment: Segment, width: f32, colour: Color32, stroke: Stroke) {
        // Zoomed in, a line can be millions of dashes long.
        let window = bounds_of(self.painter.clip_rect().expand(width));
        let pixels = Segment::new(self.lens.to_pixel(segment.start), self.lens.to_pixel(segment.end));
        let Some(visible) = window.clip(pixels) else { return };
        let ends = [pos_of(visible.start), pos_of(visible.end)];
        match stroke {
            Stroke::Dashed => self.painter.extend(Shape::dashed_line(&ends, (width, colour), DASH_LENGTH, GAP_LENGTH)),
            Stroke::Solid => {
                self.painter.line_segment(ends, (width, colour));
            }
        }
    }

    fn tag(&self, centre: Pos2, text: &str, ink: Ink) {
        let galley = self.painter.layout_no_wrap(text.into(), bold(Mark::TAG_TEXT_SIZE), self.colour(Ink::Void));
        let mut rect = Align2::CENTER_CENTER.anchor_size(centre, galley.size());
        // One whose place is on the screen is not cut by its sides.
        let screen = self.painter.clip_rect().shrink2(vec2(10.0, 0.0));
        if screen.contains(centre) {
            rect = rect.translate(vec2(
                (screen.left() - rect.left()).max(0.0) + (screen.right() - rect.right()).min(0.0),
                0.0,
            ));
        }
        self.painter.rect_filled(rect.expand2(vec2(8.0, 3.0)), 12.0, self.colour(ink));
        self.painter.galley(rect.min, galley, self.colour(Ink::Void));
    }
}
