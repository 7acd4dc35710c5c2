//! The end of the campaign: every place, with all its rooms lit.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use crate::game::app::{Catalogue, Enter, GuiStep, LevelsTab, Registry, Saves, Screen};
use crate::game::ui::{Gui, Widgets, is_narrow};
use crate::game::world::place::Place;
use crate::missions::Stars;
use crate::missions::campaign::{CHAPTERS, PROLOGUE};
use crate::picture::Ink;

/// What the words above the places and the buttons below them take, in a wide window and in a narrow one.
const HEIGHT_ROUND_PLACES: f32 = 250.0;
const NARROW_HEIGHT_ROUND_PLACES: f32 = 290.0;
/// A place's ground, as shares of the room that it is given.
const GROUND: egui::Vec2 = egui::vec2(0.8, 0.8);
const BUTTONS_WIDTH: f32 = 310.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, show.in_set(GuiStep::Panels).run_if(in_state(Screen::Ending)));
}

fn show(
    gui: Gui,
    mut commands: Commands,
    (catalogue, registry): (Res<Catalogue>, Res<Registry>),
    saves: Res<Saves>,
    mut tab: ResMut<LevelsTab>,
) {
    let progress = &saves.progress.record;
    let earned: usize =
        catalogue.campaign().filter_map(|listing| listing.stars(progress)).map(|stars| stars as usize).sum();
    let all = Stars::Three as usize * catalogue.campaign().count();
    let places: Vec<Place<'_>> =
        (PROLOGUE + 1..CHAPTERS.len()).map(|number| Place::new(number, &catalogue, progress)).collect();
    gui.pane("ending", gui.content_rect(), |ui| {
        ui.vertical_centered(|ui| {
            ui.title("Every light is on", 40.0, Ink::Light);
            ui.weak("From the first room to the last, no corner is dark. The robot can put its lamp down.");
            ui.title(format!("★ {earned} of {all}"), 20.0, Ink::Light);
            show_places(ui, &places);
            ui.add_space(8.0);
            ui.set_max_width(BUTTONS_WIDTH);
            ui.menu(|ui| {
                if ui.main_button("More levels, and endless ones").clicked() {
                    *tab = LevelsTab::with_more_levels(&registry, &catalogue, progress);
                    commands.set_state(Screen::Levels);
                }
                if ui.button("Title screen").clicked() {
                    commands.write_message(Enter::title());
                }
            });
        });
    });
}

fn show_places(ui: &mut egui::Ui, places: &[Place<'_>]) {
    let (columns, taken) = if is_narrow(ui.ctx()) { (2, NARROW_HEIGHT_ROUND_PLACES) } else { (3, HEIGHT_ROUND_PLACES) };
    let size = egui::vec2(ui.available_width(), (ui.ctx().content_rect().height() - taken).max(0.0));
    let (sky, _) = ui.allocate_exact_size(size, egui::Sense::hover());
    ui.painter().rect_filled(sky, 14, ui.ink(Ink::Void));
    let land = egui::Rect::from_center_size(sky.center(), 0.96 * size);
    let pitch = land.size() / egui::vec2(columns as f32, places.len().div_ceil(columns) as f32);
    for (index, place) in places.iter().enumerate() {
        let centre = land.min + pitch * egui::vec2((index % columns) as f32 + 0.5, (index / columns) as f32 + 0.5);
        let ground = (pitch * GROUND).min(egui::vec2(f32::INFINITY, 0.65 * pitch.x));
        place.paint(ui, egui::Rect::from_center_size(centre, ground), false);
    }
}
