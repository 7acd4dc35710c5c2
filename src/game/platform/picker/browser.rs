//! The browser's own picker, and a field for the name of a level that is saved. An export is simply downloaded.

use std::path::{Path, PathBuf};

use bevy::prelude::*;
use bevy_egui::egui;

use super::{Picked, Purpose};
use crate::game::platform::{files, page};

#[derive(Resource, Default)]
pub(crate) struct Picker {
    picked: Option<Picked>,
    /// While the player is asked for it.
    name: Option<String>,
}

impl Picker {
    /// The screen that is up decides what becomes of the file, as it does for one that is dropped.
    pub fn ask_to_open(&mut self, _: Purpose) {
        page::pick();
    }

    pub fn ask_to_save(&mut self, purpose: Purpose, name: &str, _: Option<&Path>) {
        match purpose {
            Purpose::SaveLevel => self.name = Some(name.trim_end_matches(".ron").to_owned()),
            _ => self.picked = Some(Picked { purpose, path: PathBuf::from(name) }),
        }
    }

    pub fn is_open(&self) -> bool {
        self.name.is_some()
    }

    pub fn show(&mut self, context: &egui::Context) -> Option<Picked> {
        self.ask_for_name(context);
        self.picked.take().or_else(|| Some(Picked { purpose: Purpose::Play, path: page::take_opened()?.into() }))
    }

    fn ask_for_name(&mut self, context: &egui::Context) {
        let Some(name) = &mut self.name else { return };
        let modal = egui::Modal::new("save as".into()).show(context, |ui| {
            ui.set_width(300.0);
            ui.heading("Save as");
            let mut field = egui::TextEdit::singleline(name).desired_width(f32::INFINITY).show(ui);
            let is_entered = field.response.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter));
            if !is_entered && ui.memory(|memory| memory.focused().is_none()) && !field.response.lost_focus() {
                field.state.cursor.set_char_range(Some(egui::text::CCursorRange::select_all(&field.galley)));
                field.state.store(context, field.response.id);
                field.response.request_focus();
            }
            let path = files::fresh_level_path(files::home().as_deref(), name.trim_end_matches(".ron"));
            ui.weak(format!("It will be {}.", path.file_name().unwrap_or_default().display()));
            ui.horizontal(|ui| {
                if ui.button("Save").clicked() || is_entered {
                    self.picked = Some(Picked { purpose: Purpose::SaveLevel, path });
                    ui.close();
                }
                if ui.button("Cancel").clicked() {
                    ui.close();
                }
            });
        });
        if modal.should_close() {
            self.name = None;
        }
    }
}
