//! A checked polygon, and every query on it that may use the heap. No files and no threads.

pub(crate) mod coverage;
pub(crate) mod plane;
pub(crate) mod prepared;
pub(crate) mod sweep;
pub(crate) mod triangulation;
mod wall_index;

pub(crate) use plane::Bounds;
pub(crate) use wall_index::WallIndex;
