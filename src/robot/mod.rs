//! Where a disc can go in a level, and how it moves.

mod arena;
mod clearance;
pub(crate) mod driving;
pub(crate) mod lattice;
mod motion;
mod open_spots;

pub(crate) use arena::Arena;
pub(crate) use clearance::{Clearance, NoRoute};
pub(crate) use open_spots::OpenSpot;
