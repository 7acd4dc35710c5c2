//! Choosing an endless level.

use std::ops::RangeInclusive;

use bevy::prelude::*;
use bevy_egui::egui;

use crate::game::app::Enter;
use crate::game::ui::{Widgets, is_narrow};
use crate::level::Mission;
use crate::level::generate::Terrain;
use crate::missions::endless::{Grade, MISSION_CORNERS, Recipe};
use crate::missions::origin::Origin;
use crate::picture::Ink;

const FREE_PLAY_CORNERS: RangeInclusive<usize> = 24..=2000;
const ABOUT_CLASSIC: &str = "Ungraded, and of any size. Each seed gives the level that it always has.";

/// The open tab supplies the mission.
pub(super) struct EndlessRecipe(Recipe);

impl Default for EndlessRecipe {
    fn default() -> Self {
        Self(Recipe {
            terrain: Terrain::Hall,
            seed: 1,
            corners: 60,
            mission: Mission::Free,
            grade: Some(Grade::Medium),
        })
    }
}

impl EndlessRecipe {
    pub fn show(&mut self, ui: &mut egui::Ui, commands: &mut Commands, mission: Mission) {
        let frame = egui::Frame::NONE.stroke((1.5, ui.ink(Ink::Raised))).corner_radius(12).inner_margin(10);
        frame.show(ui, |ui| {
            ui.set_width(ui.available_width());
            ui.spacing_mut().interact_size.y = 28.0;
            ui.horizontal_wrapped(|ui| self.show_fields(ui, commands, mission));
        });
    }

    fn show_fields(&mut self, ui: &mut egui::Ui, commands: &mut Commands, mission: Mission) {
        let recipe = &mut self.0;
        let is_free = mission == Mission::Free;
        ui.title("Endless", 17.0, Ink::Text);
        let is_asked_for = ui.main_button("Play").clicked();
        divide(ui);
        if !is_free {
            for grade in Grade::ALL {
                ui.selectable_value(&mut recipe.grade, Some(grade), grade.title());
            }
            ui.selectable_value(&mut recipe.grade, None, "Classic").on_hover_text(ABOUT_CLASSIC);
            divide(ui);
        }
        ui.weak("Seed");
        ui.add(egui::DragValue::new(&mut recipe.seed).range(0..=u32::MAX));
        let grade = recipe.grade.filter(|_| !is_free);
        if grade.is_none() {
            show_landscape(ui, recipe, if is_free { FREE_PLAY_CORNERS } else { MISSION_CORNERS });
        }
        if is_asked_for {
            commands.write_message(Enter::new(Origin::Endless(Recipe { mission, grade, ..*recipe })));
        }
    }
}

/// A graded puzzle has a floor of its own.
fn show_landscape(ui: &mut egui::Ui, recipe: &mut Recipe, sizes: RangeInclusive<usize>) {
    egui::ComboBox::from_id_salt("terrain").selected_text(recipe.terrain.title()).height(300.0).show_ui(ui, |ui| {
        for terrain in Terrain::ALL {
            ui.selectable_value(&mut recipe.terrain, terrain, terrain.title());
        }
    });
    divide(ui);
    ui.weak("Corners");
    ui.add(egui::Slider::new(&mut recipe.corners, sizes).logarithmic(true));
}

fn divide(ui: &mut egui::Ui) {
    if is_narrow(ui.ctx()) {
        ui.end_row();
    } else {
        ui.separator();
    }
}
