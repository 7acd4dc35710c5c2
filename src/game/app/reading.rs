//! The slow half of opening a level: reading or generating it, finding a survey's par, and judging a link's run.

use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::cancel::Cancel;
use crate::game::platform::MOST_CORNERS;
use crate::game::platform::jobs::{Packed, Reporter, Task};
use crate::level::{Draft, Level, Mission};
use crate::missions::origin::Origin;
use crate::missions::run::{Run, ScoredRun};
use crate::missions::solutions::playable_survey;
use crate::robot::Arena;

#[derive(Serialize, Deserialize)]
pub(super) struct ReadLevel {
    pub source: LevelSource,
    /// Whether it is to be played as its own mission.
    pub needs_par: bool,
    pub run: Option<Run>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Read {
    pub level: Packed<Level>,
    /// An error is a clause that says why the run does not win.
    pub rival: Option<Result<ScoredRun, String>>,
}

impl Read {
    pub fn alone(level: Level) -> Self {
        Self { level: Packed(level), rival: None }
    }
}

#[derive(Serialize, Deserialize)]
pub(super) enum LevelSource {
    Origin(Origin),
    Loaded(Box<Packed<Level>>),
}

pub(super) fn lacks_par(level: &Level) -> bool {
    level.plan().mission == Mission::Survey && level.plan().solution.is_empty()
}

pub(crate) fn check_size(draft: &Draft) -> Result<(), String> {
    let corners: usize = draft.rings().map(Vec::len).sum();
    if let Some(most) = MOST_CORNERS
        && corners > most
    {
        return Err(format!(
            "{} has {corners} corners, and a browser opens {most}. The desktop program takes it.",
            draft.plan.name
        ));
    }
    Ok(())
}

impl Task for ReadLevel {
    type Output = Read;
    type Report = ();

    fn run(self, cancel: &Cancel, _: Reporter<()>) -> Result<Read, String> {
        let mut level = match self.source {
            LevelSource::Origin(origin) => origin.load(cancel)?,
            LevelSource::Loaded(level) => level.0,
        };
        check_size(&level.draft())?;
        if self.needs_par && lacks_par(&level) {
            level = with_par(&level, cancel)?;
        }
        let rival = self.run.map(|run| match run.judge(&Arena::new(level.clone()), cancel) {
            Ok(score) => Ok(ScoredRun { run, score }),
            Err(refusal) => Err(refusal.to_string()),
        });
        Ok(Read { level: Packed(level), rival })
    }

    fn file(&self) -> Option<&Path> {
        if let LevelSource::Origin(origin) = &self.source { origin.path() } else { None }
    }
}

fn with_par(level: &Level, cancel: &Cancel) -> Result<Level, String> {
    let survey = playable_survey(&Arena::new(level.clone()), cancel)
        .map_err(|cause| format!("{} cannot be played: {cause}.", level.name()))?;
    let mut solved = level.draft();
    solved.plan.solution = survey.solution;
    solved.check().map_err(|fault| fault.to_string())
}
