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
