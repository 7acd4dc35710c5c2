//! The algorithms, through the public API alone.
#![cfg(feature = "std")]

#[path = "../support/mod.rs"]
mod support;

mod against_oracle;
mod invariance;
mod judge;
mod known_cases;
mod memory;
mod point_types;
mod refusals;
mod steps;
