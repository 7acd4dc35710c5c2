//! Shortens computed points that people will read.

use crate::geometry::Point;
use crate::robot::Arena;

/// A point moves by less than one such part of the robot's radius.
const PARTS_OF_RADIUS: f64 = 100.0;

/// Rounds to the fewest decimals that make no difference to a robot of this radius.
pub(crate) fn tidy(point: Point, radius: f64) -> Point {
    let mut scale = 1.0;
    while radius * scale < PARTS_OF_RADIUS {
        scale *= 10.0;
    }
    Point::new((point.x * scale).round() / scale, (point.y * scale).round() / scale).into_range()
}

/// A place on the floor with its idle decimals dropped, for a message.
pub(super) fn readable(arena: &Arena, place: Point) -> Point {
    let rounded = tidy(place, arena.radius);
    if arena.floor().contains(rounded) { rounded } else { place }
}
