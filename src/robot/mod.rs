//! Where a disc can go in a level, and how it moves.

mod arena;
pub(crate) mod driving;
pub(crate) mod journey;
pub(crate) mod lattice;
mod motion;
mod open_spots;

pub(crate) use arena::Arena;
pub(crate) use open_spots::OpenSpot;
