//! How hard a generated level is to be.

use std::ops::RangeInclusive;

use crate::missions::difficulty::{RUNS, Trials};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Serialize, serde::Deserialize)]
pub(crate) enum Grade {
    Easy,
    Medium,
    Hard,
}

impl Grade {
    pub const ALL: [Self; 3] = [Self::Easy, Self::Medium, Self::Hard];

    pub fn name(self) -> &'static str {
        match self {
            Self::Easy => "easy",
            Self::Medium => "medium",
            Self::Hard => "hard",
        }
    }

    /// The shares of runs in which the best simple player may make par.
    pub fn par_rates(self) -> RangeInclusive<f64> {
        match self {
            Self::Easy => 0.1..=0.9,
            Self::Medium => 0.02..=0.045,
            Self::Hard => 0.0..=0.015,
        }
    }

    /// How far a share is from those.
    pub(super) fn miss(self, par_rate: f64) -> f64 {
        let rates = self.par_rates();
        (par_rate - par_rate.clamp(*rates.start(), *rates.end())).abs()
    }

    /// They end once a level has shown itself too easy.
    pub(super) fn trials(self) -> Trials {
        Trials { runs: RUNS, most_at_par: (self.par_rates().end() * RUNS as f64).round() as usize }
    }

    pub fn title(self) -> String {
        format!("{self:?}")
    }
}
