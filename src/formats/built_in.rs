//! The levels that are embedded in the binary.

use std::path::Path;

#[cfg(feature = "cli")]
use super::ron;
#[cfg(feature = "cli")]
use crate::level::{Fault, Level};

#[derive(Debug, PartialEq)]
pub(crate) struct BuiltIn {
    pub id: &'static str,
    pub text: &'static str,
}

macro_rules! levels {
    ($($id:literal)*) => {
        &[$(BuiltIn { id: $id, text: include_str!(concat!("../../levels/", $id, ".ron")) }),*]
    };
}

/// The campaign and then the side lists, each in the order in which it is played.
pub(crate) const ALL: &[BuiltIn] = levels! {
    "corner-shop" "cellar" "studio" "night-porter"
    "conveyor" "shutter" "sorting-office" "cold-store" "loading-dock"
    "chapter-house" "scriptorium" "refectory" "cloister" "moth"
    "sea-caves" "harbour-lights" "narrows" "wreckers" "foghorn"
    "state-rooms" "court-gallery" "throne-room" "picture-gallery" "ballroom" "showroom"
    "locked-out" "columbarium" "ossuary" "kings-chamber" "sextons"
    "chart-room" "lens-room" "meridian" "armillary" "dark-room" "great-telescope"

    "warehouse" "palace" "fjord" "snail-shell" "hedge-maze"
    "abbey-courier" "depot-courier" "court-courier" "skerries-courier" "tombs-courier" "dome-courier"
    "back-door" "stables" "night-train" "lighthouse" "crypt" "bank-vault"
    "abbey-stealth" "depot-stealth" "court-stealth" "skerries-stealth" "tombs-stealth" "dome-stealth"
    "library" "star-fort" "cathedral" "pyramid" "ant-nest"
    "abbey-survey" "depot-survey" "court-survey" "skerries-survey" "tombs-survey" "dome-survey"
    "chvatals-comb" "corner-star" "free-star" "patrol" "dark-heart" "three-for-eight"
    "hairline" "town-house" "keep" "lightning" "dockyard" "grand-museum"
    "abbey-gallery" "depot-gallery" "skerries-gallery" "tombs-gallery" "dome-gallery"
    "museum" "grotto" "coil" "cargo-bay"
};

#[cfg(feature = "game")]
pub(crate) const LESSONS: &[&str] = &["corner-shop", "back-door", "cellar", "studio", "abbey-stealth"];

/// Jaro-Winkler similarity, from 0 to 1. Below this, a suggestion would be a wild guess.
const LEAST_LIKENESS: f64 = 0.8;

impl BuiltIn {
    #[cfg(feature = "cli")]
    pub fn load(&self) -> Result<Level, Fault> {
        ron::parse(self.text)?.check()
    }
}

/// A file wins over a built-in level of the same name.
pub(crate) fn named_by(path: &Path) -> Option<&'static BuiltIn> {
    ALL.iter().find(|level| path == Path::new(level.id) && crate::disk::length_of(path).is_none())
}

/// The name that a mistyped one most likely meant.
pub(super) fn closest(typed: &str) -> Option<&'static str> {
    let typed = typed.to_lowercase();
    let likeness = |id: &str| strsim::jaro_winkler(typed.trim_end_matches(".ron"), id);
    let best = ALL.iter().map(|level| level.id).max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
    best.filter(|id| likeness(id) > LEAST_LIKENESS)
}

/// For the names that the program itself uses.
#[cfg(feature = "game")]
pub(crate) fn named(id: &str) -> &'static BuiltIn {
    ALL.iter().find(|level| level.id == id).expect("the level is built in")
}
