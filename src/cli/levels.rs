//! The commands that work on whole levels.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::arguments::ShapeFlags;
use super::{Failure, report};
use crate::cancel::Cancel;
use crate::formats::write::ron_text;
use crate::formats::{HolePolicy, built_in};
use crate::level::{Draft, Level, LevelError, Mission};
use crate::missions::endless::Recipe;
use crate::missions::solutions::{self, Effort};
use crate::missions::{MissionError, winnable};
use crate::robot::Arena;
use crate::words::counted;

pub(super) fn check(paths: &[PathBuf], shape: &ShapeFlags) -> Result<(), Failure> {
    let mut failed = 0;
    for path in paths {
        match shape.open(path, HolePolicy::Keep) {
            Ok(level) => {
                let mut size = counted(level.rings().corner_count(), "corner");
                if !level.holes().is_empty() {
                    size += &format!(", {}", counted(level.holes().len(), "hole"));
                }
                writeln!(io::stdout(), "{}: ok, {size}", path.display())?;
                warn_if_unwinnable(path, level);
            }
            Err(error) if paths.len() == 1 => return Err(error.into()),
            Err(error) => {
                failed += 1;
                report(format_args!("error: {error}"));
            }
        }
    }
    if failed == 0 { Ok(()) } else { Err(Failure::Message(format!("{failed} of {} levels failed", paths.len()))) }
}

/// Such a level is still a valid file, which opens in the editor and answers queries.
fn warn_if_unwinnable(path: &Path, level: Level) {
    // Making an arena of a huge outline takes longer than checking it.
    if level.plan().mission == Mission::Free {
        return;
    }
    if let Err(unwinnable) = winnable::check(&Arena::new(level), &Cancel::new()) {
        report(format_args!("warning: {}: {unwinnable}", path.display()));
    }
}

pub(super) fn list() -> Result<(), Failure> {
    for built_in in built_in::ALL {
        let level = built_in.load().map_err(LevelError::from)?;
        writeln!(
            io::stdout(),
            "{:<16} {:<8} {:>4}",
            built_in.id,
            level.plan().mission.name(),
            level.rings().corner_count()
        )?;
    }
    Ok(())
}

pub(super) fn generate(recipe: Recipe) -> Result<(), Failure> {
    let draft = recipe.draft(&Cancel::new())?;
    print_level(&draft)
}

pub(super) fn solve(level: Level) -> Result<(), Failure> {
    let draft = solutions::solved(&Arena::new(level), Effort::Thorough, &Cancel::new())?;
    print_level(&draft)
}

fn print_level(draft: &Draft) -> Result<(), Failure> {
    Ok(io::stdout().write_all(ron_text(draft).as_bytes())?)
}

impl From<MissionError> for Failure {
    fn from(error: MissionError) -> Self {
        Self::Message(error.to_string())
    }
}
