//! Paints marks with egui, on the floor or in a panel.

use bevy_egui::egui::{self, Color32, Pos2, Rect, Vec2, vec2};

use super::{bold, colour};
use crate::geometry::{Point, Segment};
use crate::picture::{Fill, Ink, Lens, Mark, Stroke, Theme};
use crate::plane::Bounds;

const DASH_LENGTH: f64 = 8.0;
const GAP_LENGTH: f64 = 6.0;
const TAG_PADDING: Vec2 = vec2(8.0, 3.0);
/// Between words and the edge of the room.
const WORDS_MARGIN: f32 = 3.0;
/// A corner's number may stand so far above or below the room, rather than cross to the other side of its wall.
const LABEL_OVERHANG: f32 = 10.0;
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

pub(crate) fn rect_of(bounds: Bounds) -> Rect {
    Rect::from_min_max(pos_of(bounds.min), pos_of(bounds.max))
}

pub(crate) struct MarkPainter<'a> {
    pub painter: &'a egui::Painter,
    pub lens: Lens,
    pub theme: Theme,
    /// Words about a place in it are kept within it.
    pub room: Option<Rect>,
}

impl MarkPainter<'_> {
    pub fn paint(&self, mark: &Mark) {
        match *mark {
            Mark::Area { ref region, ink, opacity } => self.fill(region, self.colour(ink).gamma_multiply(opacity)),
            Mark::Line { ref points, ink, width, stroke } => self.line(points, width, self.colour(ink), stroke),
            Mark::Segments { ref segments, ink, width, opacity } => {
                for &segment in segments {
                    self.segment(segment, width, self.colour(ink).gamma_multiply(opacity));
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
                let galley = self.painter.layout_no_wrap(text.clone(), bold(size), self.colour(ink));
                let rect = self.place_words(at, shift, galley.size(), vec2(WORDS_MARGIN, -LABEL_OVERHANG));
                self.painter.galley(rect.min, galley, self.colour(ink));
            }
            Mark::Tag { at, shift, ref text, ink } => self.tag(at, shift, text, ink),
        }
    }

    fn colour(&self, ink: Ink) -> Color32 {
        colour(ink, self.theme)
    }

    fn pos(&self, point: Point) -> Pos2 {
        pos_of(self.lens.to_pixel(point))
    }

    fn place_words(&self, at: Point, shift: Point, size: Vec2, margin: Vec2) -> Rect {
        let anchor = self.pos(at);
        let shift = vec2(shift.x as f32, -shift.y as f32);
        match self.room {
            Some(room) if room.contains(anchor) => kept_within(room.shrink2(margin), anchor, shift, size),
            _ => Rect::from_center_size(anchor + shift, size),
        }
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
        if stroke == Stroke::Dashed {
            return self.dashes(points, width, colour);
        }
        for link in points.windows(2) {
            self.segment(Segment::new(link[0], link[1]), width, colour);
        }
        if width > WIDEST_UNJOINED_LINE {
            for &joint in points {
                self.painter.circle_filled(self.pos(joint), width / 2.0, colour);
            }
        }
    }

    fn segment(&self, segment: Segment, width: f32, colour: Color32) {
        if let Some(visible) = self.visible(self.in_pixels(segment), width) {
            self.painter.line_segment([pos_of(visible.start), pos_of(visible.end)], (width, colour));
        }
    }

    /// They run on from link to link, so that a curve of short links is dashed too.
    fn dashes(&self, points: &[Point], width: f32, colour: Color32) {
        const PERIOD: f64 = DASH_LENGTH + GAP_LENGTH;
        let mut travelled = 0.0;
        for link in points.windows(2) {
            let pixels = self.in_pixels(Segment::new(link[0], link[1]));
            // Zoomed in, a whole link can be millions of dashes long.
            if let Some(visible) = self.visible(pixels, width) {
                let length = visible.length();
                let mut start = -((travelled + pixels.start.distance(visible.start)) % PERIOD);
                while start < length {
                    let [from, to] = [start.max(0.0), (start + DASH_LENGTH).min(length)];
                    if from < to {
                        self.painter
                            .line_segment([from, to].map(|end| pos_of(visible.at(end / length))), (width, colour));
                    }
                    start += PERIOD;
                }
            }
            travelled += pixels.length();
        }
    }

    fn in_pixels(&self, segment: Segment) -> Segment {
        Segment::new(self.lens.to_pixel(segment.start), self.lens.to_pixel(segment.end))
    }

    fn visible(&self, pixels: Segment, width: f32) -> Option<Segment> {
        bounds_of(self.painter.clip_rect().expand(width)).clip(pixels)
    }

    fn tag(&self, at: Point, shift: Point, text: &str, ink: Ink) {
        let most_width = self.room.map_or(f32::INFINITY, |room| room.width() - 2.0 * (WORDS_MARGIN + TAG_PADDING.x));
        let galley = self.painter.layout(text.into(), bold(Mark::TAG_TEXT_SIZE), self.colour(Ink::Void), most_width);
        let pill = self.place_words(at, shift, galley.size() + 2.0 * TAG_PADDING, Vec2::splat(WORDS_MARGIN));
        self.painter.rect_filled(pill, 12.0, self.colour(ink));
        self.painter.galley(pill.min + TAG_PADDING, galley, self.colour(Ink::Void));
    }
}

/// Words that do not fit on their side of the anchor go to the other side, so as not to be pushed over it.
fn kept_within(room: Rect, anchor: Pos2, shift: Vec2, size: Vec2) -> Rect {
    let mut centre = anchor + shift;
    for axis in 0..2 {
        let low = room.min[axis] + size[axis] / 2.0;
        let high = room.max[axis] - size[axis] / 2.0;
        let is_pushed_back = if shift[axis] < 0.0 { centre[axis] < low } else { centre[axis] > high };
        if is_pushed_back {
            centre[axis] = anchor[axis] - shift[axis];
        }
        centre[axis] = centre[axis].min(high).max(low);
    }
    Rect::from_center_size(centre, size)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tag_stays_in_the_room_and_off_its_place() {
        for room in [[0.0, 54.0, 1280.0, 678.0], [0.0, 86.0, 390.0, 700.0]] {
            let room = Rect::from_x_y_ranges(room[0]..=room[2], room[1]..=room[3]);
            let inner = room.shrink(4.0);
            for anchor in [inner.left_top(), inner.center_top(), inner.right_bottom(), inner.left_center()] {
                for (shift, width) in [(vec2(0.0, -34.0), 300.0), (vec2(0.0, 22.0), 300.0), (vec2(-64.0, 0.0), 90.0)] {
                    let tag = kept_within(room, anchor, shift, vec2(width, 24.0));
                    assert!(room.contains_rect(tag) && !tag.contains(anchor), "{anchor} {shift}");
                }
            }
        }
    }
}
