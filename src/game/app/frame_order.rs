//! The order of one frame.

use bevy::ecs::schedule::SingleThreadedExecutor;
use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;

use super::Dialog;

/// The order in `Update`.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Step {
    /// Raw keys become actions, and a level that is ready goes on stage.
    Input,
    /// Actions and gestures become what the player wants.
    Intent,
    /// Stands still while a dialog is up, or the key to the marks, which adds that condition itself.
    Movement,
    /// Lamps are put where the rules say that their carriers are.
    Placement,
    /// Views, regions and routes, stored as components.
    Geometry,
    Rules,
    Camera,
    /// Results become marks.
    Drawing,
    /// Marks that have changed become meshes.
    Meshes,
}

/// The order in egui's pass, which follows `Update`.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum GuiStep {
    /// Records the pointer, and who has the keyboard, for the next frame.
    Input,
    /// The marks that are not meshes.
    Marks,
    Panels,
    Dialogs,
    /// Over any other dialog.
    Prompts,
}

pub(super) fn plugin(app: &mut App) {
    use Step::{Camera, Drawing, Geometry, Input, Intent, Meshes, Movement, Placement, Rules};
    app.configure_sets(Update, (Input, Intent, Movement, Placement, Geometry, Rules, Camera, Drawing, Meshes).chain());
    app.configure_sets(Update, Movement.run_if(in_state(Dialog::None)));
    app.configure_sets(
        EguiPrimaryContextPass,
        (GuiStep::Input, GuiStep::Marks, GuiStep::Panels, GuiStep::Dialogs, GuiStep::Prompts).chain(),
    );
    app.edit_schedule(Update, run_on_one_thread);
    app.edit_schedule(EguiPrimaryContextPass, run_on_one_thread);
}

/// The steps form a chain, so handing them to other threads would only add waiting.
fn run_on_one_thread(schedule: &mut Schedule) {
    schedule.set_executor(SingleThreadedExecutor::new());
}
