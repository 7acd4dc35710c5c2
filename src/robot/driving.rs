//! How the robot moves under the keys, and after a lure.

use crate::geometry::Point;
use crate::robot::Arena;

/// The robot crosses a level in about this time, within the two speeds below.
const SECONDS_TO_CROSS: f64 = 8.0;
/// In robot radii a second.
const SLOWEST: f64 = 18.0;
const FASTEST: f64 = 70.0;
/// In robot radii: how far from a lure the robot stops, and the stride that counts as being stuck.
const LURE_GAP: f64 = 2.0;
const SHORTEST_STRIDE: f64 = 0.01;

/// In level units a second: brisk for the robot's size, and faster where the level dwarfs it.
pub(crate) fn roaming_speed(arena: &Arena) -> f64 {
    (arena.level.bounds().diagonal() / SECONDS_TO_CROSS).clamp(SLOWEST * arena.radius, FASTEST * arena.radius)
}

/// One stride after a lure. `None` once the robot is beside it, or stuck.
pub(crate) fn follow(arena: &Arena, at: Point, lure: Point, seconds: f64) -> Option<Point> {
    let way_left = (at.distance(lure) - LURE_GAP * arena.radius).max(0.0);
    let stride = way_left.min(roaming_speed(arena) * seconds);
    let next = arena.slide(at, (lure - at).unit() * stride);
    (next.distance(at) > SHORTEST_STRIDE * arena.radius).then_some(next)
}
