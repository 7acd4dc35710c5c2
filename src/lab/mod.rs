//! Runs of the production code, recorded and told step by step.
//!
//! A [`Run`] is the record. A [`Slide`] is everything that is shown of one step, and depends on
//! nothing but the run, the step's number and whether the answer is shown.

mod algorithm;
pub(crate) mod chart;
pub(crate) mod deck;
mod expansion;
mod experiment;
pub(crate) mod export;
#[cfg(feature = "game")]
mod handles;
mod naming;
mod numbering;
mod openings;
mod page;
pub(crate) mod presets;
mod run;
mod sketch;
mod solving;
mod start;
mod story;
mod strip;
#[cfg(all(test, feature = "game"))]
mod tests;
mod theorem;
mod trace;

pub(crate) use algorithm::Algorithm;
pub(crate) use experiment::Experiment;
#[cfg(feature = "game")]
pub(crate) use handles::{DragTarget, Objection};
pub(crate) use page::PageStyle;
#[cfg(feature = "game")]
pub(crate) use run::Run;
pub(crate) use start::Start;
pub(crate) use story::AnswerShown;
#[cfg(feature = "game")]
pub(crate) use story::Slide;
#[cfg(feature = "game")]
pub(crate) use strip::Strip;
