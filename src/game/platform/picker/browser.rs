//! The browser's own picker. It asks nothing on saving, where a file is simply downloaded.

use std::path::{Path, PathBuf};

use bevy::prelude::*;
use bevy_egui::egui;

use super::{Picked, Purpose};
use crate::game::platform::{files, page};

#[derive(Resource, Default)]
pub(crate) struct Picker(Option<Picked>);

impl Picker {
    /// The screen that is up decides what becomes of the file, as it does for one that is dropped.
    pub fn ask_to_open(&mut self, _: Purpose) {
        page::pick();
    }

    pub fn ask_to_save(&mut self, purpose: Purpose, name: &str, _: Option<&Path>) {
        let path = match purpose {
            Purpose::SaveLevel => files::fresh_level_path(files::home().as_deref(), name.trim_end_matches(".ron")),
            _ => PathBuf::from(name),
        };
        self.0 = Some(Picked { purpose, path });
    }

    pub fn is_open(&self) -> bool {
        false
    }

    pub fn show(&mut self, _: &egui::Context) -> Option<Picked> {
        self.0.take().or_else(|| Some(Picked { purpose: Purpose::Play, path: page::take_opened()?.into() }))
    }
}
