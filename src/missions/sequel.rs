//! What a level's origin decides: how it is loaded and dressed, and what follows it.

use std::path::Path;

use super::campaign;
use super::endless::Recipe;
use super::origin::Origin;
use crate::cancel::Cancel;
use crate::formats::built_in::{self, BuiltIn};
use crate::formats::ron;
use crate::level::generate::Terrain;
use crate::level::{Level, Mission};
use crate::picture::Decor;

impl Origin {
    /// An endless level can take seconds to make.
    pub fn load(&self, cancel: &Cancel) -> Result<Level, String> {
        cancel.check().map_err(|cancelled| cancelled.to_string())?;
        match self {
            Self::BuiltIn(built_in) => built_in.load().map_err(|fault| fault.to_string()),
            Self::Endless(recipe) => {
                let draft = recipe.draft(cancel).map_err(|error| error.to_string())?;
                draft.check().map_err(|fault| fault.to_string())
            }
            Self::Daily(day) => day.level().map_err(|fault| fault.to_string()),
            Self::Editor | Self::Unsaved => Err("the level was never saved".into()),
            Self::File(path, choice) => crate::formats::open(path, choice).map_err(|error| error.to_string()),
        }
    }

    /// Its words and its solution are not a user's.
    pub fn is_made_by_the_game(&self) -> bool {
        matches!(self, Self::BuiltIn(_) | Self::Daily(_) | Self::Endless(_))
    }

    pub fn next(&self) -> Option<Self> {
        match self {
            Self::BuiltIn(current) => {
                if campaign::chapter_of(current).is_some() {
                    return campaign::path().skip_while(|level| level.id != current.id).nth(1).map(Self::BuiltIn);
                }
                let list = side_list_of(current).filter(|&list| list != Mission::Free.name())?;
                let mut later = built_in::ALL.iter().skip_while(|level| level.id != current.id).skip(1);
                later.find(|level| side_list_of(level) == Some(list)).map(Self::BuiltIn)
            }
            Self::Endless(recipe) => Some(Self::Endless(Recipe { seed: recipe.seed.wrapping_add(1), ..*recipe })),
            Self::Daily(_) | Self::File(..) | Self::Editor | Self::Unsaved => None,
        }
    }

    pub fn path(&self) -> Option<&Path> {
        if let Self::File(path, _) = self { Some(path) } else { None }
    }

    pub fn decor(&self) -> Decor {
        match self {
            Self::BuiltIn(level) => campaign::decor_of(level),
            // It has no terrain, so the campaign's places take turns.
            Self::Endless(Recipe { grade: Some(_), seed, .. }) => {
                campaign::CHAPTERS[(seed % campaign::CHAPTERS.len() as u64) as usize].decor
            }
            Self::Endless(recipe) => match recipe.terrain {
                Terrain::Hall => Decor::Abbey,
                Terrain::Warehouse => Decor::Depot,
                Terrain::City | Terrain::Maze => Decor::Palace,
                Terrain::Archipelago => Decor::Shore,
                Terrain::Cave => Decor::Tombs,
                Terrain::Spiral => Decor::Observatory,
                Terrain::Office => Decor::Workshop,
            },
            Self::Daily(day) => day.decor(),
            Self::File(..) | Self::Editor | Self::Unsaved => Decor::Plain,
        }
    }

    /// Its place in the campaign, if it is in it.
    pub fn chapter(&self) -> Option<usize> {
        if let Self::BuiltIn(level) = self { campaign::chapter_of(level) } else { None }
    }

    pub fn ends_the_campaign(&self) -> bool {
        matches!(self, Self::BuiltIn(level) if campaign::is_last(level))
    }

    /// The first level of a kind, which shows what to do.
    pub fn teaches(&self) -> bool {
        matches!(self, Self::BuiltIn(level) if built_in::LESSONS.contains(&level.id))
    }
}

/// The name of its mission, unless it is in a chapter.
fn side_list_of(level: &BuiltIn) -> Option<&'static str> {
    if campaign::chapter_of(level).is_some() {
        return None;
    }
    Some(ron::parse(level.text).ok()?.plan.mission.name())
}
