//! Where a disc can go in a level, what a set of views leaves dark, and the fewest guards that leave nothing.

mod arena;
mod clearance;
pub(crate) mod coverage;
pub(crate) mod guards;
pub(crate) mod lattice;
mod motion;
mod open_floor;
pub(crate) mod prepared;
pub(crate) mod triangulation;
mod wall_index;

pub(crate) use arena::Arena;
pub(crate) use clearance::{Clearance, NoRoute};
pub(crate) use open_floor::OpenSpot;
pub(crate) use wall_index::WallIndex;
