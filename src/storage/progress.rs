//! What the player has won and made.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::save_file::{SaveRecord, SaveVersion};
use crate::missions::Stars;
use crate::missions::daily::Day;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct PlayerProgress {
    version: SaveVersion<3>,
    /// The best result on each built-in level, by name.
    pub stars: BTreeMap<String, Stars>,
    /// For each built-in courier level, the shortest delivery that earned three stars.
    #[serde(default)]
    pub distances: BTreeMap<String, f64>,
    /// The paths that the editor has saved to.
    #[serde(default)]
    pub saved_levels: BTreeSet<String>,
    /// The daily puzzles that have been won.
    #[serde(default)]
    pub days: BTreeMap<Day, DayWon>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct DayWon {
    /// The best result, whenever that was.
    pub stars: Stars,
    /// It was won on its own date, and so counts towards a streak.
    pub on_the_day: bool,
}

impl SaveRecord for PlayerProgress {
    const FILE: &str = "progress.ron";
}

impl PlayerProgress {
    pub fn award(&mut self, level: &str, stars: Stars) {
        let best = self.stars.entry(level.to_owned()).or_insert(stars);
        *best = stars.max(*best);
    }

    pub fn award_day(&mut self, day: Day, stars: Stars, today: Day) {
        let won = self.days.entry(day).or_insert(DayWon { stars, on_the_day: false });
        won.stars = stars.max(won.stars);
        won.on_the_day |= day == today;
    }

    /// Keeps the better of each result. The other's paths are left out, since they name another machine's files.
    pub fn merge(&mut self, other: &Self) {
        for (level, &stars) in &other.stars {
            self.award(level, stars);
        }
        for (level, &distance) in &other.distances {
            // No run could ever replace one that is not a length.
            if distance > 0.0 && distance.is_finite() {
                self.note_distance(level, distance);
            }
        }
        for (&day, &theirs) in &other.days {
            let won = self.days.entry(day).or_insert(theirs);
            won.stars = theirs.stars.max(won.stars);
            won.on_the_day |= theirs.on_the_day;
        }
    }

    /// The days in a row whose puzzles were won on the day. Today does not break it until it is over.
    pub fn streak(&self, today: Day) -> usize {
        let counts = |day: &Day| self.days.get(day).is_some_and(|won| won.on_the_day);
        let day_before = |day: &Day| day.0.pred_opt().map(Day);
        usize::from(counts(&today)) + std::iter::successors(day_before(&today), day_before).take_while(counts).count()
    }

    pub fn note_distance(&mut self, level: &str, distance: f64) {
        let best = self.distances.entry(level.to_owned()).or_insert(distance);
        *best = distance.min(*best);
    }
}
