//! Round the map: the pseudocode and variables, the sentence, the memory strip and the timeline.

use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, Align, Align2, Layout, RichText, Sense, Ui, vec2};

use super::chart::ChartPage;
use super::deck_panel::DeckPanel;
use super::playback::Playback;
use super::podium::Podium;
use super::session::{Lab, ShownStep};
use super::{one_ring, toolbar_height, transport};
use crate::game::app::{GuiStep, Screen};
use crate::game::ui::{Gui, Widgets, fitted, is_narrow};
use crate::game::view::{Viewport, bounds_of, pixel_of};
use crate::geometry::Point;
use crate::lab::{Algorithm, Strip};
use crate::picture::Ink;

const STORY_HEIGHT: f32 = 166.0;
const CAPTION_HEIGHT: f32 = 66.0;
/// A number that has no room beside its corner moves inside the floor.
const ROOM_FOR_NUMBERS: f32 = 16.0;
const CAPTION_TEXT: f32 = 25.0;
const NARROW_TRANSPORT_HEIGHT: f32 = 88.0;
const NARROW_SHARE_FOR_MAP: f32 = 0.45;
/// With less height for the map, the panels shrink.
const ROOMY_MAP_HEIGHT: f32 = 440.0;

struct PanelSizes {
    code_width: f32,
    code_text: f32,
    sentence_text: f32,
}

const ROOMY: PanelSizes = PanelSizes { code_width: 400.0, code_text: 19.0, sentence_text: 21.0 };
const TIGHT: PanelSizes = PanelSizes { code_width: 340.0, code_text: 16.0, sentence_text: 19.0 };

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, show.in_set(GuiStep::Panels).run_if(in_state(Screen::Lab)));
}

fn show(
    gui: Gui,
    mut commands: Commands,
    mut viewport: ResMut<Viewport>,
    chart: Res<ChartPage>,
    mut deck: DeckPanel,
    lab: ResMut<Lab>,
    mut playback: ResMut<Playback>,
) {
    if chart.is_open() || deck.presenting.0 {
        return;
    }
    let lab = lab.into_inner();
    let window = gui.content_rect().with_min_y(toolbar_height(&gui));
    if is_narrow(&gui) {
        let map = show_narrow(&gui, window, &mut commands, lab, &mut playback, &mut deck);
        viewport.room = bounds_of(show_caption(&gui, &deck.podium, map));
        return show_moral(&gui, lab, map);
    }
    let (upper, story) = window.split_top_bottom_at_y(window.bottom() - STORY_HEIGHT);
    let sizes = if upper.height() > ROOMY_MAP_HEIGHT { ROOMY } else { TIGHT };
    let (map, side) = upper.split_left_right_at_x(upper.right() - sizes.code_width);
    viewport.room = bounds_of(show_caption(&gui, &deck.podium, map).shrink(4.0));

    gui.pane("lab code", side, |ui| {
        if lab.experiment.needs_one_ring() {
            one_ring::show(ui, lab);
        } else if deck.podium.is_open {
            deck.show(ui, lab);
        } else if let Some(shown) = &lab.shown {
            code(ui, shown, sizes.code_text);
        }
    });
    gui.strip("lab story", story, Layout::top_down(Align::Min), |ui| {
        ui.painter().rect_filled(story, 0, ui.ink(Ink::Panel));
        let mut row = |top, height| row_of(ui, story, top, height);
        sentence(&mut row(8.0, 52.0), lab, sizes.sentence_text);
        if let Some(shown) = &lab.shown {
            lab.lit_corner = memory(&mut row(64.0, 32.0), &shown.slide.strip);
            legend(&mut row(100.0, 18.0), &shown.slide.strip);
        }
        let mut controls = row(126.0, 32.0);
        transport::buttons(&mut controls, &mut commands, &playback);
        transport::slides(&mut controls, &mut commands, &deck.podium);
        transport::progress(&mut controls, lab, &mut playback);
    });
    show_moral(&gui, lab, map);
}

/// The map, over the story and the code, over the buttons. Returns the map's room.
fn show_narrow(
    gui: &Gui,
    window: egui::Rect,
    commands: &mut Commands,
    lab: &mut Lab,
    playback: &mut Playback,
    deck: &mut DeckPanel,
) -> egui::Rect {
    let (upper, foot) = window.split_top_bottom_at_y(window.bottom() - NARROW_TRANSPORT_HEIGHT);
    let (map, story) = upper.split_top_bottom_at_fraction(NARROW_SHARE_FOR_MAP);
    gui.pane("lab code", story, |ui| {
        if lab.experiment.needs_one_ring() {
            one_ring::show(ui, lab);
        } else if deck.podium.is_open {
            deck.show(ui, lab);
        } else if let (Some(shown), Some((words, ink))) = (&lab.shown, lab.words()) {
            ui.allocate_ui(vec2(ui.available_width(), 60.0), |ui| {
                ui.set_min_height(60.0);
                ui.colored_label(ui.ink(ink), words);
            });
            let lit_corner =
                ui.allocate_ui(vec2(ui.available_width(), 26.0), |ui| memory(ui, &shown.slide.strip)).inner;
            ui.small(&shown.slide.strip.caption);
            code(ui, shown, 15.0);
            lab.lit_corner = lit_corner;
        }
    });
    gui.strip("lab story", foot, Layout::top_down(Align::Min), |ui| {
        ui.painter().rect_filled(foot, 0, ui.ink(Ink::Panel));
        let mut first_row = row_of(ui, foot, 6.0, 32.0);
        transport::slides(&mut first_row, commands, &deck.podium);
        transport::progress(&mut first_row, lab, playback);
        transport::buttons(&mut row_of(ui, foot, 44.0, 36.0), commands, playback);
    });
    map
}

