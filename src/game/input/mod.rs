//! Turns the keyboard, the mouse and gamepads into actions, gestures and moves of the camera.

mod back;
mod contact;
mod cursor;
mod device;
mod focus;
mod gamepad;
mod gesture;
mod keyboard_layout;
mod keymap;
mod keys;
mod pointer;
mod text_fields;
mod watching;

use bevy::prelude::*;

#[cfg(test)]
pub(super) use cursor::Cursor;
pub(super) use device::Device;
pub(super) use focus::focus_first;
pub(super) use gesture::Gesture;
pub(super) use keys::{Driving, Keys};
pub(super) use pointer::Pointer;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((
        keys::plugin,
        pointer::plugin,
        back::plugin,
        gamepad::plugin,
        focus::plugin,
        cursor::plugin,
        text_fields::plugin,
        watching::plugin,
    ));
}
