//! The one path through the game. Nothing on it is locked.

use crate::formats::built_in::{self, BuiltIn};
use crate::picture::Decor;

/// One place, to chart, slip through, deliver in and guard.
pub(crate) struct Chapter {
    pub title: &'static str,
    /// What is new in it.
    pub idea: &'static str,
    pub decor: Decor,
    pub levels: &'static [&'static str],
}

pub(crate) const CHAPTERS: [Chapter; 7] = [
    Chapter {
        title: "First Steps",
        idea: "Dash, look round and place a guard, in rooms with one way through.",
        decor: Decor::Workshop,
        levels: &["corner-shop", "cellar", "studio"],
    },
    Chapter {
        title: "The Abbey",
        idea: "Pillars: each hides the floor behind it, and has two ways round.",
        decor: Decor::Abbey,
        levels: &["abbey-survey", "abbey-stealth", "abbey-courier", "abbey-gallery"],
    },
    Chapter {
        title: "The Depot",
        idea: "Rounds: guards walk theirs, and your parcels come in a set order.",
        decor: Decor::Depot,
        levels: &["depot-survey", "depot-stealth", "depot-courier", "depot-gallery"],
    },
    Chapter {
        title: "The Summer Palace",
        idea: "Fixed eyes: cameras sweep the rooms, and guards keep to the corners.",
        decor: Decor::Palace,
        levels: &["court-survey", "court-stealth", "court-courier", "court-gallery"],
    },
    Chapter {
        title: "The Skerries",
        idea: "Switches: cut the power, and cross the sound before it comes back.",
        decor: Decor::Shore,
        levels: &["skerries-survey", "skerries-stealth", "skerries-courier", "skerries-gallery"],
    },
    Chapter {
        title: "The Catacombs",
        idea: "Narrow ways: with no room to pass a guard, you must follow one.",
        decor: Decor::Tombs,
        levels: &["tombs-survey", "tombs-stealth", "tombs-courier", "tombs-gallery"],
    },
    Chapter {
        title: "The Observatory",
        idea: "All that you have learnt, and one room where a famous rule breaks.",
        decor: Decor::Observatory,
        levels: &["dome-survey", "dome-stealth", "dome-courier", "dome-gallery", "three-for-eight"],
    },
];

/// The first chapter's levels are separate rooms. Each other chapter begins by charting its place.
pub(crate) const PROLOGUE: usize = 0;

pub(crate) fn path() -> impl Iterator<Item = &'static BuiltIn> {
    CHAPTERS.iter().flat_map(|chapter| chapter.levels).map(|id| built_in::named(id))
}

pub(crate) fn chapter_of(level: &BuiltIn) -> Option<usize> {
    CHAPTERS.iter().position(|chapter| chapter.levels.contains(&level.id))
}

/// A level from a side list looks like the chapter that it is most like.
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

pub(crate) fn is_last(level: &BuiltIn) -> bool {
    path().last().is_some_and(|last| last.id == level.id)
}
