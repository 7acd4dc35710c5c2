//! Points to try for a guard that must stand exactly on a corner, a line or a crossing of lines.

use std::cmp::Reverse;

use crate::geometry::{Point, Segment};

/// Lines further off than this, in widths of a thin candidate, are not what it is closing in on.
const WIDEST_GAP: f64 = 10.0;
/// The work grows with the square of the lines tried.
const MOST_LINES: usize = 10;
/// How finely a line is divided, in bits. Coarse fractions of a line on a grid are exactly on it.
const FRACTION_BITS: [u32; 4] = [4, 10, 20, 30];
/// How many low bits are rounded away to reach a point of a grid.
const DROPPED_BITS: [u32; 4] = [46, 40, 32, 20];

/// Roundest first. `gap` measures how far a line is from `near`.
pub(super) fn around(
    near: Point,
    mut limits: Vec<Segment>,
    corners: [Point; 3],
    gap: impl Fn(Segment) -> f64,
) -> Vec<Point> {
    limits.sort_by(|&one, &other| gap(one).total_cmp(&gap(other)));
    limits.retain(|&line| gap(line) < WIDEST_GAP);
    limits.truncate(MOST_LINES);
    let ends: Vec<Point> = limits.iter().flat_map(|line| [line.start, line.end]).collect();

    let mut lines = Vec::new();
    for &start in &ends {
        for &end in &ends {
            let line = Segment::new(start, end);
            if start < end && gap(line) < WIDEST_GAP {
                lines.push(line);
            }
        }
    }
    // Lines through points of few digits are the likeliest to be the limit itself.
    lines.sort_by_key(|line| Reverse(roundness(line.start).min(roundness(line.end))));
    lines.truncate(MOST_LINES);

    let mut places = [&ends[..], &corners].concat();
    for (index, line) in lines.iter().enumerate() {
        places.extend(FRACTION_BITS.map(|bits| line.point_near(near, bits)));
        for &other in &lines[..index] {
            if let Some(crossing) = line.line_crossing(other) {
                places.extend(crossing.and_neighbours());
            }
        }
    }
    places.extend(DROPPED_BITS.map(|bits| Point::new(coarse(near.x, bits), coarse(near.y, bits)).into_range()));
    places.extend(near.and_neighbours());
    places.sort_by_key(|&place| Reverse(roundness(place)));
    places
}

/// The nearest float whose low bits are zero.
fn coarse(value: f64, bits: u32) -> f64 {
    let half = 1 << (bits - 1);
    f64::from_bits((value.to_bits() + half) >> bits << bits)
}

/// How many low bits are zero in both coordinates.
fn roundness(point: Point) -> u32 {
    (point.x.to_bits() | point.y.to_bits()).trailing_zeros().min(f64::MANTISSA_DIGITS - 1)
}