pub(super) fn show_moral(gui: &Gui, lab: &Lab, map: egui::Rect) {
    if let Some(moral) = lab.moral() {
        let at = map.center_bottom() - vec2(0.0, 4.0);
        gui.caption(&format!("★  {moral}"), Ink::Text, at, Align2::CENTER_BOTTOM, map.width() - 12.0);
    }
}

/// A line across a band, at a fixed height so that nothing shifts from step to step.
pub(super) fn row_of(ui: &mut Ui, band: egui::Rect, top: f32, height: f32) -> Ui {
    let rect = egui::Rect::from_min_size(band.min + vec2(16.0, top), vec2(band.width() - 32.0, height));
    ui.new_child(egui::UiBuilder::new().id_salt(top as u32).max_rect(rect).layout(Layout::left_to_right(Align::Center)))
}

/// In the largest type, up to this size, in which it fits its row.
pub(super) fn sentence(ui: &mut Ui, lab: &Lab, size: f32) {
    if let Some((words, ink)) = lab.words() {
        let room = ui.max_rect();
        let galley = shrunk_to_fit(ui.painter(), words, ui.ink(ink), size, room.size());
        ui.painter().galley(room.left_center() - vec2(0.0, galley.size().y / 2.0), galley, ui.ink(ink));
    }
}

fn shrunk_to_fit(
    painter: &egui::Painter,
    text: &str,
    colour: egui::Color32,
    size: f32,
    room: egui::Vec2,
) -> Arc<egui::Galley> {
    let sizes = [1.0, 0.9, 0.8, 0.7, 0.6].map(|share| share * size);
    fitted(painter, text, colour, &sizes, room + vec2(0.0, 4.0))
}

/// Writes the slide's caption over the map, and gives the room that is left.
pub(super) fn show_caption(gui: &Gui, podium: &Podium, map: egui::Rect) -> egui::Rect {
    let Some(caption) = podium.caption() else { return map };
    let (band, rest) = map.split_top_bottom_at_y(map.top() + CAPTION_HEIGHT);
    let painter = gui.layer_painter(egui::LayerId::background());
    painter.rect_filled(band, 0, gui.colour(Ink::Void));
    let galley = shrunk_to_fit(&painter, caption, gui.colour(Ink::Text), CAPTION_TEXT, band.size() - vec2(32.0, 10.0));
    painter.galley(band.center() - galley.size() / 2.0, galley, gui.colour(Ink::Text));
    rest.shrink2(vec2(0.0, ROOM_FOR_NUMBERS))
}

pub(super) fn opening(ui: &mut Ui, algorithm: Algorithm, size: f32) {
    for (heading, text) in algorithm.opening() {
        ui.title(heading, 0.85 * size, Ink::Route);
        ui.add_space(-4.0);
        ui.label(RichText::new(text).size(size));
    }
}

/// Before the first step, the opening takes its place.
fn code(ui: &mut Ui, shown: &ShownStep, size: f32) {
    if shown.step == 0 {
        return opening(ui, shown.algorithm, size - 2.0);
    }
    let slide = &shown.slide;
    let font = egui::FontId::proportional(size);
    let next_row = |ui: &mut Ui| ui.allocate_exact_size(vec2(ui.available_width(), size * 1.4), Sense::hover()).0;
    ui.spacing_mut().item_spacing.y = 0.0;
    for (index, line) in shown.code.iter().enumerate() {
        let row = next_row(ui);
        let is_running = index == slide.line;
        if is_running {
            ui.painter().rect_filled(row.expand2(vec2(7.0, 0.0)), 5, ui.ink(Ink::Light));
        }
        let ink = if is_running { Ink::OnLight } else { Ink::Text };
        ui.painter().text(row.left_center(), Align2::LEFT_CENTER, line, font.clone(), ui.ink(ink));
    }
    ui.add_space(0.5 * size);
    for (name, value) in &slide.variables {
        let row = next_row(ui);
        ui.painter().text(row.left_center(), Align2::LEFT_CENTER, name, font.clone(), ui.ink(Ink::Muted));
        ui.painter().text(row.right_center(), Align2::RIGHT_CENTER, value, font.clone(), ui.ink(Ink::Text));
    }
}

/// Returns the corner in the cell under the pointer.
pub(super) fn memory(ui: &mut Ui, strip: &Strip) -> Option<Point> {
    let (rect, response) = ui.allocate_exact_size(ui.available_size(), Sense::hover());
    let size = pixel_of(rect.size().to_pos2());
    ui.paint_marks_in(&strip.marks(size), rect);
    strip.corner_at(size, f64::from(response.hover_pos()?.x - rect.left()))
}

pub(super) fn legend(ui: &mut Ui, strip: &Strip) {
    ui.label(RichText::new(&strip.caption).size(14.0).weak());
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        for &(ink, name) in strip.legend.iter().rev() {
            ui.label(RichText::new(name).size(14.0).weak());
            let (rect, _) = ui.allocate_exact_size(vec2(13.0, 13.0), Sense::hover());
            ui.painter().rect_filled(rect, 3, ui.ink(ink));
            ui.add_space(6.0);
        }
    });
}
