//! `--screenshot`: saves the window once it has drawn, then exits.

use std::path::PathBuf;

use bevy::prelude::*;
use bevy::render::RenderPlugin;
use bevy::render::view::screenshot::{Screenshot, ScreenshotCaptured};

use super::job;
use crate::cli::Failure;

/// Frames with no work in the background, for shaders to compile and panels to settle.
const QUIET_FRAMES: u32 = 15;

#[derive(Resource)]
pub(super) struct ScreenshotFile(PathBuf);

pub(super) fn take_and_exit(app: &mut App, file: PathBuf) -> Result<(), Failure> {
    if !file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("png")) {
        return Err(Failure::Message(format!("{}: a screenshot's name must end in .png", file.display())));
    }
    app.insert_resource(ScreenshotFile(file)).add_systems(Last, capture_when_quiet);
    Ok(())
}

/// Waiting for shaders in the frame that needs them means that no frame is drawn half empty.
pub(super) fn renderer() -> RenderPlugin {
    RenderPlugin { synchronous_pipeline_compilation: true, ..default() }
}

fn capture_when_quiet(mut commands: Commands, mut quiet: Local<u32>) {
    *quiet = if *quiet < QUIET_FRAMES && job::any_running() { 0 } else { *quiet + 1 };
    if *quiet == QUIET_FRAMES {
        commands.spawn(Screenshot::primary_window()).observe(save);
    }
}

/// Bevy's own `save_to_disk` only logs a failure.
fn save(captured: On<ScreenshotCaptured>, file: Res<ScreenshotFile>, mut exit: MessageWriter<AppExit>) {
    let image = captured.image.clone().try_into_dynamic().map_err(|error| error.to_string());
    match image.and_then(|image| image.to_rgb8().save(&file.0).map_err(|error| error.to_string())) {
        Ok(()) => exit.write(AppExit::Success),
        Err(cause) => {
            eprintln!("{}: cannot save the screenshot: {cause}", file.0.display());
            exit.write(AppExit::error())
        }
    };
}
