//! What a point sees: the time and peak heap of each algorithm, and CGAL's time on the same viewpoints.
//!
//! `cargo bench --no-default-features --features cli --bench visibility -- [FOLDER] [--cgal=PROGRAM]`
//!
//! The crate in `benches/peers` adds the Rust libraries to the same tables.

#[path = "../../tests/support/allocations.rs"]
mod allocations;
#[path = "../common/mod.rs"]
mod common;
mod comparison;

fn main() {
    comparison::run(common::levels(env!("CARGO_BIN_EXE_linklight")), &[]);
}
