//! The slow half of opening a level: reading or generating it, and finding a survey's par.

use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::cancel::Cancel;
use crate::game::platform::MOST_CORNERS;
use crate::game::platform::jobs::{Packed, Reporter, Task};
use crate::level::{Draft, Level, Mission};
use crate::missions::origin::Origin;
use crate::missions::solutions::playable_survey;
use crate::robot::Arena;

#[derive(Serialize, Deserialize)]
pub(super) struct ReadLevel {
    pub source: LevelSource,
    /// Whether it is to be played as its own mission.
    pub needs_par: bool,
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
    type Output = Packed<Level>;
    type Report = ();

    fn run(self, cancel: &Cancel, _: Reporter<()>) -> Result<Packed<Level>, String> {
        let level = match self.source {
            LevelSource::Origin(origin) => origin.load(cancel)?,
            LevelSource::Loaded(level) => level.0,
        };
        check_size(&level.draft())?;
        if !self.needs_par || !lacks_par(&level) {
            return Ok(Packed(level));
        }
        let survey = playable_survey(&Arena::new(level.clone()), cancel)
            .map_err(|cause| format!("{} cannot be played: {cause}.", level.name()))?;
        let mut solved = level.draft();
        solved.plan.solution = survey.solution;
        solved.check().map(Packed).map_err(|fault| fault.to_string())
    }

    fn file(&self) -> Option<&Path> {
        if let LevelSource::Origin(origin) = &self.source { origin.path() } else { None }
    }
}
