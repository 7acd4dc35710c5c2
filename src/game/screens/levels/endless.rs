//! Choosing an endless level.

use std::ops::RangeInclusive;

use bevy::prelude::*;
use bevy_egui::egui;

use crate::game::app::Enter;
use crate::game::ui::{Widgets, is_narrow};
use crate::level::Mission;
use crate::level::generate::Terrain;
use crate::missions::endless::{MISSION_CORNERS, Recipe};
use crate::missions::origin::Origin;
use crate::picture::Ink;

const FREE_PLAY_CORNERS: RangeInclusive<usize> = 24..=2000;

/// The open tab supplies the mission.
pub(super) struct EndlessRecipe(Recipe);

impl Default for EndlessRecipe {
    fn default() -> Self {
        Self(Recipe { terrain: Terrain::Hall, seed: 1, corners: 60, mission: Mission::Free, grade: None })
    }
}

impl EndlessRecipe {
    pub fn show(&mut self, ui: &mut egui::Ui, commands: &mut Commands, mission: Mission) {
        let recipe = &mut self.0;
        ui.horizontal_wrapped(|ui| {
            ui.title("Endless", 17.0, Ink::Text);
            ui.add_space(6.0);
            egui::ComboBox::from_id_salt("terrain").selected_text(recipe.terrain.title()).height(300.0).show_ui(
                ui,
                |ui| {
                    for terrain in Terrain::ALL {
                        ui.selectable_value(&mut recipe.terrain, terrain, terrain.title());
                    }
                },
            );
            divide(ui);
            ui.weak("Corners");
            let sizes = if mission == Mission::Free { FREE_PLAY_CORNERS } else { MISSION_CORNERS };
            ui.add(egui::Slider::new(&mut recipe.corners, sizes).logarithmic(true));
            divide(ui);
            ui.weak("Seed");
            ui.add(egui::DragValue::new(&mut recipe.seed).range(0..=u32::MAX));
            if ui.main_button("Play").clicked() {
                commands.write_message(Enter::new(Origin::Endless(Recipe { mission, ..*recipe })));
            }
        });
    }
}

fn divide(ui: &mut egui::Ui) {
    if is_narrow(ui.ctx()) {
        ui.end_row();
    } else {
        ui.separator();
    }
}
