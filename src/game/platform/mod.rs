//! All that differs between a desktop and a browser: the window, files, threads, sound and the clock.

pub(super) mod clock;
pub(super) mod files;
pub(super) mod jobs;
pub(super) mod pace;
pub(super) mod picker;
mod screenshot;
pub(super) mod speaker;
pub(super) mod window;

use bevy::prelude::*;
use bevy::window::WindowCloseRequested;

/// The parts that exist with no window too.
pub(super) fn plugin(app: &mut App) {
    app.init_resource::<pace::KeepAwake>();
    app.init_resource::<speaker::Speaker>();
    app.init_resource::<picker::Picker>();
    app.add_message::<picker::Picked>();
    app.add_message::<FileDragAndDrop>();
    app.add_message::<WindowCloseRequested>();
}
