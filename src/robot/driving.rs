//! How the robot moves under the keys, and along a route.

use crate::geometry::Point;
use crate::robot::Arena;

/// In level units a second: brisk for the robot's size, and faster where the level dwarfs it.
pub(crate) fn roaming_speed(arena: &Arena) -> f64 {
    (arena.level.bounds().diagonal() / 8.0).clamp(18.0 * arena.radius, 70.0 * arena.radius)
}

/// One stride after a lure. `None` once the robot is beside it, or stuck.
pub(crate) fn follow(arena: &Arena, at: Point, lure: Point, seconds: f64) -> Option<Point> {
    let stride = (at.distance(lure) - 2.0 * arena.radius).min(roaming_speed(arena) * seconds);
    Some(arena.slide(at, (lure - at).unit() * stride.max(0.0))).filter(|next| next.distance(at) > 0.01 * arena.radius)
}

/// A robot's progress along a path.
#[derive(Clone, Debug)]
pub(crate) struct Journey {
    pub path: Vec<Point>,
    next: usize,
}

impl Journey {
    pub fn new(path: Vec<Point>) -> Self {
        Self { path, next: 0 }
    }

    pub fn links(&self) -> usize {
        self.path.len().saturating_sub(1)
    }

    pub fn is_over(&self) -> bool {
        self.next >= self.path.len()
    }

    /// The bends still to come.
    pub fn ahead(&self) -> &[Point] {
        &self.path[self.next..]
    }

    pub fn advance(&mut self, mut at: Point, mut distance: f64) -> Point {
        while let Some(&bend) = self.ahead().first() {
            if at.distance(bend) > distance {
                return (at + (bend - at).unit() * distance).into_range();
            }
            distance -= at.distance(bend);
            (at, self.next) = (bend, self.next + 1);
        }
        at
    }
}
