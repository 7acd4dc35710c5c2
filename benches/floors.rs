//! Every query of a `Floor`, on floors with holes.
//!
//! `cargo bench --no-default-features --features cli --bench floors -- [FOLDER] [--cgal=PROGRAM] [--only=TABLE]`
//!
//! `--radius=R` fills the table of clicks, which are routes for a disc, as free play asks for them.

#[path = "../tests/support/allocations.rs"]
mod allocations;
mod common;

use std::hint::black_box;
use std::time::Instant;

use common::timing::{figure, print_header, print_row, time};
use common::{cgal, corner_count};
use linklight::{Disc, Floor, Point};

#[global_allocator]
static ALLOCATOR: allocations::Counting = allocations::Counting;

/// Too many for the branch predictor to learn.
const VIEWPOINTS: usize = 3000;
const TRIPS: usize = 150;
/// Routes across larger floors take minutes.
const MOST_CORNERS_FOR_ROUTES: usize = 20_000;

struct Table {
    name: &'static str,
    columns: &'static [&'static str],
    row: fn(&Floor) -> Vec<String>,
}

const TABLES: [Table; 4] = [
    Table {
        name: "views",
        columns: &["Holes", "Set-up, ms", "Peak heap, MiB", "View, µs", "Its corners", "CGAL, µs", "CGAL ÷ view"],
        row: views,
    },
    Table { name: "rails", columns: &["Rail, ms", "Its corners"], row: rails },
    Table { name: "routes", columns: &["Route, ms", "Its links", "÷ shortest", "Strays"], row: routes },
    Table { name: "clicks", columns: &["Inset, ms", "Reached", "Mean, ms", "9 in 10, ms", "Longest, ms"], row: clicks },
];

fn main() {
    let floors = common::floors(env!("CARGO_BIN_EXE_linklight"));
    for table in TABLES.iter().filter(|table| common::flag("--only=").is_none_or(|only| only == table.name)) {
        print_header(&format!("Means over random {}", table.name), table.columns);
        for (name, floor) in &floors {
            print_row(name, corner_count(floor), (table.row)(floor));
        }
    }
}

fn views(floor: &Floor) -> Vec<String> {
    let build = || Floor::new(floor.outline(), floor.holes()).expect("it is a floor");
    let set_up = time(&[()], |()| build());
    let heap = allocations::measure(|| drop(build())).peak_bytes as f64 / f64::from(1 << 20);

    let eyes = common::points_on(floor, VIEWPOINTS);
    // As a caller would, it keeps each region in a buffer.
    let mut region = Vec::new();
    let mut look = |eye: Point| {
        region.clear();
        floor.visibility(eye, |corner| region.push(corner)).expect("the eye is inside");
        black_box(&region).len()
    };
    let corners: Vec<f64> = eyes.iter().map(|&eye| look(eye) as f64).collect();
    let before = time(&eyes, &mut look);
    let cgal = cgal::time(cgal::Method::Expansion, floor, &eyes);
    // The machine's speed drifts, so ours is timed on both sides of the peer.
    let view = before.midpoint(time(&eyes, &mut look));
    let mut cells = vec![floor.holes().len().to_string()];
    cells.extend([set_up / 1e3, heap, view, mean(&corners)].map(figure));
    cells.extend([cgal, cgal.map(|cgal| cgal / view)].map(figure));
    cells
}

fn rails(floor: &Floor) -> Vec<String> {
    let eyes = common::points_on(floor, TRIPS);
    let rails: Vec<[Point; 2]> = eyes.iter().map(|&eye| common::rail_from(floor, eye)).collect();
    let mut corners = Vec::new();
    let rail = time(&rails, |[from, to]| {
        let region = floor.weak_visibility(from, to).expect("the rail is inside");
        corners.push((region.outline.len() + region.holes.iter().map(Vec::len).sum::<usize>()) as f64);
    });
    [rail / 1e3, mean(&corners)].map(figure).into()
}

/// Every trip counts, however long it takes, since a few slow ones make most of the mean.
fn routes(floor: &Floor) -> Vec<String> {
    if corner_count(floor) > MOST_CORNERS_FOR_ROUTES {
        return vec![figure(None); 4];
    }
    let trips = if corner_count(floor) > MOST_CORNERS_FOR_ROUTES / 4 { TRIPS / 10 } else { TRIPS };
    let ends = common::points_on(floor, 2 * trips);
    let started = Instant::now();
    let routes: Vec<_> = ends
        .as_chunks()
        .0
        .iter()
        .map(|&[start, goal]| floor.link_route(start, goal).expect("both are inside"))
        .collect();
    let milliseconds = started.elapsed().as_secs_f64() * 1e3 / trips as f64;

    let links: Vec<f64> = routes.iter().map(|route| route.links() as f64).collect();
    let mut detours = Vec::new();
    for (route, &[start, goal]) in routes.iter().zip(ends.as_chunks().0).filter(|(route, _)| route.links() > 1) {
        detours.push(route.length() / floor.shortest_path(start, goal).expect("both are inside").length());
    }
    let strays = routes.iter().filter(|route| route.strays).count();
    vec![figure(milliseconds), figure(mean(&links)), format!("{:.3}", mean(&detours)), strays.to_string()]
}

fn clicks(floor: &Floor) -> Vec<String> {
    let Some(radius) = common::flag("--radius=") else { return vec![figure(None); 5] };
    let milliseconds_since = |started: Instant| started.elapsed().as_secs_f64() * 1e3;
    let started = Instant::now();
    let disc = Disc::new(floor, radius.parse().expect("a number")).expect("a radius");
    let inset = milliseconds_since(started);
    let mut times = Vec::new();
    for &[start, goal] in common::points_on(floor, TRIPS).as_chunks().0 {
        let started = Instant::now();
        if disc.route(start, goal).is_ok() {
            times.push(milliseconds_since(started));
        }
    }
    times.sort_by(f64::total_cmp);
    let [most, longest] = [times.get(9 * times.len() / 10), times.last()].map(|time| figure(time.copied()));
    vec![figure(inset), format!("{} of {}", times.len(), TRIPS / 2), figure(mean(&times)), most, longest]
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}
