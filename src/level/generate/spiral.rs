//! One corridor of uneven width that winds outwards.

use super::{Landscape, Rng};
use crate::geometry::Point;

/// From one lap to the next.
const PITCH: f64 = 7.0;
const INNERMOST_RADIUS: f64 = 2.0;
/// Measured outwards from the start of a lap. They leave a corridor of 3 and a wall of 1, at least.
const INNER_WALL: [f64; 2] = [0.0, 1.5];
const MIDDLE: f64 = 3.0;
const OUTER_WALL: [f64; 2] = [4.5, 6.0];
/// Corners are rounded to this many steps a unit, which keeps a level's file short.
const GRID_STEPS: f64 = 16.0;

const SPOKES: usize = 24;
const SPOKES_A_QUARTER: usize = SPOKES / 4;
/// The cosines of 0°, 15°, … 90°, written out because `cos` differs between platforms.
const COSINES: [f64; 7] = [1.0, 0.966, 0.866, 0.707, 0.5, 0.259, 0.0];

pub(super) fn landscape(rng: &mut Rng, corners: usize) -> Landscape {
    // A wall spans two to four spokes.
    let stride = 2 + rng.below(3);
    let first_spoke = rng.below(SPOKES);
    let mirror = if rng.below(2) == 0 { 1.0 } else { -1.0 };
    // Every lap has its corners on the same spokes, so laps that are apart there never meet.
    let on_spoke = |step: usize, offset: f64| {
        let radius = INNERMOST_RADIUS + PITCH * (stride * step) as f64 / SPOKES as f64 + offset;
        let point = direction((first_spoke + stride * step) % SPOKES) * radius;
        Point::new(on_grid(mirror * point.x), on_grid(point.y))
    };
    let steps = corners / 2;
    let mut outline = Vec::new();
    for step in 0..steps {
        outline.push(on_spoke(step, rng.quarters(OUTER_WALL[0], OUTER_WALL[1])));
    }
    for step in (0..steps).rev() {
        outline.push(on_spoke(step, rng.quarters(INNER_WALL[0], INNER_WALL[1])));
    }
    if mirror < 0.0 {
        outline.reverse();
    }
    let start = on_spoke(0, MIDDLE).lerp(on_spoke(1, MIDDLE), 0.5);
    Landscape { outline, holes: Vec::new(), start, far: on_spoke(steps - 2, MIDDLE) }
}

fn direction(spoke: usize) -> Point {
    let within_quarter = spoke % SPOKES_A_QUARTER;
    let mut direction = Point::new(COSINES[within_quarter], COSINES[SPOKES_A_QUARTER - within_quarter]);
    for _ in 0..spoke / SPOKES_A_QUARTER {
        direction = direction.perp();
    }
    direction
}

fn on_grid(coordinate: f64) -> f64 {
    // Adding zero turns -0 into 0.
    (GRID_STEPS * coordinate).round() / GRID_STEPS + 0.0
}
