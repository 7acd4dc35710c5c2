//! Times our own systems, without Bevy's and the renderer's. `RUST_LOG=linklight=info` logs it.

use std::time::{Duration, Instant};

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;

use super::{Draw, Step};

const FRAMES_A_SAMPLE: usize = 30;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<FrameTime>();
    app.add_systems(Update, (start.before(Step::Input), stop.after(Step::Meshes)));
    app.add_systems(
        EguiPrimaryContextPass,
        (start.before(Draw::Prepare), (stop, tally).chain().after(Draw::Questions)),
    );
}

#[derive(Resource, Default)]
pub(super) struct FrameTime {
    /// Of the latest sample.
    pub median: Duration,
    started: Option<Instant>,
    this_frame: Duration,
    sample: Vec<Duration>,
}

fn start(mut clock: ResMut<FrameTime>) {
    clock.started = Some(Instant::now());
}

fn stop(clock: ResMut<FrameTime>) {
    let FrameTime { started, this_frame, .. } = clock.into_inner();
    *this_frame += started.take().map_or(Duration::ZERO, |started| started.elapsed());
}

fn tally(clock: ResMut<FrameTime>) {
    let FrameTime { median, this_frame, sample, .. } = clock.into_inner();
    sample.push(std::mem::take(this_frame));
    if sample.len() == FRAMES_A_SAMPLE {
        sample.sort();
        *median = sample[FRAMES_A_SAMPLE / 2];
        info!("frame {} µs, slowest {} µs", median.as_micros(), sample[FRAMES_A_SAMPLE - 1].as_micros());
        sample.clear();
    }
}
