//! What every kind of run can tell of itself.

use super::strip::Strip;
use crate::geometry::observer::Event;
use crate::picture::Mark;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Slide {
    /// What happened, and why.
    pub sentence: String,
    /// The line of the algorithm's pseudocode that ran.
    pub line: usize,
    pub variables: Vec<(&'static str, String)>,
    /// Over the level's floor and walls.
    pub scene: Vec<Mark>,
    pub strip: Strip,
}

#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub(crate) enum AnswerShown {
    /// Faintly, so that it follows a drag at any step.
    Throughout,
    AtTheEnd,
}

/// Step 0 is before anything has happened, and the last step is the answer. No step past that is asked for.
pub(super) trait Story: Send + Sync {
    fn pseudocode(&self) -> Vec<&'static str>;
    fn last_step(&self) -> usize;
    fn line(&self, step: usize) -> usize;
    fn slide(&self, step: usize, answer: AnswerShown) -> Slide;

    /// What a class could be asked just before this step.
    #[cfg_attr(not(feature = "game"), allow(dead_code))]
    fn question(&self, step: usize) -> Option<String>;

    /// What is drawn while that is asked, if the step before does not show enough to answer it.
    #[cfg_attr(not(feature = "game"), allow(dead_code))]
    fn scene_of_question(&self, _step: usize, _answer: AnswerShown) -> Option<Vec<Mark>> {
        None
    }

    /// Whether the step changes the course of the run.
    #[cfg_attr(not(feature = "game"), allow(dead_code))]
    fn matters(&self, step: usize) -> bool {
        self.line(step) != self.line(step - 1)
    }

    /// For a run that was recorded through an observer.
    fn event(&self, _step: usize) -> Option<&Event> {
        None
    }
}

/// Finds a step without knowing its number.
#[derive(Clone, Copy)]
pub(super) enum Landmark {
    Opening,
    /// The first whose event passes the test.
    Event(fn(&Event) -> bool),
    /// The first and the last at this line of the pseudocode, between the opening and the answer.
    FirstAt(usize),
    LastAt(usize),
    Answer,
}
