//! Turns the keyboard and the mouse into actions, gestures and moves of the camera.

mod back;
mod keyboard_layout;
mod keymap;
mod keys;
mod pointer;

use bevy::prelude::*;

pub(super) use keys::{Driving, Keys};
pub(super) use pointer::{Gesture, Pointer};

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((keys::plugin, pointer::plugin, back::plugin));
}
