//! One corridor of uneven width that winds outwards.

use super::{Landscape, Rng};
use crate::geometry::Point;

const PITCH: f64 = 7.0;

/// The cosines of 0°, 15°, … 90°, written out because `cos` differs between platforms.
const COSINES: [f64; 7] = [1.0, 0.966, 0.866, 0.707, 0.5, 0.259, 0.0];

pub(super) fn landscape(rng: &mut Rng, corners: usize) -> Landscape {
    let (stride, first_spoke) = (2 + rng.below(3), rng.below(24));
    let mirror = if rng.below(2) == 0 { 1.0 } else { -1.0 };
    // Every lap has its corners on the same spokes, so laps that are apart there never meet.
    let on_spoke = |step: usize, offset: f64| {
        let spoke = (first_spoke + stride * step) % 24;
        let direction =
            (0..spoke / 6).fold(Point::new(COSINES[spoke % 6], COSINES[6 - spoke % 6]), |way, _| way.perp());
        let point = direction * (2.0 + PITCH * (stride * step) as f64 / 24.0 + offset);
        Point::new((16.0 * mirror * point.x).round() / 16.0 + 0.0, (16.0 * point.y).round() / 16.0 + 0.0)
    };
    let steps = corners / 2;
    let mut outline: Vec<Point> = (0..steps).map(|step| on_spoke(step, rng.quarters(4.5, 6.0))).collect();
    outline.extend((0..steps).rev().map(|step| on_spoke(step, rng.quarters(0.0, 1.5))));
    if mirror < 0.0 {
        outline.reverse();
    }
    Landscape { outline, start: on_spoke(0, 3.0).lerp(on_spoke(1, 3.0), 0.5), far: on_spoke(steps - 2, 3.0) }
}
