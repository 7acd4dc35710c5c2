//! The commands that work on whole levels.

use std::io::{self, Write};
use std::path::PathBuf;
use std::time::Duration;

use super::arguments::{GenerateFlags, ListFormat, ShapeFlags};
use super::{Failure, report, unless_pipe_closed};
use crate::cancel::Cancel;
use crate::formats::write::ron_text;
use crate::formats::{HolePolicy, built_in};
use crate::level::generate::Terrain;
use crate::level::{Draft, Level, LevelError, Mission};
use crate::missions::endless::Recipe;
use crate::missions::review::{Flaw, review};
use crate::missions::solutions::{self, Effort};
use crate::missions::{MissionError, campaign};
use crate::robot::Arena;
use crate::words::{counted, six_figures};

/// For each level that stores no solution.
const REVIEW_TIME_LIMIT: Duration = Duration::from_secs(30);
const MOST_OVERSIGHTS: usize = 10;

pub(super) fn check(paths: &[PathBuf], shape: &ShapeFlags) -> Result<(), Failure> {
    let mut failed = 0;
    for path in paths {
        match shape.open(path, HolePolicy::Keep) {
            Ok(level) => {
                let measures = measures(&level);
                let oversights = level.oversights().into_iter().map(|oversight| oversight.text);
                let warnings: Vec<String> =
                    flaw_of(level).into_iter().chain(oversights.take(MOST_OVERSIGHTS)).collect();
                let verdict = if warnings.is_empty() { "ok" } else { "opens with a warning" };
                // With no one to read the lines, the exit code must still answer for every level.
                unless_pipe_closed(writeln!(io::stdout(), "{}: {verdict}, {measures}", path.display()))?;
                for warning in warnings {
                    report(format_args!("warning: {}: {warning}", path.display()));
                }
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

/// A level with a flaw is still a valid file, which opens in the editor and answers queries.
fn flaw_of(level: Level) -> Option<String> {
    // Making an arena of a huge outline takes longer than checking it.
    if level.plan().mission == Mission::Free {
        return None;
    }
    let cancel = Cancel::new().with_time_limit(REVIEW_TIME_LIMIT);
    let flaw = review(&Arena::new(level), &cancel).err()?;
    if matches!(flaw, Flaw::Unchecked(_)) && cancel.is_cancelled() {
        let seconds = REVIEW_TIME_LIMIT.as_secs();
        return Some(format!("no way to win is known after {seconds} seconds of checking. `solve` looks for longer"));
    }
    Some(flaw.to_string())
}

fn measures(level: &Level) -> String {
    let corners = counted(level.rings().corner_count(), "corner");
    let holes = counted(level.holes().len(), "hole");
    let size = level.bounds().size();
    let [width, height, area] = [size.x, size.y, level.area()].map(six_figures);
    let fittings = level.plan().fittings_in_words().map_or(String::new(), |all| format!(" {all},"));
    format!("{corners}, {holes},{fittings} {width} wide by {height} high, area {area}")
}

pub(super) fn list(format: ListFormat) -> Result<(), Failure> {
    for built_in in built_in::ALL {
        let level = built_in.load().map_err(LevelError::from)?;
        let kind = level.plan().mission.name();
        let corners = level.rings().corner_count();
        let line = match format {
            ListFormat::Text => format!("{:<16} {kind:<8} {corners:>4}", built_in.id),
            ListFormat::Json => {
                let chapter = campaign::chapter_of(built_in);
                serde_json::json!({"name": built_in.id, "kind": kind, "chapter": chapter}).to_string()
            }
        };
        writeln!(io::stdout(), "{line}")?;
    }
    Ok(())
}

pub(super) fn generate(flags: &GenerateFlags) -> Result<(), Failure> {
    if let Some(day) = flags.daily {
        return print_level(&day.level().map_err(LevelError::from)?.draft());
    }
    let recipe = Recipe {
        // Only a graded puzzle goes without one, and that has a floor of its own.
        terrain: flags.kind.unwrap_or(Terrain::Office),
        seed: flags.seed,
        corners: flags.vertices as usize,
        mission: flags.mission,
        grade: flags.difficulty,
    };
    print_level(&recipe.draft(&Cancel::new())?)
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
