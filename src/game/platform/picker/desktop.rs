//! A file dialog inside the window.

use std::path::Path;

use bevy::prelude::*;
use bevy_egui::egui;
use egui_file_dialog::{DialogMode, DialogState, FileDialog, Filter};

use super::{Picked, Purpose};
use crate::formats::Format;
use crate::lab::deck::Deck;
use crate::storage::{is_backup, is_progress};

/// The name's field asks for the keyboard only as the dialog opens, when its window is still being measured and
/// the click that opened it takes the keyboard away. So it is opened again in this frame.
const FRAME_TO_FOCUS: u8 = 3;

#[derive(Resource, Default)]
pub(crate) struct Picker(Option<OpenDialog>);

struct OpenDialog {
    purpose: Purpose,
    dialog: FileDialog,
    frames_shown: u8,
}

impl Picker {
    pub fn ask_to_open(&mut self, purpose: Purpose) {
        let (name, filter) = match purpose {
            Purpose::ImportSaves => ("Saves", Filter::new(|path: &Path| is_backup(path) || is_progress(path))),
            _ => ("Floor plans and decks", Filter::new(is_floor_plan)),
        };
        let mut dialog = centred_dialog().add_file_filter(name, filter).default_file_filter(name);
        dialog.pick_file();
        self.0 = Some(OpenDialog { purpose, dialog, frames_shown: 0 });
    }

    /// The dialog asks before a file is replaced.
    pub fn ask_to_save(&mut self, purpose: Purpose, name: &str, folder: Option<&Path>) {
        // Typing would go to the search, which aims Save at the first file that it finds.
        let mut dialog = centred_dialog().default_file_name(name).show_search(false);
        // It would take Ctrl+A from the name's field.
        dialog.config_mut().keybindings.select_all.clear();
        if let Some(folder) = folder {
            dialog = dialog.initial_directory(folder.to_owned());
        }
        dialog.save_file();
        self.0 = Some(OpenDialog { purpose, dialog, frames_shown: 0 });
    }

    pub fn is_open(&self) -> bool {
        self.0.is_some()
    }

    /// Draws one frame of the dialog, if it is open.
    pub fn show(&mut self, context: &egui::Context) -> Option<Picked> {
        let OpenDialog { purpose, dialog, frames_shown } = self.0.as_mut()?;
        *frames_shown = frames_shown.saturating_add(1);
        if *frames_shown == 1 {
            // The Enter that opened it would accept the offered name too.
            context.input_mut(|input| input.consume_key(egui::Modifiers::NONE, egui::Key::Enter));
        }
        if *frames_shown == FRAME_TO_FOCUS && dialog.mode() == DialogMode::SaveFile {
            dialog.save_file();
        }
        dialog.update(context);
        let picked = dialog.take_picked().map(|path| Picked { purpose: *purpose, path });
        if *dialog.state() != DialogState::Open || context.input(|input| input.key_pressed(egui::Key::Escape)) {
            self.0 = None;
        }
        picked
    }
}

fn centred_dialog() -> FileDialog {
    FileDialog::new().anchor(egui::Align2::CENTER_CENTER, [0.0, 0.0]).default_size([760.0, 400.0])
}

fn is_floor_plan(path: &Path) -> bool {
    let Some(extension) = path.extension() else { return false };
    Deck::is_named_by(path) || Format::EXTENSIONS.iter().any(|known| extension.eq_ignore_ascii_case(known))
}
