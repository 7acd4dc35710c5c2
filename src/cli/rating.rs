//! The `rate` command: how hard some levels are, and how forgiving.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde_json::json;

use super::Failure;
use super::arguments::ListFormat;
use crate::cancel::Cancel;
use crate::formats::{self, LoadOptions};
use crate::level::Mission;
use crate::missions::MissionError;
use crate::missions::courier::Courier;
use crate::missions::difficulty::slack::{PIXELS, Slack, TRIALS};
use crate::missions::difficulty::{self, Difficulty, RUNS, Trials};
use crate::missions::review::review;
use crate::missions::solutions::{self, Effort};
use crate::robot::Arena;
use crate::words::printable;

struct Rating {
    /// Stealth has none.
    par: Option<usize>,
    difficulty: Difficulty,
    /// The trials that the solution wins with its clicks off.
    steady: Option<usize>,
}

pub(super) fn run(paths: &[PathBuf], format: ListFormat) -> Result<(), Failure> {
    for path in paths {
        let arena = Arena::new(formats::open(path, &LoadOptions::default())?);
        let refusal = |cause: String| Failure::Message(format!("{} cannot be rated: {cause}", path.display()));
        let plan = arena.level.plan();
        if plan.stored_steps() > 0 {
            review(&arena, &Cancel::new()).map_err(|flaw| refusal(flaw.to_string()))?;
        }
        let rating = at_par(arena).and_then(|arena| Rating::of(&arena)).map_err(|error| refusal(error.to_string()))?;
        let line = match format {
            ListFormat::Text => rating.text(path),
            ListFormat::Json => rating.json(path),
        };
        writeln!(io::stdout(), "{line}")?;
    }
    Ok(())
}

/// With a stored solution that makes par. A courier's par is the link distance, whatever the level stores.
fn at_par(arena: Arena) -> Result<Arena, MissionError> {
    difficulty::check_size(&arena)?;
    let cancel = Cancel::new();
    let plan = arena.level.plan();
    let stored = plan.stored_steps();
    let is_over_par = plan.mission == Mission::Courier && stored >= Courier::new(&arena, &cancel)?.best.len();
    if stored > 0 && !is_over_par {
        return Ok(arena);
    }
    Ok(Arena::new(solutions::solved(&arena, Effort::Thorough, &cancel)?.check()?))
}

impl Rating {
    fn of(arena: &Arena) -> Result<Self, MissionError> {
        let cancel = Cancel::new();
        let plan = arena.level.plan();
        let difficulty = difficulty::measure(arena, Trials::FULL, &cancel)?;
        let mut steady = None;
        if let Some(slack) = Slack::new(arena, &cancel)? {
            steady = Some(TRIALS - slack.losses(plan, TRIALS)?);
        }
        let par = (plan.mission != Mission::Stealth).then_some(plan.stored_steps());
        Ok(Self { par, difficulty, steady })
    }

    fn text(&self, path: &Path) -> String {
        let par = self.par.map_or("never seen".to_owned(), |par| format!("par {par}"));
        let scores = self.difficulty.scores.iter().map(|score| format!("{} {}", score.player.name(), score.at_par));
        let mut text = format!("{}: {par}. Of {RUNS} runs: {}.", path.display(), scores.collect::<Vec<_>>().join(", "));
        if let Some(steady) = self.steady {
            text += &format!(" With clicks {PIXELS} pixels off, the solution wins {steady} of {TRIALS}.");
        }
        printable(&text)
    }

    fn json(&self, path: &Path) -> String {
        let scores = self.difficulty.scores.iter().map(|score| {
            json!({"player": score.player.name(), "runs": score.runs, "at_par": score.at_par, "one_over": score.one_over})
        });
        let reply = json!({
            "level": path.display().to_string(),
            "par": self.par,
            "par_rate": self.difficulty.par_rate(),
            "near_rate": self.difficulty.near_rate(),
            "players": scores.collect::<Vec<_>>(),
            "steady": self.steady.map(|steady| steady as f64 / TRIALS as f64),
        });
        reply.to_string()
    }
}
