//! Leaves the mixing to the browser, so that a slow frame is not heard.

use bevy::prelude::*;

use super::SAMPLE_RATE;
use crate::game::platform::page;

#[derive(Resource, Clone, Default)]
pub(crate) struct Speaker;

impl Speaker {
    pub fn open() -> Self {
        Self
    }

    pub fn play(&self, clip: Vec<f32>) {
        page::play(&clip, SAMPLE_RATE);
    }

    pub fn set_ambience(&self, clip: Vec<f32>) {
        page::set_ambience(&clip, SAMPLE_RATE);
    }

    pub fn set_volume(&self, volume: f32) {
        page::set_volume(volume);
    }
}
