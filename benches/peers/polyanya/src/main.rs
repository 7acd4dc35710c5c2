//! Shortest paths among holes, beside the `polyanya` crate.
//!
//! `cargo run --release --manifest-path benches/peers/polyanya/Cargo.toml -- [FOLDER]`
//!
//! With no levels given, it runs `linklight generate`: from the path, or as `--linklight=PROGRAM` says.

#[path = "../../../../tests/support/allocations.rs"]
mod allocations;
#[path = "../../../common/mod.rs"]
mod common;

use std::time::Instant;

use glam::Vec2;
use linklight::{Floor, Point};

use crate::common::timing::{figure, print_header, print_row, time};
use crate::common::{corner_count, points_on};

#[global_allocator]
static ALLOCATOR: allocations::Counting = allocations::Counting;

/// Larger floors are passed over, to keep a run short.
const MOST_CORNERS: usize = 5000;
const TRIPS: usize = 200;
/// Enough to reach nearly every corner of the public levels.
const TRIPS_TO_FILL_TABLE: usize = 5000;
/// polyanya works in `f32`, with an epsilon.
const AGREEMENT: f64 = 1e-3;

type Trip = [Point; 2];

fn main() {
    let floors = common::floors(&common::flag("--linklight=").unwrap_or_else(|| "linklight".to_owned()));
    let columns =
        ["polyanya, µs", "Ours", "polyanya ÷ ours", "Ours on a new floor", "Table, KiB", "Lengths that differ"];
    print_header("Shortest paths", &columns);
    for (name, floor) in floors.iter().filter(|(_, floor)| corner_count(floor) <= MOST_CORNERS) {
        print_row(name, corner_count(floor), row(floor));
    }
}

fn row(floor: &Floor) -> Vec<String> {
    let ends = points_on(floor, 2 * TRIPS_TO_FILL_TABLE);
    let all_trips: &[Trip] = ends.as_chunks().0;
    let trips = &all_trips[..TRIPS];
    let mesh = navigation_mesh(floor);
    let theirs = |[start, goal]: Trip| mesh.path(narrowed(start), narrowed(goal)).map(|path| f64::from(path.length));
    let ours = |trip: Trip| length(floor, trip);

    let agrees = |trip: Trip| theirs(trip).is_some_and(|length| (length - ours(trip)).abs() <= AGREEMENT * length);
    let differing = trips.iter().filter(|&&trip| !agrees(trip)).count();
    // The machine's speed drifts, so ours is timed on both sides of the peer.
    let before = time(trips, ours);
    let peer = time(trips, theirs);
    let own = before.midpoint(time(trips, ours));

    let first = milliseconds(&copy_of(floor), trips) * 1e3 / TRIPS as f64;
    let filled = copy_of(floor);
    let table = allocations::measure(|| _ = milliseconds(&filled, all_trips)).peak_bytes as f64 / 1024.0;

    let mut cells: Vec<String> = [peer, own, peer / own, first, table].map(figure).into();
    cells.push(differing.to_string());
    cells
}

fn length(floor: &Floor, [start, goal]: Trip) -> f64 {
    floor.shortest_path(start, goal).expect("both are inside").length()
}

fn milliseconds(floor: &Floor, trips: &[Trip]) -> f64 {
    let started = Instant::now();
    for &trip in trips {
        std::hint::black_box(length(floor, trip));
    }
    started.elapsed().as_secs_f64() * 1e3
}

/// A clone would share the table of tangents.
fn copy_of(floor: &Floor) -> Floor {
    Floor::new(floor.outline(), floor.holes()).expect("it is a floor")
}

fn narrowed(point: Point) -> Vec2 {
    Vec2::new(point.x as f32, point.y as f32)
}

/// Merged and baked, which is how polyanya is fastest.
fn navigation_mesh(floor: &Floor) -> polyanya::Mesh {
    let ring = |ring: &[Point]| ring.iter().copied().map(narrowed).collect::<Vec<_>>();
    let mut triangulation = polyanya::Triangulation::from_outer_edges(&ring(floor.outline()));
    triangulation.add_obstacles(floor.holes().iter().map(|hole| ring(hole)));
    let mut mesh = triangulation.as_navmesh();
    while mesh.merge_polygons() {}
    mesh.bake();
    mesh
}
