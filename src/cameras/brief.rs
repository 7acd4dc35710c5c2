//! What a search for cameras is asked for.

use super::Camera;
use crate::floor::Sensor;
use crate::geometry::Point;

/// Where cameras may go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mount {
    /// As on a ceiling.
    Anywhere,
    /// Anywhere on a wall. Doors and crates are no walls.
    Wall,
    /// On a corner of the walls.
    Corner,
}

#[derive(Clone)]
pub(super) struct Brief {
    pub range: Option<f64>,
    /// In degrees.
    pub cone: Option<f64>,
    pub mount: Mount,
    pub share: f64,
    /// The most cameras to add to those that are kept.
    pub budget: usize,
    pub kept: Vec<Camera>,
}

impl Brief {
    /// The facing is in degrees, and is rounded to a tenth of one, which a person can set.
    pub fn camera(&self, at: Point, facing: f64) -> Camera {
        let mut sensor = Sensor::default();
        if let Some(range) = self.range {
            sensor = sensor.with_range(range);
        }
        if let Some(width) = self.cone {
            sensor = sensor.with_cone((10.0 * facing).round().rem_euclid(3600.0) / 10.0, width);
        }
        Camera { at, sensor }
    }

    /// No camera sees more than this. It is infinite with no range.
    pub fn most_area(&self) -> f64 {
        let range = self.range.unwrap_or(f64::INFINITY);
        range * range * self.cone.unwrap_or(360.0).to_radians() / 2.0
    }
}
