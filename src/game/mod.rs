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

use crate::cli;

#[cfg(not(target_family = "wasm"))]
pub(crate) fn open(launch: cli::Launch) -> Result<(), cli::Failure> {
    platform::window::run(launch.screenshot, |game| add_to_window(game, launch.opening))
}

#[cfg(target_family = "wasm")]
pub(crate) fn open_in_browser() -> std::process::ExitCode {
    platform::window::run(|game| add_to_window(game, cli::Opening::Menu));
    std::process::ExitCode::SUCCESS
}

fn add_to_window(game: &mut App, opening: cli::Opening) {
    game.add_plugins((plugin, view::gpu_plugin));
    app::begin(game.world_mut(), opening, platform::files::home());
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
