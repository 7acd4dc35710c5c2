//! Where a disc can go in a level, and how it moves.

mod arena;
#[cfg(feature = "game")]
pub(crate) mod driving;
#[cfg(feature = "game")]
pub(crate) mod journey;
pub(crate) mod lattice;
mod motion;
mod open_spots;
mod works;

pub(crate) use arena::Arena;
#[cfg(feature = "game")]
pub(crate) use arena::gap_that_bars;
pub(crate) use motion::is_bump;
#[cfg(feature = "game")]
pub(crate) use open_spots::OpenSpot;
pub(crate) use works::Works;
