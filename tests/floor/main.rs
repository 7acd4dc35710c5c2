//! Floors with holes, through the public API alone.
#![cfg(feature = "std")]

#[path = "../support/mod.rs"]
mod support;

mod against_oracle;
mod cameras;
mod conveniences;
mod discs;
mod judge;
mod known_cases;
mod many_holes;
mod measure;
mod obstacles;
mod oracle;
mod plan;
mod refusals;
mod routes;
mod sample;
mod sensors;
mod shortest_paths;
mod simple_polygons;
mod watchers;
