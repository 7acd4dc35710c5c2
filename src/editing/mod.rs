//! Changes to a level, undoing them, and what is wrong with the result.

pub(crate) mod edits;
pub(crate) mod fittings;
pub(crate) mod grid;
pub(crate) mod history;
pub(crate) mod importing;
pub(crate) mod problems;
pub(crate) mod rail_editing;
