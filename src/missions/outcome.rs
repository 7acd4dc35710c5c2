//! How a mission ends.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    Won(Stars),
    Lost,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Stars {
    One = 1,
    Two,
    Three,
}

impl Outcome {
    /// A run that took a hint cannot earn the third star.
    #[cfg(feature = "game")]
    pub fn after_a_hint(self) -> Self {
        if self == Self::Won(Stars::Three) { Self::Won(Stars::Two) } else { self }
    }
}

impl Stars {
    /// Full marks at par or better, and two stars within `allowance` of it.
    pub fn for_count(count: usize, par: usize, allowance: usize) -> Self {
        match count.saturating_sub(par) {
            0 => Self::Three,
            over if over <= allowance => Self::Two,
            _ => Self::One,
        }
    }
}

/// For a delivery at par that is short too.
#[cfg(feature = "game")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Medal {
    Gold,
    Silver,
    Bronze,
}

#[cfg(feature = "game")]
impl Medal {
    pub fn for_distance(own: f64, best: f64) -> Option<Self> {
        [Self::Gold, Self::Silver, Self::Bronze].into_iter().find(|medal| own <= medal.longest(best))
    }

    /// The most that earns it, where the best route known has this length.
    pub fn longest(self, best: f64) -> f64 {
        match self {
            Self::Gold => 1.03 * best,
            Self::Silver => 1.1 * best,
            Self::Bronze => 1.25 * best,
        }
    }
}
