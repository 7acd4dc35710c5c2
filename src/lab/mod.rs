//! Runs of the five algorithms, recorded through their observer and told step by step.
//!
//! A [`Run`] is the record. A [`Slide`] is everything that is shown of one step, and depends on
//! nothing but the run and the step's number.

#[cfg(feature = "game")]
pub(crate) mod chart;
pub(crate) mod export;
#[cfg(feature = "game")]
mod handles;
mod narration;
mod numbering;
mod page;
pub(crate) mod presets;
mod run;
mod scene;
mod shading;
mod state;
mod strip;
#[cfg(all(test, feature = "game"))]
mod tests;

#[cfg(feature = "game")]
pub(crate) use handles::{DragTarget, Objection};
pub(crate) use run::{Algorithm, Experiment, Run};
pub(crate) use strip::Strip;

use crate::picture::Mark;
use state::Snapshot;

/// Where the lab opens.
#[cfg_attr(not(feature = "game"), allow(dead_code))]
#[derive(Clone)]
pub(crate) struct Start {
    pub experiment: Experiment,
    pub preset: Option<usize>,
    pub step: usize,
}

impl Start {
    pub fn of_preset(index: usize) -> Self {
        Self { experiment: presets::ALL[index].experiment(), preset: Some(index), step: 0 }
    }
}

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

impl Run {
    pub fn slide(&self, step: usize) -> Slide {
        let state = Snapshot::at(self, step.min(self.last_step()));
        let narration::Narration { line, mut sentence } = narration::tell(self, &state);
        let scene = scene::Scene::of(self, &state);
        // The step itself is sound, so it is shown, with word of what its picture lacks.
        if let Some(error) = scene.failure {
            sentence += &format!(" Some shading is missing: {error}.");
        }
        Slide {
            sentence,
            line,
            variables: narration::variables(self, &state),
            scene: scene.marks,
            strip: Strip::of(self, &state),
        }
    }
}
