//! One camera.

use crate::floor::{Position, Sensor};
use crate::geometry::Point;
use crate::guards::Placement;

/// A sensor at a place.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Camera {
    /// On the floor, or on a wall.
    pub at: Point,
    /// Its range, its facing and its cone.
    pub sensor: Sensor,
}

impl Camera {
    /// With `Sensor::default()` it sees all round, to any distance.
    pub fn new<S>(at: impl Position<S>, sensor: Sensor) -> Self {
        Self { at: at.widened(), sensor }
    }
}

impl Placement {
    /// For guards who stand still.
    pub(crate) fn cameras(&self) -> Vec<Camera> {
        self.guards.iter().map(|guard| Camera::new(guard.from, Sensor::default())).collect()
    }
}

/// A direction of length 1.
pub(crate) fn heading(degrees: f64) -> Point {
    let (sin, cos) = degrees.to_radians().sin_cos();
    Point::new(cos, sin)
}
