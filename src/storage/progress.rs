//! What the player has won and made.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::save_file::{SaveRecord, SaveVersion};
use crate::missions::Stars;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct PlayerProgress {
    version: SaveVersion,
    /// The best result on each built-in level, by name.
    pub stars: BTreeMap<String, Stars>,
    /// For each built-in courier level, the shortest delivery that earned three stars.
    #[serde(default)]
    pub distances: BTreeMap<String, f64>,
    /// The paths that the editor has saved to.
    #[serde(default)]
    pub saved_levels: BTreeSet<String>,
}

impl SaveRecord for PlayerProgress {
    const FILE: &str = "progress.ron";
}

impl PlayerProgress {
    pub fn award(&mut self, level: &str, stars: Stars) {
        let best = self.stars.entry(level.to_owned()).or_insert(stars);
        *best = stars.max(*best);
    }

    pub fn note_distance(&mut self, level: &str, distance: f64) {
        let best = self.distances.entry(level.to_owned()).or_insert(distance);
        *best = distance.min(*best);
    }
}
