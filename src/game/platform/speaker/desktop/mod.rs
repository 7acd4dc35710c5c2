//! Mixes the clips, and feeds them to the device from a thread.

#[cfg(any(windows, target_os = "macos"))]
#[path = "cpal.rs"]
mod device;
#[cfg(target_os = "linux")]
#[path = "pulse.rs"]
mod device;
mod mixer;

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use bevy::prelude::*;

use mixer::Mixer;

use super::SAMPLE_RATE;

#[cfg(any(windows, target_os = "macos", target_os = "linux"))]
const BETWEEN_TRIES: std::time::Duration = std::time::Duration::from_secs(2);

/// The default is silent.
#[derive(Resource, Clone, Default)]
pub(crate) struct Speaker(Arc<Mutex<Mixer>>);

impl Speaker {
    /// With no device, or if the device goes, the game plays on in silence until there is one.
    pub fn open() -> Self {
        let speaker = Self::default();
        #[cfg(any(windows, target_os = "macos", target_os = "linux"))]
        {
            let source = speaker.clone();
            std::thread::spawn(move || {
                if let Err(error) = device::feed(source.clone()) {
                    info!("there is no sound for now: {error}");
                }
                loop {
                    std::thread::sleep(BETWEEN_TRIES);
                    source.mixer().drop_clips();
                    // The first failure has been logged.
                    let _ = device::feed(source.clone());
                }
            });
        }
        speaker
    }

    fn mixer(&self) -> MutexGuard<'_, Mixer> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn play(&self, clip: Vec<f32>) {
        self.mixer().play(clip);
    }

    /// It loops. An empty one is silence.
    pub fn set_ambience(&self, clip: Vec<f32>) {
        self.mixer().set_ambience(clip);
    }

    /// From 0 to 1.
    pub fn set_volume(&self, volume: f32) {
        self.mixer().volume = volume;
    }
}
