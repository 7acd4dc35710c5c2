//! What a rail sees, and routes with the fewest links.
//!
//! `cargo bench --no-default-features --features cli --bench paths [-- FOLDER]`

mod common;

use std::hint::black_box;

use common::timing::{figure, one_pass, print_header, print_row, time};
use linklight::{Point, link_path, weak_visibility};

/// Larger levels get fewer queries, so that every round takes about as long.
const CORNERS_A_ROUND: usize = 300_000;
const MOST_QUERIES: usize = 300;

fn main() {
    let columns = ["Rail, ms", "Its corners", "Route, ms", "Its links", "Passes a link"];
    print_header("Means over random rails and routes", &columns);
    for (name, level) in common::levels(env!("CARGO_BIN_EXE_linklight")) {
        let outline = level.outline();
        let floor = common::floor_of(&level);
        let count = (CORNERS_A_ROUND / outline.len()).clamp(2, MOST_QUERIES);
        let eyes = common::viewpoints(&level, 2 * count);
        let rails: Vec<[Point; 2]> = eyes[..count].iter().map(|&eye| common::rail_from(&floor, eye)).collect();
        let trips = eyes.as_chunks::<2>().0;

        let mut regions = 0.0;
        let mut corners = 0.0;
        let mut routes = 0.0;
        let mut links = 0.0;
        let rail_time = time(&rails, |[from, to]| {
            regions += 1.0;
            weak_visibility(outline, from, to, |_| corners += 1.0).expect("the rail is inside")
        });
        let route_time = time(trips, |[start, goal]| {
            routes += 1.0;
            links += link_path(outline, start, goal, |bend| _ = black_box(bend)).expect("both are inside") as f64;
        });
        let passes = route_time / (links / routes) / time(&eyes.repeat(20), |eye| one_pass(outline, eye));
        let figures = [rail_time / 1e3, corners / regions, route_time / 1e3, links / routes, passes];
        print_row(&name, outline.len(), figures.map(figure));
    }
}
