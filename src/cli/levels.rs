//! The commands that work on whole levels.

use std::io::{self, Write};
use std::path::PathBuf;

use super::arguments::ShapeFlags;
use super::{Failure, report};
use crate::formats::built_in;
use crate::formats::ron;
use crate::level::{Level, LevelError};
use crate::missions::endless::Recipe;
use crate::missions::solutions;
use crate::robot::Arena;

pub(super) fn check(paths: &[PathBuf], shape: ShapeFlags) -> Result<(), Failure> {
    let mut failed = 0;
    for path in paths {
        match shape.open(path) {
            Ok(level) => writeln!(io::stdout(), "{}: ok, {} corners", path.display(), level.outline().len())?,
            Err(error) if paths.len() == 1 => return Err(error.into()),
            Err(error) => {
                failed += 1;
                report(format_args!("error: {error}"));
            }
        }
    }
    if failed == 0 { Ok(()) } else { Err(Failure::Message(format!("{failed} of {} levels failed", paths.len()))) }
}

pub(super) fn list() -> Result<(), Failure> {
    for built_in in built_in::ALL {
        let level = built_in.load().map_err(LevelError::from)?;
        writeln!(io::stdout(), "{:<16} {:<8} {:>4}", built_in.id, level.plan().mission.name(), level.outline().len())?;
    }
    Ok(())
}

pub(super) fn generate(recipe: Recipe) -> Result<(), Failure> {
    let draft = recipe.draft().map_err(Failure::Message)?;
    Ok(io::stdout().write_all(ron::write(&draft).as_bytes())?)
}

pub(super) fn solve(level: Level) -> Result<(), Failure> {
    let draft = solutions::solved(&Arena::new(level), solutions::Effort::Thorough).map_err(Failure::Message)?;
    Ok(io::stdout().write_all(ron::write(&draft).as_bytes())?)
}
