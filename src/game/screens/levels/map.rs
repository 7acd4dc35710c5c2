//! The campaign as a map: its places along a road, which is lit as far as they are.

use std::f32::consts::TAU;

use bevy_egui::egui::epaint::CubicBezierShape;
use bevy_egui::egui::{self, Align2, Color32, FontId, Pos2, Rect, Response, Sense, Shape, Stroke, Ui, Vec2, vec2};

use crate::game::app::Catalogue;
use crate::game::ui::{Widgets, is_narrow};
use crate::game::view::bold;
use crate::game::world::place::{Place, paint_glow};
use crate::missions::campaign::CHAPTERS;
use crate::picture::Ink;
use crate::storage::PlayerProgress;
use crate::words::counted;

/// One for each chapter, and one for the end.
const STOPS: usize = CHAPTERS.len() + 1;
const LEAST_ROW_HEIGHT: f32 = 150.0;
/// As shares of a stop's width: its ground, and how far the road leads on before it bends.
const GROUND_WIDTH: f32 = 0.76;
const STRAIGHT_BEND: f32 = 0.6;
const TURNING_BEND: f32 = 0.66;
/// A ground is no taller than this share of its width.
const GROUND_SHAPE: f32 = 0.72;
/// Every other stop is lower by this share of a row, so that the road winds.
const STAGGER: f32 = 0.12;
const RAYS: usize = 12;

pub(super) enum Choice {
    Chapter(usize),
    TheEnd,
}

struct Layout {
    /// Where the stops go.
    land: Rect,
    columns: usize,
    is_small: bool,
}

impl Layout {
    fn pitch(&self) -> Vec2 {
        self.land.size() / vec2(self.columns as f32, STOPS.div_ceil(self.columns) as f32)
    }

    /// 1 in a row that the road crosses to the right, and -1 in one that it comes back along.
    fn heading(&self, stop: usize) -> f32 {
        if (stop / self.columns).is_multiple_of(2) { 1.0 } else { -1.0 }
    }

    /// What a stop's ground and its words take.
    fn plot(&self, stop: usize) -> Rect {
        let along = stop % self.columns;
        let column = if self.heading(stop) > 0.0 { along } else { self.columns - 1 - along };
        let drop = if column.is_multiple_of(2) { 0.0 } else { STAGGER };
        let corner = self.land.min + self.pitch() * vec2(column as f32, (stop / self.columns) as f32 + drop);
        Rect::from_min_size(corner, self.pitch() * vec2(1.0, 1.0 - STAGGER))
    }

    fn ground(&self, stop: usize) -> Rect {
        let plot = self.plot(stop);
        let above_words = plot.with_max_y(plot.bottom() - if self.is_small { 40.0 } else { 54.0 });
        let width = GROUND_WIDTH * plot.width();
        Rect::from_center_size(
            above_words.center(),
            vec2(width, (0.9 * above_words.height()).min(GROUND_SHAPE * width)),
        )
    }

    /// From a stop to the next.
    fn road(&self, stop: usize) -> Vec<Pos2> {
        let [from, to] = [stop, stop + 1].map(|stop| self.ground(stop).center());
        let [leaving, arriving] = [stop, stop + 1].map(|stop| self.heading(stop));
        let bend = vec2(self.pitch().x * if leaving == arriving { STRAIGHT_BEND } else { TURNING_BEND }, 0.0);
        let points = [from, from + leaving * bend, to - arriving * bend, to];
        CubicBezierShape::from_points_stroke(points, false, Color32::TRANSPARENT, Stroke::NONE).flatten(Some(0.1))
    }
}

