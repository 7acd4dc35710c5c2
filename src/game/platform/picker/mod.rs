//! Asks the player for a file.

#[cfg_attr(target_family = "wasm", path = "browser.rs")]
#[cfg_attr(not(target_family = "wasm"), path = "desktop.rs")]
mod system;

use std::path::PathBuf;

use bevy::prelude::*;

pub(crate) use system::Picker;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    Play,
    Edit,
    SaveLevel,
    Export,
    SaveDeck,
    DeckPictures,
    ExportSaves,
    ImportSaves,
}

#[derive(Message)]
pub(crate) struct Picked {
    pub purpose: Purpose,
    pub path: PathBuf,
}
