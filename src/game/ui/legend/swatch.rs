//! A scrap of floor with one mark on it, drawn by the same glyphs as in a level.

use bevy_egui::egui::{Rect, Ui, Vec2, vec2};

use super::symbol::Symbol;
use crate::floor::ObstacleKind;
use crate::game::ui::Widgets;
use crate::game::view::{Canvas, MarkPainter, pixel_of};
use crate::geometry::{Point, Segment};
use crate::picture::{Ink, Lens, Mark, Pattern, fittings};
use crate::plane::{self, Bounds};

pub(super) const SIZE: Vec2 = vec2(36.0, 24.0);

/// In points, from the swatch's middle.
const MIDDLE: Point = Point::new(0.0, 0.0);
const LEFT: Point = Point::new(-12.0, 0.0);
const RIGHT: Point = Point::new(12.0, 0.0);
const PATCH: Bounds = Bounds { min: Point::new(-16.0, -10.0), max: Point::new(16.0, 10.0) };
const WEDGE: [Point; 4] =
    [Point::new(-15.0, 0.0), Point::new(12.0, -9.0), Point::new(15.0, 0.0), Point::new(12.0, 9.0)];
const RADIUS: f64 = 8.0;

pub(super) fn paint(ui: &Ui, symbol: Symbol, rect: Rect) {
    let painter = ui.painter_at(rect);
    painter.rect_filled(rect, Mark::TILE_CORNER_RADIUS, ui.ink(Ink::Floor));
    let lens = Lens::upright(pixel_of(rect.center()));
    let painter = MarkPainter { painter: &painter, lens, theme: ui.theme(), room: None };
    for mark in Canvas::sketch(|canvas| draw(canvas, symbol)) {
        painter.paint(&mark);
    }
}

fn draw(canvas: &mut Canvas, symbol: Symbol) {
    let fitting = |kind, corners: &[Point]| fittings::marks(kind, corners, corners, 0.8);
    match symbol {
        Symbol::Reach => canvas.reach_border(&WEDGE),
        Symbol::NextDash => dots(canvas, Ink::Route),
        Symbol::Parcel => canvas.parcel(MIDDLE, RADIUS, Some(1), Ink::Light),
        Symbol::AnyParcel => canvas.parcel(MIDDLE, RADIUS, None, Ink::Light),
        Symbol::Loot => canvas.power_cell(MIDDLE, 1.25 * RADIUS),
        Symbol::Exit => canvas.goal(MIDDLE, 0.9 * RADIUS, Ink::Goal),
        Symbol::Cone => {
            canvas.add(Mark::area(WEDGE.into(), Ink::ConeFar, 1.0));
            canvas.cone_border(&WEDGE);
        }
        Symbol::Camera => canvas.camera(MIDDLE, RIGHT.unit(), 10.0, Ink::Text),
        Symbol::Sweep => canvas.sweep(Point::new(0.0, -14.0), 19.0, 90.0, 90.0),
        Symbol::Rail => canvas.rail(Segment::new(LEFT, RIGHT), Ink::Watch),
        Symbol::GuardedWall => canvas.gallery_guard(Segment::new(LEFT, RIGHT), 7.0, Ink::Light),
        Symbol::Round => canvas.round(vec![Segment::new(LEFT, RIGHT)]),
        Symbol::Arrow => canvas.arrow(&[LEFT, RIGHT], Ink::Text),
        Symbol::FutureCone => canvas.future_cone(&WEDGE, Ink::Watch),
        Symbol::FlashStripes | Symbol::WatchedStripes => stripes(canvas),
        Symbol::DarkDots => dots(canvas, Ink::Unearned),
        Symbol::DarkCross => canvas.cross(MIDDLE, Ink::Text),
        Symbol::CameraRing => {
            let [camera, handle] = [LEFT * 0.75, RIGHT * 0.8];
            canvas.add(Mark::line([camera, handle], Ink::Route, 2.0));
            canvas.handle(handle, Ink::Route);
            canvas.round_badge(camera, 7.0, Ink::Route);
        }
        Symbol::Uncharted => {
            canvas.circle(MIDDLE, 9.0, 2.5, Ink::Pocket);
            canvas.label(MIDDLE, 0.0, "?", 13.0, Ink::Text);
        }
        Symbol::Door => canvas.add_all(fitting(ObstacleKind::ShutDoor, &[LEFT, RIGHT])),
        Symbol::SelfOpeningDoor => {
            canvas.add_all(fittings::door_eye(MIDDLE));
            canvas.add_all(fitting(ObstacleKind::ShutDoor, &[LEFT, RIGHT]));
        }
        Symbol::DoorSwitch => {
            canvas.add_all(fittings::wires(vec![Segment::new(LEFT, RIGHT * 1.5)]));
            canvas.switch(LEFT * 0.6, RADIUS, Ink::Door);
        }
        Symbol::PowerSwitch => canvas.switch(MIDDLE, RADIUS, Ink::Light),
        Symbol::Glass => canvas.add_all(fitting(ObstacleKind::Glass, &[LEFT, RIGHT])),
        Symbol::Crate => canvas.add_all(fitting(ObstacleKind::Crate, &corners(PATCH.grown(-2.0)))),
        Symbol::Track => canvas.add_all(fittings::track_marks(&[LEFT, RIGHT])),
    }
}

fn corners(Bounds { min, max }: Bounds) -> [Point; 4] {
    [min, Point::new(max.x, min.y), max, Point::new(min.x, max.y)]
}

/// As the shader draws them, but closer, so that a swatch holds several.
fn stripes(canvas: &mut Canvas) {
    let pitch = 0.3 * f64::from(Pattern::Stripes.pitch());
    let mut lines: Vec<Segment> = plane::walls(&corners(PATCH)).collect();
    for stripe in -2..=2 {
        let middle = Point::new(pitch * f64::from(stripe), 0.0);
        let half = Point::new(PATCH.max.y, -PATCH.max.y);
        lines.extend(PATCH.clip(Segment::new(middle - half, middle + half)));
    }
    canvas.add(Mark::segments(lines, Ink::Stripe, 1.2));
}

fn dots(canvas: &mut Canvas, ink: Ink) {
    for row in [-0.5, 0.5] {
        for column in [-1.0, 0.0, 1.0] {
            canvas.dot(Point::new(column, row) * f64::from(Pattern::Dots.pitch()), 1.4, ink);
        }
    }
}
