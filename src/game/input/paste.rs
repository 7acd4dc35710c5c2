//! Pasting into text fields.

use bevy::prelude::*;
use bevy_egui::egui::{Event, Key};
use bevy_egui::{EguiInput, PrimaryEguiContext};

use super::keys::InputStep;
use crate::game::platform::clipboard::Clipboard;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, paste.in_set(InputStep::Uses));
}

fn paste(mut input: Single<&mut EguiInput, With<PrimaryEguiContext>>, mut clipboard: ResMut<Clipboard>) {
    let is_paste =
        |event: &Event| matches!(event, Event::Key { key: Key::V, pressed: true, modifiers, .. } if modifiers.command);
    if let Some(text) = clipboard.pasted(input.events.iter().any(is_paste)) {
        input.events.push(Event::Paste(text));
    }
}
