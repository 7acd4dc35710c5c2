//! The one path through the game. Nothing on it is locked.

#[cfg(feature = "game")]
use crate::formats::built_in;
use crate::formats::built_in::BuiltIn;
#[cfg(feature = "game")]
use crate::picture::Decor;

/// One place, to chart, slip through, deliver in and guard.
#[cfg_attr(not(feature = "game"), expect(dead_code, reason = "only the window tells of a place"))]
pub(crate) struct Chapter {
    pub title: &'static str,
    /// What is new in it.
    pub idea: &'static str,
    #[cfg(feature = "game")]
    pub decor: Decor,
    pub levels: &'static [&'static str],
}

pub(crate) const CHAPTERS: [Chapter; 7] = [
    Chapter {
        title: "First Steps",
        idea: "Dash, look round and place a guard, in rooms with one way through.",
        #[cfg(feature = "game")]
        decor: Decor::Workshop,
        levels: &["corner-shop", "cellar", "studio"],
    },
    Chapter {
        title: "The Abbey",
        idea: "Pillars: each hides the floor behind it, and has two ways round.",
        #[cfg(feature = "game")]
        decor: Decor::Abbey,
        levels: &["abbey-survey", "abbey-stealth", "abbey-courier", "abbey-gallery"],
    },
    Chapter {
        title: "The Depot",
        idea: "Rounds: guards walk theirs, and your parcels come in a set order.",
        #[cfg(feature = "game")]
        decor: Decor::Depot,
        levels: &["depot-survey", "depot-stealth", "depot-courier", "depot-gallery"],
    },
    Chapter {
        title: "The Summer Palace",
        idea: "Fixed eyes: cameras sweep the rooms, and guards keep to the corners.",
        #[cfg(feature = "game")]
        decor: Decor::Palace,
        levels: &["court-survey", "court-stealth", "court-courier", "court-gallery"],
    },
    Chapter {
        title: "The Skerries",
        idea: "Switches: cut the power, and cross the sound before it comes back.",
        #[cfg(feature = "game")]
        decor: Decor::Shore,
        levels: &["skerries-survey", "skerries-stealth", "skerries-courier", "skerries-gallery"],
    },
    Chapter {
        title: "The Catacombs",
        idea: "Narrow ways: with no room to pass a guard, you must follow one.",
        #[cfg(feature = "game")]
        decor: Decor::Tombs,
        levels: &["tombs-survey", "tombs-stealth", "tombs-courier", "tombs-gallery"],
    },
    Chapter {
        title: "The Observatory",
        idea: "All that you have learnt, and one room where a famous rule breaks.",
        #[cfg(feature = "game")]
        decor: Decor::Observatory,
        levels: &["dome-survey", "dome-stealth", "dome-courier", "dome-gallery", "three-for-eight"],
    },
];

/// The first chapter's levels are separate rooms. Each other chapter begins by charting its place.
#[cfg(feature = "game")]
pub(crate) const PROLOGUE: usize = 0;

#[cfg(feature = "game")]
pub(crate) fn path() -> impl Iterator<Item = &'static BuiltIn> {
    CHAPTERS.iter().flat_map(|chapter| chapter.levels).map(|id| built_in::named(id))
}

pub(crate) fn chapter_of(level: &BuiltIn) -> Option<usize> {
    CHAPTERS.iter().position(|chapter| chapter.levels.contains(&level.id))
}

/// A level from a side list looks like the chapter that it is most like.
#[cfg(feature = "game")]
pub(crate) fn decor_of(level: &BuiltIn) -> Decor {
    match (chapter_of(level), level.id) {
        (Some(chapter), _) => CHAPTERS[chapter].decor,
        (_, "cathedral" | "library" | "keep" | "stables" | "moth") => Decor::Abbey,
        (_, "warehouse" | "dockyard" | "night-train" | "bank-vault" | "back-door" | "conveyor" | "shutter") => {
            Decor::Depot
        }
        (_, "palace" | "grand-museum" | "town-house" | "hedge-maze" | "showroom" | "night-porter") => Decor::Palace,
        (_, "fjord" | "lighthouse" | "snail-shell") => Decor::Shore,
        (_, "crypt" | "pyramid" | "ant-nest" | "dark-heart" | "locked-out") => Decor::Tombs,
        (_, "star-fort" | "corner-star" | "free-star" | "lightning") => Decor::Observatory,
        _ => Decor::Workshop,
    }
}

#[cfg(feature = "game")]
pub(crate) fn is_last(level: &BuiltIn) -> bool {
    path().last().is_some_and(|last| last.id == level.id)
}
