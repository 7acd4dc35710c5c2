//! Changes to a level, and undoing them.

pub(crate) mod edits;
pub(crate) mod history;
pub(crate) mod rail_editing;
