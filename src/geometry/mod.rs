//! Exact visibility and minimum-link paths without `std` or `alloc`.
//!
//! Y points up, so a counterclockwise ring has its floor on the left of every wall.
//!
//! Inlining is forced where it pays on a desktop. On bare metal the larger pieces are left to the compiler, because
//! software doubles make each copy large.

mod error;
pub(crate) mod expansion;
mod first_turn;
mod locate;
pub(crate) mod observer;
pub(crate) mod output;
pub(crate) mod point;
pub(crate) mod predicates;
mod rays;
pub(crate) mod ring;
pub(crate) mod route;
pub(crate) mod segment;
mod sieve;
pub(crate) mod site;
pub(crate) mod visibility;
pub(crate) mod weak;

pub use error::{Error, Place};
pub(crate) use locate::Location;
pub use point::{MAX_COORDINATE, MIN_COORDINATE, Point, Vertex};
pub(crate) use predicates::{Side, side_of};
pub use route::link_path;
pub(crate) use segment::Segment;
pub use visibility::{visibility_constant_space, visibility_in_place, visibility_read_only, workspace_len};
pub use weak::weak_visibility;
