//! The moments of a run, for its replay.

use crate::missions::stealth::Stealth;

const FIRST_GAP: f64 = 0.04;
const MOST_FRAMES: usize = 1200;

/// Its frames are about evenly spaced in time.
pub(super) struct Film {
    pub frames: Vec<Stealth>,
    /// In seconds. It doubles when the film is full.
    gap: f64,
}

impl Default for Film {
    fn default() -> Self {
        Self { frames: Vec::new(), gap: FIRST_GAP }
    }
}

impl Film {
    pub fn record(&mut self, state: &Stealth) {
        if state.outcome.is_some() || state.clock >= self.frames.len() as f64 * self.gap {
            self.frames.push(state.clone());
        }
        if self.frames.len() > MOST_FRAMES && state.outcome.is_none() {
            self.frames = self.frames.drain(..).step_by(2).collect();
            self.gap *= 2.0;
        }
    }
}
