//! Directions in degrees, counterclockwise from the x axis.

use crate::geometry::Point;

/// Both use `libm`, which gives every platform the same bits, and so every seed the same level.
pub(crate) fn direction(degrees: f64) -> Point {
    let (sin, cos) = libm::sincos(degrees.to_radians());
    Point::new(cos, sin)
}

pub(crate) fn bearing(way: Point) -> f64 {
    libm::atan2(way.y, way.x).to_degrees()
}

/// From one bearing to another, counterclockwise, by half a turn at most.
pub(crate) fn shorter_turn(from: f64, to: f64) -> f64 {
    (to - from + 180.0).rem_euclid(360.0) - 180.0
}

/// From 0 to 1 and back again, slowly at each end.
pub(crate) fn swing(clock: f64, seconds: f64, phase: f64) -> f64 {
    let round_trip = (clock / (2.0 * seconds) + phase).rem_euclid(1.0);
    eased(1.0 - (2.0 * round_trip - 1.0).abs())
}

/// From 0 to 1, slowly at each end.
pub(crate) fn eased(share: f64) -> f64 {
    share * share * (3.0 - 2.0 * share)
}
