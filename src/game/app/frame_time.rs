//! Times our own systems, without Bevy's and the renderer's. `RUST_LOG=linklight=info` logs it.

use std::time::Duration;

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;

use super::{GuiStep, Step};
use crate::game::platform::clock::Stopwatch;

const FRAMES_A_SAMPLE: usize = 30;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<FrameTime>();
    app.add_systems(Update, (start.before(Step::Input), stop.after(Step::Meshes)));
    app.add_systems(
        EguiPrimaryContextPass,
        (start.before(GuiStep::Input), (stop, tally).chain().after(GuiStep::Prompts)),
    );
}

#[derive(Resource, Default)]
pub(crate) struct FrameTime {
    /// Of the latest sample.
    pub median: Duration,
    stopwatch: Option<Stopwatch>,
    this_frame: Duration,
    sample: Vec<Duration>,
}

fn start(mut time: ResMut<FrameTime>) {
    time.stopwatch = Some(Stopwatch::start());
}

fn stop(mut time: ResMut<FrameTime>) {
    if let Some(stopwatch) = time.stopwatch.take() {
        time.this_frame += stopwatch.elapsed();
    }
}

fn tally(time: ResMut<FrameTime>) {
    let FrameTime { median, this_frame, sample, .. } = time.into_inner();
    info!("frame {} µs", this_frame.as_micros());
    sample.push(std::mem::take(this_frame));
    if sample.len() == FRAMES_A_SAMPLE {
        sample.sort();
        *median = sample[FRAMES_A_SAMPLE / 2];
        sample.clear();
    }
}
