//! Where a level came from, which decides what follows it.

use std::path::{Path, PathBuf};

use super::endless::Recipe;
use crate::formats::ImportOptions;
use crate::formats::built_in::{self, BuiltIn};
use crate::level::{self, Level, Mission};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Origin {
    BuiltIn(&'static BuiltIn),
    Endless(Recipe),
    File(PathBuf, ImportOptions),
    /// It is being tested.
    Editor,
    /// It exists only in memory.
    Unsaved,
}

impl Origin {
    pub fn of(path: &Path, choice: ImportOptions) -> Self {
        built_in::named_by(path).map_or_else(|| Self::File(path.to_owned(), choice), Self::BuiltIn)
    }

    pub fn load(&self) -> Result<Level, String> {
        match self {
            Self::BuiltIn(built_in) => built_in.load().map_err(|fault| fault.to_string()),
            Self::Endless(recipe) => recipe.draft()?.check().map_err(|fault| fault.to_string()),
            Self::Editor | Self::Unsaved => Err("the level was never saved".into()),
            Self::File(path, choice) => crate::formats::open(path, *choice).map_err(|error| error.to_string()),
        }
    }

    pub fn next(&self) -> Option<Self> {
        match self {
            Self::BuiltIn(current) => {
                let next = built_in::ALL.iter().skip_while(|level| level.id != current.id).nth(1)?;
                (next.load().ok()?.plan().mission != Mission::Free).then_some(Self::BuiltIn(next))
            }
            Self::Endless(recipe) => Some(Self::Endless(Recipe { seed: recipe.seed.wrapping_add(1), ..*recipe })),
            Self::File(..) | Self::Editor | Self::Unsaved => None,
        }
    }

    pub fn path(&self) -> Option<&Path> {
        if let Self::File(path, _) = self { Some(path) } else { None }
    }

    /// The first level of a kind, which shows what to do.
    pub fn teaches(&self) -> bool {
        matches!(self, Self::BuiltIn(level) if built_in::LESSONS.contains(&level.id))
    }
}
