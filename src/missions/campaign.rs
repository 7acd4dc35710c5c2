//! The one path through the game. Nothing on it is locked.

#[cfg(feature = "game")]
use crate::formats::built_in;
use crate::formats::built_in::BuiltIn;
use crate::picture::Decor;

/// One place. Its levels are different rooms of it, from the easiest to the hardest.
#[cfg_attr(not(feature = "game"), expect(dead_code, reason = "only the window tells of a place"))]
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
        idea: "Dash, look round, place a guard, and slip past one.",
        decor: Decor::Workshop,
        levels: &["corner-shop", "cellar", "studio", "night-porter"],
    },
    Chapter {
        title: "The Depot",
        idea: "Crates and cameras, after the last shift.",
        decor: Decor::Depot,
        levels: &["conveyor", "shutter", "sorting-office", "cold-store", "loading-dock"],
    },
    Chapter {
        title: "The Abbey",
        idea: "From here on, look twice before you move.",
        decor: Decor::Abbey,
        levels: &["chapter-house", "scriptorium", "refectory", "cloister", "moth"],
    },
    Chapter {
        title: "The Skerries",
        idea: "A light carries a long way over water.",
        decor: Decor::Shore,
        levels: &["sea-caves", "harbour-lights", "narrows", "wreckers", "foghorn"],
    },
    Chapter {
        title: "The Summer Palace",
        idea: "Grand rooms, made to be looked across.",
        decor: Decor::Palace,
        levels: &["state-rooms", "court-gallery", "throne-room", "picture-gallery", "ballroom", "showroom"],
    },
    Chapter {
        title: "The Catacombs",
        idea: "Niches and passages, with few places to stand.",
        decor: Decor::Tombs,
        levels: &["locked-out", "columbarium", "ossuary", "kings-chamber", "sextons"],
    },
    Chapter {
        title: "The Observatory",
        idea: "All that you have learnt, under one dome.",
        decor: Decor::Observatory,
        levels: &["chart-room", "lens-room", "meridian", "armillary", "dark-room", "great-telescope"],
    },
];

/// Its levels are lessons.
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
    if let Some(chapter) = chapter_of(level) {
        return CHAPTERS[chapter].decor;
    }
    // Four levels that share an outline begin with the same word.
    let place = ["-survey", "-stealth", "-courier", "-gallery"].iter().find_map(|kind| level.id.strip_suffix(kind));
    match place.unwrap_or(level.id) {
        "abbey" | "cathedral" | "library" | "keep" | "stables" => Decor::Abbey,
        "depot" | "warehouse" | "dockyard" | "night-train" | "bank-vault" | "back-door" => Decor::Depot,
        "court" | "palace" | "grand-museum" | "town-house" | "hedge-maze" => Decor::Palace,
        "skerries" | "fjord" | "lighthouse" | "snail-shell" => Decor::Shore,
        "tombs" | "crypt" | "pyramid" | "ant-nest" | "dark-heart" => Decor::Tombs,
        "dome" | "three-for-eight" | "star-fort" | "corner-star" | "free-star" | "lightning" => Decor::Observatory,
        _ => Decor::Workshop,
    }
}

#[cfg(feature = "game")]
pub(crate) fn is_last(level: &BuiltIn) -> bool {
    path().last().is_some_and(|last| last.id == level.id)
}
