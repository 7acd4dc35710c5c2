//! Where a disc can go in a level.

mod arena;
mod clearance;
mod motion;
mod open_floor;
mod wall_index;

pub(crate) use arena::Arena;
pub(crate) use clearance::{Clearance, NoRoute};
pub(crate) use open_floor::OpenSpot;
pub(crate) use wall_index::WallIndex;
