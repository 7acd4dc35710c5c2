//! The rules of play, as plain functions and state.

pub(crate) mod cameras;
pub(crate) mod campaign;
#[cfg(all(test, feature = "game"))]
mod campaign_tests;
pub(crate) mod courier;
pub(crate) mod daily;
#[cfg(all(test, feature = "game"))]
mod design_tests;
pub(crate) mod difficulty;
pub(crate) mod endless;
mod error;
#[cfg(test)]
mod fixture_tests;
pub(crate) mod gallery;
pub(crate) mod heist;
mod mounting;
pub(crate) mod moves;
pub(crate) mod origin;
mod outcome;
#[cfg(all(test, feature = "game"))]
mod reach_tests;
pub(crate) mod review;
pub(crate) mod run;
pub(crate) mod sentries;
#[cfg(feature = "game")]
mod sequel;
mod sight_lines;
pub(crate) mod snapping;
pub(crate) mod solutions;
pub(crate) mod stealth;
pub(crate) mod survey;
pub(crate) mod tidy;
mod winnable;

pub(crate) use error::MissionError;
#[cfg(feature = "game")]
pub(crate) use outcome::Medal;
pub(crate) use outcome::{Outcome, Stars};
