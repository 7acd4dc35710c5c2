//! Renaming and deleting one of the player's levels.

use std::path::{Path, PathBuf};

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use super::own_levels::start_listing;
use crate::game::app::{GuiStep, Notice, Screen};
use crate::game::input::Keys;
use crate::game::platform::files;
use crate::game::ui::{Gui, Widgets};
use crate::picture::Ink;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        EguiPrimaryContextPass,
        show.in_set(GuiStep::Prompts).run_if(in_state(Screen::Levels).and_then(resource_exists::<Upkeep>)),
    );
    app.add_systems(OnExit(Screen::Levels), |mut commands: Commands| commands.remove_resource::<Upkeep>());
}

/// The level whose dialog is up.
#[derive(Resource)]
pub(super) struct Upkeep {
    path: PathBuf,
    name: String,
    is_about_to_delete: bool,
}

#[derive(Clone, Copy)]
enum Choice {
    Rename,
    Delete,
    Cancel,
}

impl Upkeep {
    pub fn of(path: &Path, name: &str) -> Self {
        Self { path: path.to_owned(), name: name.to_owned(), is_about_to_delete: false }
    }

    fn ask(&mut self, ui: &mut egui::Ui) -> Option<Choice> {
        let mut choice = ui.input(|input| input.key_pressed(egui::Key::Escape)).then_some(Choice::Cancel);
        let file = files::without_inner_folders(&self.path.to_string_lossy());
        if self.is_about_to_delete {
            ui.title("Delete this level?", 24.0, Ink::Text);
            ui.label(format!("{file} will be gone for good."));
        } else {
            ui.title("Your level", 24.0, Ink::Text);
            ui.weak(file);
            ui.section("The name that it shows");
            let field = ui.add(egui::TextEdit::singleline(&mut self.name).desired_width(f32::INFINITY));
            if field.lost_focus()
                && ui.input(|input| input.key_pressed(egui::Key::Enter))
                && !self.name.trim().is_empty()
            {
                choice = Some(Choice::Rename);
            }
        }
        ui.add_space(10.0);
        ui.horizontal(|ui| {
            if self.is_about_to_delete {
                if ui.main_button("Keep it").clicked() {
                    choice = Some(Choice::Cancel);
                }
                if ui.button("Delete it").clicked() {
                    choice = Some(Choice::Delete);
                }
                return;
            }
            if ui.add_enabled_ui(!self.name.trim().is_empty(), |ui| ui.main_button("Rename")).inner.clicked() {
                choice = Some(Choice::Rename);
            }
            if ui.button("Cancel").clicked() {
                choice = Some(Choice::Cancel);
            }
            self.is_about_to_delete = ui.button("Delete…").clicked();
        });
        choice
    }
}

fn show(gui: Gui, mut commands: Commands, mut upkeep: ResMut<Upkeep>, mut keys: ResMut<Keys>) {
    keys.is_taken = true;
    let mut choice = None;
    gui.dialog("upkeep", 420.0, |ui| choice = upkeep.ask(ui));
    let path = &upkeep.path;
    let outcome = match choice {
        None => return,
        Some(Choice::Cancel) => Ok(()),
        Some(Choice::Rename) => files::rename_level(path, upkeep.name.trim()),
        Some(Choice::Delete) => files::remove(path).map_err(|error| error.to_string()),
    };
    if let Err(cause) = outcome {
        commands.write_message(Notice::trouble(format!("{} is as it was: {cause}.", path.display())));
    }
    commands.remove_resource::<Upkeep>();
    commands.run_system_cached(start_listing);
}
