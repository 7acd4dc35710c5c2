//! Cameras, which have a range and a cone: what given ones cover, and a search for the fewest that cover a share.

mod annealing;
mod board;
mod brief;
mod camera;
mod coverage;
mod exact;
mod pace;
mod places;
mod round;
mod sample;
mod search;
mod shapes;

pub use brief::Mount;
pub use camera::Camera;
#[cfg(feature = "cli")]
pub(crate) use camera::heading;
pub use coverage::{BlindSpot, Coverage};
#[cfg(feature = "cli")]
pub(crate) use coverage::{Measure, Views};
pub use search::{CameraPlan, CameraSearch};
