//! One run of any algorithm.

use super::algorithm::Routine;
use super::expansion::Expansion;
use super::numbering::corner_numbers;
use super::sketch::MOST_LABELS;
use super::solving::Solving;
use super::story::{Landmark, Slide, Story};
use super::theorem::Proof;
use super::trace::Trace;
use super::{Algorithm, AnswerShown, Experiment};
use crate::cancel::Cancel;
use crate::geometry::Error;
use crate::picture::Mark;

pub(crate) struct Run {
    pub experiment: Experiment,
    story: Box<dyn Story>,
}

impl Experiment {
    pub fn record(self, cancel: &Cancel) -> Result<Run, Error> {
        let traced = |routine| Trace::record(&self, routine).map(Box::new);
        let story: Box<dyn Story> = match self.algorithm {
            Algorithm::InPlace => traced(Routine::InPlace)?,
            Algorithm::ReadOnly => traced(Routine::ReadOnly)?,
            Algorithm::WeakVisibility => traced(Routine::WeakVisibility)?,
            Algorithm::Route => traced(Routine::Route)?,
            Algorithm::ConstantSpace => traced(Routine::ConstantSpace)?,
            Algorithm::Theorem => Box::new(Proof::of(self.level.clone())?),
            Algorithm::Guards => Box::new(Solving::record(self.level.clone(), cancel)?),
            Algorithm::Expansion => Box::new(Expansion::record(self.level.clone(), self.ends.start)?),
        };
        Ok(Run { experiment: self, story })
    }
}

impl Run {
    pub fn last_step(&self) -> usize {
        self.story.last_step()
    }

    pub fn pseudocode(&self) -> Vec<&'static str> {
        self.story.pseudocode()
    }

    /// A step past the end means the last.
    pub fn slide(&self, step: usize, answer: AnswerShown) -> Slide {
        let mut slide = self.story.slide(step.min(self.last_step()), answer);
        slide.scene = self.with_numbers(slide.scene);
        slide
    }

    fn with_numbers(&self, mut scene: Vec<Mark>) -> Vec<Mark> {
        let level = &self.experiment.level;
        if level.rings().corner_count() <= MOST_LABELS {
            let numbers = corner_numbers(level, &scene);
            scene.extend(numbers);
        }
        scene
    }

    pub(super) fn step_at(&self, landmark: Landmark) -> Option<usize> {
        let mut steps = 1..self.last_step();
        match landmark {
            Landmark::Opening => Some(0),
            Landmark::Event(test) => steps.find(|&step| self.story.event(step).is_some_and(test)),
            Landmark::FirstAt(line) => steps.find(|&step| self.story.line(step) == line),
            Landmark::LastAt(line) => steps.rfind(|&step| self.story.line(step) == line),
            Landmark::Answer => Some(self.last_step()),
        }
    }

    /// The next step that changes the course of the run.
    #[cfg(feature = "game")]
    pub fn next_that_matters(&self, step: usize) -> usize {
        (step + 1..self.last_step()).find(|&step| self.story.matters(step)).unwrap_or(self.last_step())
    }

    /// What a class could be asked at this step, about the next.
    #[cfg(feature = "game")]
    pub fn question_after(&self, step: usize) -> Option<String> {
        (step < self.last_step() - 1).then(|| self.story.question(step + 1)).flatten()
    }

    /// For a step that has a question, if that has a picture of its own.
    #[cfg(feature = "game")]
    pub fn scene_of_question(&self, step: usize, answer: AnswerShown) -> Option<Vec<Mark>> {
        Some(self.with_numbers(self.story.scene_of_question(step + 1, answer)?))
    }
}
