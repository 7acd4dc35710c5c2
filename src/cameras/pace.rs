//! How long each round of the search is, and when to stop.

use std::time::Duration;

use super::round::Length;

const FIRST_SWEEPS: usize = 40;
/// Each round has this many times the sweeps of the one before.
const GROWTH: usize = 3;
/// The search has settled once so many rounds in a row, of at least so many sweeps, have found nothing better.
const IDLE_ROUNDS: usize = 2;
const LEAST_IDLE_SWEEPS: usize = 5000;

/// Rounds grow longer, since slow cooling finds more, and the last takes all the time that is left.
#[derive(Default)]
pub(super) struct Pace {
    sweeps: usize,
    took: Duration,
    /// The most that a round has taken beyond its cooling, as far as is known.
    overhead: Duration,
    idle_rounds: usize,
    has_had_last_round: bool,
}

impl Pace {
    pub fn has_settled(&self) -> bool {
        self.idle_rounds >= IDLE_ROUNDS
    }

    pub fn next_round(&mut self, time_left: Duration) -> Option<Length> {
        if time_left.is_zero() || self.has_had_last_round {
            return None;
        }
        let time_for_two_more = self.took * (GROWTH + GROWTH * GROWTH) as u32;
        if time_left > time_for_two_more || self.sweeps <= FIRST_SWEEPS {
            return Some(Length::Sweeps((GROWTH * self.sweeps).max(FIRST_SWEEPS)));
        }
        self.has_had_last_round = true;
        Some(Length::Time(time_left.mul_f64(0.9).saturating_sub(self.overhead).max(time_left / 3)))
    }

    pub fn note(&mut self, length: Length, took: Duration, is_news: bool) {
        let Length::Sweeps(sweeps) = length else { return };
        // Such a round is nearly all overhead.
        if sweeps <= GROWTH * FIRST_SWEEPS {
            self.overhead = took;
        }
        self.sweeps = sweeps;
        self.took = took;
        self.idle_rounds = if is_news || sweeps < LEAST_IDLE_SWEEPS { 0 } else { self.idle_rounds + 1 };
    }
}