/// It fills the width, and `height` if that is enough.
pub(super) fn show(ui: &mut Ui, catalogue: &Catalogue, progress: &PlayerProgress, height: f32) -> Option<Choice> {
    let columns = if is_narrow(ui.ctx()) { 2 } else { 4 };
    let height = height.max(LEAST_ROW_HEIGHT * STOPS.div_ceil(columns) as f32);
    let (sheet, _) = ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::hover());
    let is_small = is_narrow(ui.ctx());
    let layout =
        Layout { land: sheet.shrink2(if is_small { vec2(10.0, 8.0) } else { vec2(24.0, 16.0) }), columns, is_small };
    ui.painter().rect_filled(sheet, 14, ui.ink(Ink::Void));

    let places: Vec<Place<'_>> = (0..CHAPTERS.len()).map(|number| Place::new(number, catalogue, progress)).collect();
    for (stop, place) in places.iter().enumerate() {
        paint_road(ui, &layout.road(stop), place.is_lit(), is_small);
    }
    let mut choice = None;
    for (stop, place) in places.iter().enumerate() {
        let response = button(ui, &layout, stop);
        place.paint(ui, layout.ground(stop), response.hovered() || response.has_focus());
        let below = format!("{} · {}", place.heading(), place.star_count());
        paint_words(ui, &layout, stop, place.chapter.title, &below, !place.is_dark());
        if response.clicked() {
            choice = Some(Choice::Chapter(stop));
        }
    }
    if show_the_end(ui, &layout, catalogue.unwon(progress).count()) {
        choice = Some(Choice::TheEnd);
    }
    choice
}

fn button(ui: &Ui, layout: &Layout, stop: usize) -> Response {
    let rect = layout.plot(stop).shrink2(vec2(0.06 * layout.pitch().x, 0.0));
    ui.interact(rect, ui.id().with(("stop", stop)), Sense::click()).on_hover_cursor(egui::CursorIcon::PointingHand)
}

fn paint_road(ui: &Ui, road: &[Pos2], is_lit: bool, is_small: bool) {
    let width = if is_small { 7.0 } else { 12.0 };
    let painter = ui.painter();
    let light = ui.ink(Ink::Light);
    if is_lit {
        painter.add(Shape::line(road.to_vec(), (2.0 * width, light.gamma_multiply(0.07))));
    }
    let paving = ui.ink(Ink::Raised).lerp_to_gamma(light, if is_lit { 0.22 } else { 0.0 });
    painter.add(Shape::line(road.to_vec(), (width, paving)));
    let lamps = if is_lit { light } else { ui.ink(Ink::Unearned) };
    painter.extend(Shape::dotted_line(road, lamps, width, 0.15 * width));
}

fn paint_words(ui: &Ui, layout: &Layout, stop: usize, name: &str, below: &str, is_lit: bool) {
    let [large, small] = if layout.is_small { [14.0, 11.0] } else { [19.0, 13.0] };
    let ground = layout.ground(stop);
    let top = ground.center_bottom() + vec2(0.0, 0.08 * ground.height());
    let drawn = ui.painter().text(top, Align2::CENTER_TOP, name, bold(large), ui.ink(Ink::Text));
    let colour = ui.ink(if is_lit { Ink::Light } else { Ink::Muted });
    ui.painter().text(drawn.center_bottom(), Align2::CENTER_TOP, below, FontId::proportional(small), colour);
}

/// A beacon at the end of the road, which is a button once no level is `left`. Tells whether that was pressed.
fn show_the_end(ui: &Ui, layout: &Layout, left: usize) -> bool {
    let stop = STOPS - 1;
    let ground = layout.ground(stop);
    let (centre, radius) = (ground.center(), 0.2 * ground.height());
    let response = (left == 0).then(|| button(ui, layout, stop));
    let ink = ui.ink(if left == 0 { Ink::Light } else { Ink::Unearned });
    if let Some(response) = &response {
        let opacity = if response.hovered() { 0.9 } else { 0.6 };
        paint_glow(ui, centre, 3.4 * radius, ink.gamma_multiply(opacity));
        for ray in 0..RAYS {
            let way = radius * Vec2::angled(TAU * (ray as f32 + 0.5) / RAYS as f32);
            ui.painter().line_segment([centre + 1.3 * way, centre + 1.9 * way], (2.0, ink));
        }
    }
    let [fill, star] = if left == 0 { [ink, ui.ink(Ink::OnLight)] } else { [ui.ink(Ink::Panel), ink] };
    ui.painter().circle(centre, radius, fill, (1.5, ink));
    ui.painter().text(centre, Align2::CENTER_CENTER, "★", bold(radius.max(1.0).round()), star);
    let below = if left == 0 { "See it again".into() } else { format!("{} to go", counted(left, "level")) };
    paint_words(ui, layout, stop, "The end", &below, left == 0);
    response.is_some_and(|response| response.clicked())
}
