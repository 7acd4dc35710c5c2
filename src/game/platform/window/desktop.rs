//! Opens the window, or says why it cannot.

use std::path::PathBuf;
use std::{env, panic, process};

use bevy::log::{Level, LogPlugin};
use bevy::prelude::*;
use bevy::render::RenderPlugin;
use bevy::window::{Monitor, WindowResolution};
use bevy_egui::EguiPlugin;

use crate::cli::Failure;
use crate::game::platform::speaker::Speaker;
use crate::game::platform::{pace, screenshot};

const WITHOUT_A_WINDOW: &str = "These need no window: linklight visibility, weak-visibility, route, guards, check and convert. \
                                See linklight --help.";
/// A window that has to shrink takes this share of the monitor, which leaves room for its frame.
const SHARE_OF_MONITOR: f32 = 0.92;
/// A monitor that claims to hold less of the window than this is not believed.
const LEAST_BELIEVABLE_SHARE: f32 = 0.1;

/// Runs the game that `add_game` sets up, until the window closes.
pub(crate) fn run(screenshot_file: Option<PathBuf>, add_game: impl FnOnce(&mut App)) -> Result<(), Failure> {
    if !has_display() {
        return Err(Failure::Message(format!(
            "there is no display: neither DISPLAY nor WAYLAND_DISPLAY is set.\n{WITHOUT_A_WINDOW}"
        )));
    }
    explain_start_up_panics();
    let window = Window {
        title: "Linklight".into(),
        name: Some("linklight".into()),
        resolution: WindowResolution::new(1280, 720),
        ..default()
    };
    let mut app = App::new();
    app.add_plugins(
        DefaultPlugins
            // Waiting for shaders in the frame that needs them means that no frame is drawn half empty.
            .set(RenderPlugin { synchronous_pipeline_compilation: true, ..default() })
            .set(WindowPlugin { primary_window: Some(window), close_when_requested: false, ..default() })
            .set(LogPlugin { level: Level::ERROR, filter: "wgpu_hal=off,sctk_adwaita=off".into(), ..default() }),
    );
    app.add_plugins((EguiPlugin::default(), pace::plugin));
    app.insert_resource(Speaker::open());
    app.add_systems(Update, fit_the_monitor);
    if let Some(file) = screenshot_file {
        screenshot::take_and_exit(&mut app, file)?;
    }
    add_game(&mut app);
    match app.run() {
        AppExit::Success => Ok(()),
        AppExit::Error(_) => Err(Failure::Message("the window closed early".into())),
    }
}

/// At a high scale factor, the usual size is larger than many screens.
fn fit_the_monitor(monitors: Query<&Monitor>, mut window: Single<&mut Window>, mut has_run: Local<bool>) {
    if *has_run {
        return;
    }
    let sizes = monitors.iter().map(|monitor| monitor.physical_size().as_vec2() / monitor.scale_factor as f32);
    let Some(largest) = sizes.reduce(Vec2::max) else { return };
    *has_run = true;
    let share_that_fits = (largest / window.size()).min_element();
    if (LEAST_BELIEVABLE_SHARE..1.0).contains(&share_that_fits) {
        let size = SHARE_OF_MONITOR * share_that_fits * window.size();
        window.resolution.set(size.x, size.y);
    }
}

fn has_display() -> bool {
    let is_set = |name| env::var_os(name).is_some_and(|value| !value.is_empty());
    cfg!(any(windows, target_os = "macos")) || ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].into_iter().any(is_set)
}

/// Bevy and winit report a missing driver, library or display server only by panicking.
fn explain_start_up_panics() {
    let usual_report = panic::take_hook();
    panic::set_hook(Box::new(move |panic| match advice(panic.payload_as_str().unwrap_or_default()) {
        Some(advice) => {
            eprintln!("error: {advice}\n{WITHOUT_A_WINDOW}");
            process::exit(1);
        }
        None => usual_report(panic),
    }));
}

fn advice(panic: &str) -> Option<&'static str> {
    if panic.contains("Unable to find a GPU") || panic.contains("Failed to create wgpu surface") {
        Some(
            "there is no usable graphics driver. Install a Vulkan driver for your card. On Debian, \
             `apt install libvulkan1 mesa-vulkan-drivers` also gives one that needs no card.",
        )
    } else if panic.contains("Failed to build event loop") || panic.contains("could not be loaded") {
        Some(
            "the display cannot be opened. Check DISPLAY or WAYLAND_DISPLAY, and the window libraries: on Debian, \
             `apt install libx11-xcb1 libxcursor1 libxi6 libxkbcommon-x11-0 libwayland-client0`.",
        )
    } else {
        None
    }
}
