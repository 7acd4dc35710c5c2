//! The rules of play, as plain functions and state.

pub(crate) mod driving;
pub(crate) mod rail_editing;
