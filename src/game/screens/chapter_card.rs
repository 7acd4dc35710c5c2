//! The card that opens a chapter.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use crate::game::app::{Catalogue, Dialog, GuiStep, Saves, Stage};
use crate::game::input::focus_first;
use crate::game::ui::{Gui, Widgets};
use crate::game::world::place::Place;
use crate::picture::Ink;

const WIDTH: f32 = 460.0;
/// As shares of the card's width.
const PICTURE_HEIGHT: f32 = 0.52;
const GROUND: egui::Vec2 = egui::vec2(0.76, 0.43);

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, show.in_set(GuiStep::Dialogs).run_if(in_state(Dialog::Chapter)));
}

fn show(gui: Gui, mut commands: Commands, stage: Res<Stage>, catalogue: Res<Catalogue>, saves: Res<Saves>) {
    let Some(number) = stage.origin.chapter() else { return };
    let place = Place::new(number, &catalogue, &saves.progress.record);
    gui.dialog("chapter", WIDTH, |ui| {
        ui.vertical_centered(|ui| {
            ui.section(&place.heading());
            ui.title(place.chapter.title, 32.0, Ink::Light);
            let width = ui.available_width();
            let (picture, _) = ui.allocate_exact_size(width * egui::vec2(1.0, PICTURE_HEIGHT), egui::Sense::hover());
            place.paint(ui, egui::Rect::from_center_size(picture.center(), width * GROUND), false);
            ui.label(egui::RichText::new(place.chapter.idea).size(17.0));
        });
        ui.add_space(14.0);
        ui.menu(|ui| {
            if focus_first(ui.main_button("Begin")).clicked() {
                commands.set_state(Dialog::None);
            }
        });
    });
}
