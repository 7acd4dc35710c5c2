//! What a point sees: one scan of the boundary, over a stack that lives in the input or beside it.
//!
//! The scan works on whole walls and never cuts one. It leaves the walls that the eye sees over an
//! angle wider than zero, in order; where two neighbours overlap, the nearer hides the other. So
//! every decision is an orientation test on input points, and shadow points are made only while
//! the answer is written.

pub(crate) mod constant_space;
pub(crate) mod in_place;
mod look_ahead;
mod outline;
mod plan;
pub(crate) mod read_only;
mod scan;

pub use constant_space::visibility_constant_space;
pub use in_place::visibility_in_place;
pub use read_only::{visibility_read_only, workspace_len};
