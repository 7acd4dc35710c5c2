//! Every query of a `Floor`, on floors with holes.
//!
//! `cargo bench --no-default-features --features cli --bench floors [-- FOLDER]`

mod common;

use std::hint::black_box;

use common::timing::{figure, print_header, print_row, time};
use linklight::Point;

const VIEWPOINTS: usize = 300;
/// Larger floors get fewer rails and routes, so that every round takes about as long.
const CORNERS_A_ROUND: usize = 200_000;

fn main() {
    let columns = [
        "Holes",
        "Set-up, ms",
        "View, µs",
        "Rail, ms",
        "Its corners",
        "Route, ms",
        "Its links",
        "÷ shortest",
        "Strays",
    ];
    print_header("Means over random points, rails and routes", &columns);
    for (name, floor) in common::floors(env!("CARGO_BIN_EXE_linklight")) {
        let corners = floor.outline().len() + floor.holes().iter().map(Vec::len).sum::<usize>();
        let eyes = common::points_on(&floor, VIEWPOINTS);
        let count = (CORNERS_A_ROUND / corners).clamp(4, VIEWPOINTS / 2);
        let rails: Vec<[Point; 2]> = eyes[..count].iter().map(|&eye| common::rail_from(&floor, eye)).collect();
        let trips = &eyes.as_chunks::<2>().0[..count];

        let set_up = time(&[()], |()| linklight::Floor::new(floor.outline(), floor.holes()).expect("it is a floor"));
        let view = time(&eyes.repeat(10), |eye| floor.visibility(eye, |corner| _ = black_box(corner)));
        let mut rail_corners = Vec::new();
        let rail = time(&rails, |[from, to]| {
            let region = floor.weak_visibility(from, to).expect("the rail is inside");
            rail_corners.push(region.outline.len() + region.holes.iter().map(Vec::len).sum::<usize>());
        });
        let mut links = Vec::new();
        let route =
            time(trips, |[start, goal]| links.push(floor.link_route(start, goal).expect("both are inside").links()));

        let mut detours = Vec::new();
        let mut strays = 0;
        for &[start, goal] in trips {
            let route = floor.link_route(start, goal).expect("both are inside");
            if route.links() > 1 {
                detours.push(route.length() / floor.shortest_path(start, goal).expect("both are inside").length());
            }
            strays += usize::from(route.strays);
        }
        let detour = detours.iter().sum::<f64>() / detours.len() as f64;

        let figures = [set_up / 1e3, view, rail / 1e3, mean(&rail_corners), route / 1e3, mean(&links)];
        print_row(
            &name,
            corners,
            [floor.holes().len().to_string()]
                .into_iter()
                .chain(figures.map(figure))
                .chain([format!("{detour:.3}"), strays.to_string()]),
        );
    }
}

fn mean(counts: &[usize]) -> f64 {
    counts.iter().sum::<usize>() as f64 / counts.len() as f64
}
