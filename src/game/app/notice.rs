//! Short messages for the player.

use std::fmt::Display;

use bevy::prelude::*;

use crate::game::platform::files::without_inner_folders;
use crate::words::with_short_places;

#[derive(Message, Clone, PartialEq)]
pub(crate) struct Notice {
    pub text: String,
    pub tone: Tone,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Tone {
    News,
    Trouble,
}

impl Notice {
    pub fn news(text: impl ToString) -> Self {
        Self { text: readable(&text.to_string()), tone: Tone::News }
    }

    /// Something that a reader left out of a file, or assumed.
    pub fn note(text: &str) -> Self {
        Self::news(format!("Note: {text}."))
    }

    pub fn trouble(text: impl ToString) -> Self {
        Self { text: readable(&text.to_string()), tone: Tone::Trouble }
    }

    /// A query that failed on a checked level. That is a bug, so it is logged too.
    pub fn failed_query(what: &str, error: impl Display) -> Self {
        let text = format!("{what} cannot be worked out: {error}.");
        error!("{text}");
        Self::trouble(text)
    }
}

fn readable(message: &str) -> String {
    with_short_places(&without_inner_folders(message))
}
