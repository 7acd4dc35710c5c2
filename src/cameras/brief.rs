//! What a search for cameras is asked for.

use super::Camera;
use crate::floor::{Floor, ObstacleKind, Sensor, Traffic};
use crate::geometry::{Point, Segment};
use crate::guards::GuardKind;
use crate::plane::Bounds;

/// Where cameras may go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "std", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Mount {
    /// As on a ceiling.
    Anywhere,
    /// Anywhere on a wall. Doors and crates are no walls.
    Wall,
    /// On a corner of the walls.
    Corner,
}

impl Mount {
    /// The nearest place that it allows. None is on a shut door, from where a camera would see both sides. With no obstacles,
    /// `Anywhere` gives the point itself, on the floor or not.
    pub(crate) fn nearest(self, floor: &Floor, point: Point) -> Option<Point> {
        let point = point.into_range();
        let wall = || floor.wall_index().nearest(point).map(|near| near.wall);
        let nearer_end = |wall: Segment| if wall.fraction_of(point) < 0.5 { wall.start } else { wall.end };
        let at = match self {
            Self::Anywhere => point,
            Self::Wall => floor.nearest_within_walls(wall()?.nearest(point).into_range()).ok()?,
            Self::Corner => nearer_end(wall()?),
        };
        let is_clear = || {
            let mut near = floor.obstacles_within(Bounds::of(&[at]), Traffic::Light);
            floor.contains(at)
                && near.all(|obstacle| {
                    obstacle.kind() == ObstacleKind::Crate || obstacle.faces().all(|face| !face.holds(at))
                })
        };
        (!floor.obstructs(Traffic::Light) || is_clear()).then_some(at)
    }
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

    /// If they see all round and for ever, and must see everything: the guards whose search can prove its count.
    pub fn as_guards(&self, floor: &Floor) -> Option<GuardKind> {
        let is_unlimited = self.most_area().is_infinite() && self.cone.is_none_or(|width| width == 360.0);
        let is_whole = self.share == 1.0 && self.budget == usize::MAX && self.kept.is_empty();
        match self.mount {
            Mount::Anywhere if is_unlimited && is_whole => Some(GuardKind::Point),
            // Vertex guards also stand on the corners of doors and crates.
            Mount::Corner if is_unlimited && is_whole && !floor.obstructs(Traffic::Light) => Some(GuardKind::Vertex),
            _ => None,
        }
    }

    /// No camera sees more than this. It is infinite with no range.
    pub fn most_area(&self) -> f64 {
        let range = self.range.unwrap_or(f64::INFINITY);
        range * range * self.cone.unwrap_or(360.0).to_radians() / 2.0
    }
}
