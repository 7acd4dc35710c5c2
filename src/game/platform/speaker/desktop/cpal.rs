//! Sound on Windows and macOS.

use std::error::Error;
use std::sync::mpsc;

use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};

use super::{SAMPLE_RATE, Speaker};

/// Returns only when the device fails.
pub(super) fn feed(speaker: Speaker) -> Result<(), Box<dyn Error>> {
    let device = cpal::default_host().default_output_device().ok_or("there is no sound device")?;
    let config = device.default_output_config()?.config();
    let channels = usize::from(config.channels);
    let step = SAMPLE_RATE as f32 / config.sample_rate as f32;
    // The device has a rate of its own, so each of its samples lies some share of the way between two of ours.
    let [mut earlier, mut later, mut share] = [0.0f32; 3];
    let fill = move |samples: &mut [f32], _: &cpal::OutputCallbackInfo| {
        let mut mixer = speaker.mixer();
        for frame in samples.chunks_mut(channels) {
            share += step;
            while share >= 1.0 {
                earlier = std::mem::replace(&mut later, mixer.next_sample());
                share -= 1.0;
            }
            frame.fill(earlier + (later - earlier) * share);
        }
    };
    let (report, failures) = mpsc::channel();
    let stream = device.build_output_stream(&config, fill, move |error| drop(report.send(error)), None)?;
    stream.play()?;
    Err(failures.recv()?.into())
}
