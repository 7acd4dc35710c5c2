//! Exact visibility polygons and minimum-link paths in a few words of memory.
//!
//! | Function | Answers | Time | Extra memory |
//! |---|---|---|---|
//! | [`visibility_in_place`] | What a point sees | O(n) | O(1), overwrites its input |
//! | [`visibility_read_only`] | The same | O(n) | O(√n), lent by the caller |
//! | [`visibility_constant_space`] | The same, among holes too | O(mn) for m corners | O(1) |
//! | [`weak_visibility`] | What a segment sees | O(mn) for m corners | O(1) |
//! | [`link_path`] | A path with the fewest links | O(n) a query | O(1) |
//!
//! With default features off, the crate is `no_std` and needs no allocator. The `floor` feature
//! adds `Floor`, a polygon with holes that answers the same questions on the heap. The `std`
//! feature adds level files too, and `bevy_0_19` a Bevy plugin.
//!
//! # Outlines
//!
//! An outline is a slice of any [`Vertex`] type: the corners of a simple polygon, in either
//! winding, with or without a repeated closing point. The polygon is closed, so a line of sight
//! may graze a corner or run along a wall, and a query point may lie on the boundary.
//!
//! Every function returns [`Error::TooFewCorners`] for fewer than three corners, and
//! [`Error::OutOfRange`] for a coordinate that is neither zero nor of a magnitude from
//! [`MIN_COORDINATE`] to [`MAX_COORDINATE`]. Within that range every decision is exact, and only
//! output points are rounded.
//!
//! Simplicity cannot be checked within these bounds. An outline that crosses or touches itself, or
//! that repeats a neighbouring corner, gives [`Error::NotSimple`] or a meaningless answer, but
//! never a panic or an endless loop.

#![cfg_attr(not(any(feature = "floor", test)), no_std)]
#![deny(missing_docs, rustdoc::broken_intra_doc_links)]

mod geometry;

#[cfg(feature = "bevy_0_19")]
pub mod bevy_0_19;
#[cfg(feature = "floor")]
mod cameras;
#[cfg(feature = "floor")]
mod cancel;
#[cfg(feature = "std")]
mod disk;
#[cfg(feature = "game")]
mod editing;
#[cfg(feature = "floor")]
mod floor;
#[cfg(feature = "std")]
mod formats;
#[cfg(feature = "floor")]
mod groups;
#[cfg(feature = "floor")]
mod guards;
#[cfg(feature = "cli")]
mod handover;
#[cfg(feature = "cli")]
mod lab;
#[cfg(feature = "std")]
mod level;
#[cfg(feature = "cli")]
mod link;
#[cfg(feature = "cli")]
mod missions;
#[cfg(feature = "cli")]
mod picture;
#[cfg(feature = "floor")]
mod plane;
#[cfg(feature = "floor")]
mod rng;
#[cfg(feature = "cli")]
mod robot;
#[cfg(feature = "game")]
mod storage;
#[cfg(feature = "std")]
mod words;

#[cfg(all(test, feature = "std"))]
#[path = "../tests/support/mod.rs"]
mod support;

#[cfg(feature = "cli")]
#[cfg_attr(all(feature = "game", target_family = "wasm"), allow(dead_code, reason = "a page has no command line"))]
mod cli;

#[cfg(feature = "game")]
mod game;

#[cfg(feature = "std")]
pub use formats::LoadOptions;
pub use geometry::{
    Error, MAX_COORDINATE, MIN_COORDINATE, Place, Point, Vertex, link_path, visibility_constant_space,
    visibility_in_place, visibility_read_only, weak_visibility, workspace_len,
};
#[cfg(feature = "std")]
pub use level::{Level, LevelError, Prepared, link_route, visibility_polygon, weak_visibility_polygon};

#[cfg(feature = "floor")]
pub use cameras::{BlindSpot, Camera, CameraPlan, CameraSearch, Coverage, Mount};
#[cfg(feature = "floor")]
pub use cancel::{Cancel, Progress};
#[cfg(feature = "floor")]
pub use floor::{
    Boundary, Disc, Floor, FloorError, Hit, Method, NoRoute, Obstacle, ObstacleError, ObstacleId, ObstacleKind,
    Position, Region, RingId, Route, Sensor, WallId,
};
#[cfg(feature = "floor")]
pub use guards::{Ending, Guard, GuardHandle, GuardKind, GuardSearch, Placement};

/// The `linklight` program. It is here for the binary alone, and is no part of the library's API.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub fn main() -> std::process::ExitCode {
    #[cfg(all(feature = "game", target_family = "wasm"))]
    return game::open_in_browser();
    #[cfg(all(feature = "game", not(target_family = "wasm")))]
    return cli::run(game::open);
    #[cfg(not(feature = "game"))]
    cli::run(cli::refuse_window)
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct ReadmeExample;
