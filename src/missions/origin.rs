//! Where a level came from.

use std::path::{Path, PathBuf};

use super::daily::Day;
use super::endless::Recipe;
use crate::formats::LoadOptions;
use crate::formats::built_in::{self, BuiltIn};
use crate::level::Level;

#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub(crate) enum Origin {
    /// These load at once, so they never go to a worker.
    #[serde(skip)]
    BuiltIn(&'static BuiltIn),
    Endless(Recipe),
    Daily(Day),
    File(PathBuf, Box<LoadOptions>),
    /// It is being tested.
    Editor,
    /// It exists only in memory.
    Unsaved,
}

impl Origin {
    pub fn of(path: &Path, choice: LoadOptions) -> Self {
        match built_in::named_by(path) {
            Some(built_in) => Self::BuiltIn(built_in),
            None => Self::File(path.to_owned(), choice.into()),
        }
    }

    /// Whether this is a built-in level or a daily puzzle, unaltered.
    pub fn holds(&self, level: &Level) -> bool {
        match self {
            Self::BuiltIn(built_in) => built_in.load().is_ok_and(|own| own == *level),
            Self::Daily(day) => day.level().is_ok_and(|own| own == *level),
            _ => false,
        }
    }
}
