//! `--screenshot`: saves the window once it has drawn, then exits.

use std::error::Error;
use std::path::{Path, PathBuf};

use bevy::prelude::*;
use bevy::render::view::screenshot::{Screenshot, ScreenshotCaptured};

use super::jobs;
use super::pace::HoldStill;
use crate::cli::Failure;

/// Frames with no work in the background, for shaders to compile and panels to settle.
const QUIET_FRAMES: u32 = 15;

#[derive(Resource)]
struct ScreenshotFile(PathBuf);

pub(super) fn take_and_exit(app: &mut App, file: PathBuf) -> Result<(), Failure> {
    if !file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("png")) {
        return Err(Failure::Message(format!("{}: a screenshot's name must end in .png", file.display())));
    }
    app.insert_resource(ScreenshotFile(file));
    app.insert_resource(HoldStill);
    app.add_systems(Last, capture_when_quiet);
    Ok(())
}

fn capture_when_quiet(mut commands: Commands, mut quiet_frames: Local<u32>) {
    if *quiet_frames < QUIET_FRAMES && jobs::any_awaited() {
        *quiet_frames = 0;
        return;
    }
    *quiet_frames += 1;
    if *quiet_frames == QUIET_FRAMES {
        commands.spawn(Screenshot::primary_window()).observe(save_and_exit);
    }
}

/// Bevy's own `save_to_disk` only logs a failure.
fn save_and_exit(captured: On<ScreenshotCaptured>, file: Res<ScreenshotFile>, mut exit: MessageWriter<AppExit>) {
    if let Err(cause) = save(captured.image.clone(), &file.0) {
        eprintln!("{}: cannot save the screenshot: {cause}", file.0.display());
        exit.write(AppExit::error());
    } else {
        exit.write(AppExit::Success);
    }
}

fn save(picture: Image, path: &Path) -> Result<(), Box<dyn Error>> {
    let mut png = std::io::Cursor::new(Vec::new());
    picture.try_into_dynamic()?.to_rgb8().write_to(&mut png, ::image::ImageFormat::Png)?;
    Ok(crate::disk::write_atomically(path, png.get_ref())?)
}
