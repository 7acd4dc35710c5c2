//! Rings in AGPLIB's format.

use crate::geometry::Point;
use crate::level::Draft;

pub(super) fn write(draft: &Draft) -> String {
    let mut text = ring_line(&draft.outline);
    if !draft.holes.is_empty() {
        text += &format!("{}\n", draft.holes.len());
    }
    for hole in &draft.holes {
        text += &ring_line(hole);
    }
    text
}

fn ring_line(ring: &[Point]) -> String {
    let mut line = ring.len().to_string();
    for corner in ring {
        line += &format!(" {} {}", exact_fraction(corner.x), exact_fraction(corner.y));
    }
    line + "\n"
}

/// Every float is a whole number over a power of two.
fn exact_fraction(value: f64) -> String {
    let mut below = 1.0;
    while (value * below).fract().abs() > 0.0 {
        below *= 2.0;
    }
    format!("{:.0}/{below:.0}", value * below)
}
