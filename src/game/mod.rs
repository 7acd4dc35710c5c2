//! The window: Bevy plugins for input, drawing and panels. No geometry and no rules live here.

mod camera;
mod editor;
mod frame_time;
mod free_play;
mod gallery;
mod job;
mod keys;
mod lab;
mod level_files;
mod menus;
mod missions;
mod pace;
mod paint;
mod picker;
mod pointer;
mod saves;
mod screen;
mod screenshot;
mod stage;
#[cfg(test)]
mod tests;
mod ui;
mod window;
mod world;

use bevy::ecs::schedule::SingleThreadedExecutor;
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
    /// Stands still while a dialog is up.
    Movement,
    /// Lamps are put where the rules say that their carriers are.
    Placement,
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
    /// Advice, which goes over those.
    Hints,
    /// The robot.
    Actors,
    Panels,
    Dialogs,
    /// Over any other dialog.
    Questions,
}

/// Everything that needs no GPU.
fn plugin(app: &mut App) {
    use Step::{Figures, Geometry, Input, Intent, Meshes, Movement, Placement, Rules};
    app.configure_sets(Update, (Input, Intent, Movement, Placement, Geometry, Rules, Figures, Meshes).chain());
    app.configure_sets(Update, Movement.run_if(in_state(screen::Dialog::None)));
    app.configure_sets(
        EguiPrimaryContextPass,
        (Draw::Prepare, Draw::Marks, Draw::Hints, Draw::Actors, Draw::Panels, Draw::Dialogs, Draw::Questions).chain(),
    );
    // The steps form a chain, so handing them to other threads would only add waiting.
    app.edit_schedule(Update, |schedule| _ = schedule.set_executor(SingleThreadedExecutor::new()));
    app.edit_schedule(EguiPrimaryContextPass, |schedule| _ = schedule.set_executor(SingleThreadedExecutor::new()));
    app.add_plugins((
        screen::plugin,
        saves::plugin,
        stage::plugin,
        keys::plugin,
        pointer::plugin,
        camera::plugin,
        ui::plugin,
        frame_time::plugin,
    ));
    app.add_plugins((
        world::plugin,
        menus::plugin,
        free_play::plugin,
        missions::plugin,
        gallery::plugin,
        lab::plugin,
        picker::plugin,
        editor::plugin,
        level_files::plugin,
    ));
}
