//! What text fields need beyond the keys that egui is given: pasting, and quick chords.

use bevy::input::keyboard::{self, KeyboardInput};
use bevy::prelude::*;
use bevy_egui::egui::{Event, Key, Modifiers};
use bevy_egui::{EguiInput, PrimaryEguiContext};

use super::keys::{CTRL_OR_COMMAND, InputStep};
use crate::game::platform::clipboard::Clipboard;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (mend_quick_chords, paste).chain().in_set(InputStep::Uses));
}

/// egui is told only how the modifiers stand at the end of a frame, so a chord within one would type its letter.
fn mend_quick_chords(
    mut presses: MessageReader<KeyboardInput>,
    held: Res<ButtonInput<KeyCode>>,
    mut input: Single<&mut EguiInput, With<PrimaryEguiContext>>,
    mut is_ctrl_down: Local<bool>,
) {
    for press in presses.read() {
        if CTRL_OR_COMMAND.contains(&press.key_code) {
            *is_ctrl_down = press.state.is_pressed();
        } else if *is_ctrl_down
            && press.state.is_pressed()
            && let keyboard::Key::Character(letter) = &press.logical_key
            // Ctrl with Alt is how some keyboards type other characters.
            && letter.chars().all(|letter| letter.is_ascii_lowercase())
            && let Some(typed) = input.events.iter().position(|event| matches!(event, Event::Text(text) if text == letter))
        {
            input.events.remove(typed);
            if let Some(Event::Key { modifiers, .. }) = input.events.get_mut(typed) {
                *modifiers = Modifiers::COMMAND;
            }
        }
    }
    *is_ctrl_down = held.any_pressed(CTRL_OR_COMMAND);
}

fn paste(mut input: Single<&mut EguiInput, With<PrimaryEguiContext>>, mut clipboard: ResMut<Clipboard>) {
    let is_paste =
        |event: &Event| matches!(event, Event::Key { key: Key::V, pressed: true, modifiers, .. } if modifiers.command);
    if let Some(text) = clipboard.pasted(input.events.iter().any(is_paste)) {
        input.events.push(Event::Paste(text));
    }
}
