//! The interface's shared parts, on egui.

mod borrowed_letters;
mod camera_fields;
mod exports;
mod fitting;
mod gui;
mod hud;
mod legend;
mod notices;
mod overlays;
mod theme;
mod widgets;

use bevy::prelude::*;

pub(super) use camera_fields::{camera_fields, typed};
pub(super) use exports::{Exported, Exports};
pub(super) use fitting::fitted;
pub(super) use gui::{Gui, is_narrow};
pub(super) use hud::{Hud, RESULT_CARD_ROOM};
pub(super) use legend::Legend;
pub(super) use widgets::{Widgets, menu_button, star_text, way_out};

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((
        theme::plugin,
        overlays::plugin,
        notices::plugin,
        legend::plugin,
        borrowed_letters::plugin,
        exports::plugin,
    ));
}
