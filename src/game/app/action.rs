//! What the player can ask for, by a key or a button.

use serde::{Deserialize, Serialize};

/// The settings file holds these by name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Action {
    Up,
    Left,
    Down,
    Right,
    Undo,
    Redo,
    Restart,
    Hint,
    Fit,
    Test,
}

impl Action {
    pub const DRIVING: [Self; 4] = [Self::Up, Self::Left, Self::Down, Self::Right];
    pub const SHORTCUTS: [Self; 6] = [Self::Undo, Self::Redo, Self::Restart, Self::Hint, Self::Fit, Self::Test];

    pub fn all() -> impl Iterator<Item = Self> {
        Self::DRIVING.into_iter().chain(Self::SHORTCUTS)
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Up => "Up",
            Self::Left => "Left",
            Self::Down => "Down",
            Self::Right => "Right",
            Self::Undo => "Undo",
            Self::Redo => "Redo",
            Self::Restart => "Restart",
            Self::Hint => "Hint",
            Self::Fit => "Fit",
            Self::Test => "Test level",
        }
    }
}
