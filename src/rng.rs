//! Seeded random numbers that are the same on every platform.

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

pub(crate) struct Rng(ChaCha8Rng);

impl Rng {
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    /// Drawn as `u32`, since the width of `usize` differs between platforms.
    pub fn below(&mut self, bound: usize) -> usize {
        self.0.random_range(0..bound as u32) as usize
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        items.shuffle(&mut self.0);
    }

    /// From 0 to 1.
    pub fn share(&mut self) -> f64 {
        self.0.random()
    }

    /// A multiple of a quarter, from `low` to `high`.
    #[cfg(feature = "cli")]
    pub fn quarters(&mut self, low: f64, high: f64) -> f64 {
        low + self.below((4.0 * (high - low)) as usize + 1) as f64 / 4.0
    }
}
