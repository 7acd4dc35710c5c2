//! The rules of play, as plain functions and state.

#[cfg(test)]
mod campaign_tests;
pub(crate) mod courier;
pub(crate) mod endless;
pub(crate) mod gallery;
pub(crate) mod moves;
pub(crate) mod origin;
pub(crate) mod snapping;
pub(crate) mod solutions;
pub(crate) mod stealth;
pub(crate) mod survey;
mod watch_rooms;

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
