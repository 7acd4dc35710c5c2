//! Asks the player for a file.

use std::path::{Path, PathBuf};

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};
use egui_file_dialog::{DialogState, FileDialog};

use super::Draw;
use super::keys::Keys;
use super::ui::Gui;
use crate::formats::Format;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Picker>()
        .add_message::<Picked>()
        .add_systems(EguiPrimaryContextPass, show.in_set(Draw::Dialogs));
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    Play,
    Edit,
    SaveLevel,
    Export,
}

#[derive(Message)]
pub(super) struct Picked {
    pub purpose: Purpose,
    pub path: PathBuf,
}

#[derive(Resource, Default)]
pub(super) struct Picker(Option<(Purpose, FileDialog)>);

impl Picker {
    /// The dialog asks before a file is replaced.
    pub fn ask(&mut self, purpose: Purpose, name: &str, folder: Option<&Path>) {
        let mut dialog = FileDialog::new()
            .default_file_name(name)
            .anchor(egui::Align2::CENTER_CENTER, [0.0, 0.0])
            .default_size([760.0, 400.0]);
        if let Some(folder) = folder {
            dialog = dialog.initial_directory(folder.to_owned());
        }
        if matches!(purpose, Purpose::Play | Purpose::Edit) {
            let is_plan = |path: &Path| {
                Format::EXTENSIONS
                    .iter()
                    .any(|known| path.extension().is_some_and(|own| own.eq_ignore_ascii_case(known)))
            };
            dialog = dialog
                .add_file_filter("Floor plans", egui_file_dialog::Filter::new(is_plan))
                .default_file_filter("Floor plans");
            dialog.pick_file();
        } else {
            dialog.save_file();
        }
        self.0 = Some((purpose, dialog));
    }
}

fn show(gui: Gui, mut picker: ResMut<Picker>, mut keys: ResMut<Keys>, mut picked: MessageWriter<Picked>) {
    let Some((purpose, dialog)) = &mut picker.0 else { return };
    keys.is_taken = true;
    dialog.update(&gui);
    picked.write_batch(dialog.take_picked().map(|path| Picked { purpose: *purpose, path }));
    if *dialog.state() != DialogState::Open || gui.input(|input| input.key_pressed(egui::Key::Escape)) {
        picker.0 = None;
    }
}
