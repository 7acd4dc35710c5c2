//! The window: Bevy plugins for input, drawing and panels. No geometry and no rules live here.

mod camera;
mod free_play;
mod job;
mod keys;
mod paint;
mod pointer;
mod screen;
mod screenshot;
mod stage;
#[cfg(test)]
mod tests;
mod ui;
mod window;
mod world;

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;

pub(crate) use window::open;

/// The order of one frame, in `Update`.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Step {
    /// Raw keys become actions.
    Input,
    /// Actions and gestures become what the player wants.
    Intent,
    Movement,
    /// Views, regions and routes, stored as components.
    Geometry,
    Rules,
    /// Results become figures, and the camera moves.
    Figures,
    Meshes,
}

/// The order of the interface, which is drawn after `Update`.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Draw {
    /// Sets the style, and records the pointer for the next frame.
    Prepare,
    /// Lines over the floor.
    Marks,
    /// The robot and the guards.
    Actors,
    Panels,
    Dialogs,
}

/// Everything that needs no GPU.
fn plugin(app: &mut App) {
    use Step::{Figures, Geometry, Input, Intent, Meshes, Movement, Rules};
    app.configure_sets(Update, (Input, Intent, Movement, Geometry, Rules, Figures, Meshes).chain());
    app.configure_sets(
        EguiPrimaryContextPass,
        (Draw::Prepare, Draw::Marks, Draw::Actors, Draw::Panels, Draw::Dialogs).chain(),
    );
    app.add_plugins((screen::plugin, stage::plugin, keys::plugin, pointer::plugin, camera::plugin, ui::plugin));
    app.add_plugins((world::plugin, free_play::plugin));
}
