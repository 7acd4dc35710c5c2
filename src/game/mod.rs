//! The window: Bevy plugins for input, drawing and panels. No geometry and no rules live here.
//!
//! From the bottom up, the layers are `platform`, `app`, `sound`, `view`, `input`, `ui`, `world` and `screens`.

mod app;
mod input;
mod platform;
mod screens;
mod sound;
#[cfg(test)]
mod tests;
mod ui;
mod view;
mod world;

use bevy::prelude::*;

use crate::cli::{Failure, Launch};

pub(crate) fn open(launch: Launch) -> Result<(), Failure> {
    platform::window::run(launch.screenshot, |game| {
        game.add_plugins((plugin, view::gpu_plugin));
        app::begin(game.world_mut(), launch.opening, platform::files::home());
    })
}

/// Everything that needs no window and no GPU.
fn plugin(game: &mut App) {
    game.add_plugins((
        platform::plugin,
        app::plugin,
        sound::plugin,
        view::plugin,
        input::plugin,
        ui::plugin,
        world::plugin,
        screens::plugin,
    ));
}
