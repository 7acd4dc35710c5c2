//! The `visibility` benchmark, with the Rust libraries that answer the same question beside it.
//!
//! `cargo run --release --manifest-path benches/peers/Cargo.toml -- [FOLDER] [--cgal=PROGRAM] [--plot=FILE.svg]`
//!
//! With no levels given, it runs `linklight generate`: from the path, or as `--linklight=PROGRAM` says.

#[path = "../../../tests/support/allocations.rs"]
mod allocations;
#[path = "../../common/mod.rs"]
mod common;
#[path = "../../visibility/comparison.rs"]
mod comparison;
mod peers;
mod plot;

fn main() {
    let generator = common::flag("--linklight=").unwrap_or_else(|| "linklight".to_owned());
    let rows = comparison::run(common::levels(&generator), &peers::ALL);
    if let Some(file) = common::flag("--plot=") {
        plot::draw(&file, &rows).expect("the plot can be written");
    }
}
