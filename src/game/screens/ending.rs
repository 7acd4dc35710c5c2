//! The end of the campaign: every place, lit by its guards.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use crate::game::app::{Catalogue, Enter, GuiStep, Listing, Saves, Screen};
use crate::game::ui::{Gui, Widgets};
use crate::game::view::bounds_of;
use crate::missions::Stars;
use crate::missions::campaign::{CHAPTERS, PROLOGUE};
use crate::picture::{Ink, Lens, Mark};

const PLACES_A_ROW: usize = 3;
/// What the words above the places and the buttons below them take.
const HEIGHT_ROUND_PLACES: f32 = 230.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, show.in_set(GuiStep::Panels).run_if(in_state(Screen::Ending)));
}

fn show(gui: Gui, mut commands: Commands, catalogue: Res<Catalogue>, saves: Res<Saves>) {
    let earned: usize = catalogue
        .campaign()
        .filter_map(|listing| listing.stars(&saves.progress.record))
        .map(|stars| stars as usize)
        .sum();
    let all = Stars::Three as usize * catalogue.campaign().count();
    let places: Vec<&Listing> =
        CHAPTERS[PROLOGUE + 1..].iter().filter_map(|chapter| catalogue.find(chapter.levels[0])).collect();
    let height = (gui.content_rect().height() - HEIGHT_ROUND_PLACES) / places.len().div_ceil(PLACES_A_ROW) as f32;
    gui.pane("ending", gui.content_rect(), |ui| {
        ui.vertical_centered(|ui| {
            ui.title("Every light is on", 40.0, Ink::Light);
            ui.weak("From the abbey to the observatory, no corner is dark. The robot can put its lamp down.");
            ui.title(format!("★ {earned} of {all}"), 20.0, Ink::Light);
            for row in places.chunks(PLACES_A_ROW) {
                ui.columns(PLACES_A_ROW, |columns| {
                    for (ui, place) in columns.iter_mut().zip(row) {
                        show_lit(ui, place, height);
                    }
                });
            }
            ui.add_space(8.0);
            if ui.main_button("More levels, and endless ones").clicked() {
                commands.set_state(Screen::Levels);
            }
            if ui.button("Title screen").clicked() {
                commands.write_message(Enter::title());
            }
        });
    });
}

fn show_lit(ui: &mut egui::Ui, place: &Listing, height: f32) {
    let (rect, _) = ui.allocate_exact_size(egui::vec2(ui.available_width(), height), egui::Sense::hover());
    let mut marks = vec![Mark::Area { region: place.sketch.clone(), ink: Ink::Light, opacity: 0.75 }];
    marks.extend(place.sketch.rings().iter().map(|ring| Mark::border(ring, Ink::Text, 1.5)));
    ui.paint_marks(&marks, Lens::fitting(place.level.bounds(), bounds_of(rect.shrink(14.0))));
}
