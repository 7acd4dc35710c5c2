//! The contents of the two save files.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::save_file::{Record, SaveVersion};
use crate::missions::Stars;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Progress {
    version: SaveVersion,
    /// The best result on each built-in level, by name.
    pub stars: BTreeMap<String, Stars>,
    /// The paths that the editor has saved to.
    #[serde(default)]
    pub saved_levels: BTreeSet<String>,
}

impl Record for Progress {
    const FILE: &str = "progress.ron";
}

impl Progress {
    pub fn award(&mut self, level: &str, stars: Stars) {
        let best = self.stars.entry(level.to_owned()).or_insert(stars);
        *best = stars.max(*best);
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, default)]
pub(crate) struct Settings {
    version: SaveVersion,
    pub interface_percent: u16,
    pub full_screen: bool,
    pub reduced_motion: bool,
    /// The keys that differ from the usual ones, by their W3C codes.
    pub keys: BTreeMap<Action, String>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            version: SaveVersion,
            interface_percent: 100,
            full_screen: false,
            reduced_motion: false,
            keys: BTreeMap::new(),
        }
    }
}

impl Record for Settings {
    const FILE: &str = "settings.ron";
}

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
    pub const ALL: [Self; 10] = [
        Self::Up,
        Self::Left,
        Self::Down,
        Self::Right,
        Self::Undo,
        Self::Redo,
        Self::Restart,
        Self::Hint,
        Self::Fit,
        Self::Test,
    ];

    fn usual_key(self) -> &'static str {
        match self {
            Self::Up => "KeyW",
            Self::Left => "KeyA",
            Self::Down => "KeyS",
            Self::Right => "KeyD",
            Self::Undo => "KeyZ",
            Self::Redo => "KeyY",
            Self::Restart => "KeyR",
            Self::Hint => "KeyH",
            Self::Fit => "KeyF",
            Self::Test => "KeyT",
        }
    }
}

impl Settings {
    pub fn key(&self, action: Action) -> &str {
        self.keys.get(&action).map_or(action.usual_key(), String::as_str)
    }

    /// The key as it is printed on a keyboard.
    pub fn key_cap(&self, action: Action) -> &str {
        self.key(action).trim_start_matches("Key").trim_start_matches("Digit")
    }

    pub fn action(&self, key: &str) -> Option<Action> {
        Action::ALL.into_iter().find(|&action| self.key(action) == key)
    }

    /// An action that had the key gets this one's old key, so none is left without.
    pub fn bind(&mut self, action: Action, key: String) {
        if let Some(displaced) = self.action(&key) {
            self.keys.insert(displaced, self.key(action).to_owned());
        }
        self.keys.insert(action, key);
        self.keys.retain(|action, key| action.usual_key() != key);
    }
}
