//! Random places for a camera: near where it is, or in sight of a dark point.

use super::brief::{Brief, Mount};
use super::camera::{Camera, heading};
use crate::floor::Floor;
use crate::geometry::Point;
use crate::rng::Rng;

pub(super) struct Places<'a> {
    pub floor: &'a Floor,
    pub brief: &'a Brief,
}

impl Places<'_> {
    /// It moves by about `step`, and turns by about as much as that looks from `reach` away.
    pub fn near(&self, camera: &Camera, step: f64, reach: f64, rng: &mut Rng) -> Option<Camera> {
        let [x, y, turn] = [(); 3].map(|()| 2.0 * rng.share() - 1.0);
        let facing = camera.sensor.facing().unwrap_or(0.0) + turn * (2.0 * step / reach).to_degrees();
        // A camera that is in the right corner may still face the wrong way.
        if self.brief.cone.is_some() && rng.below(3) == 0 {
            return Some(self.brief.camera(camera.at, facing));
        }
        Some(self.brief.camera(self.brief.mount.nearest(self.floor, camera.at + Point::new(x, y) * step)?, facing))
    }

    /// As a rule it sees the point, from anywhere in its cone.
    pub fn seeing(&self, point: Point, rng: &mut Rng) -> Option<Camera> {
        let bearing = 360.0 * rng.share();
        let far = (point + heading(bearing) * self.floor.bounds().diagonal()).into_range();
        let hit = self.floor.ray_cast(point.into_range(), far).ok()?;
        let range = self.brief.range.unwrap_or(f64::INFINITY);
        let at = match self.brief.mount {
            Mount::Anywhere => point + heading(bearing) * (hit.distance.min(range) * rng.share().sqrt()),
            Mount::Wall | Mount::Corner if hit.distance > range => return None,
            Mount::Wall | Mount::Corner => hit.point,
        };
        let at = self.brief.mount.nearest(self.floor, at)?;
        let way = point - at;
        let aside = (rng.share() - 0.5) * self.brief.cone.unwrap_or(0.0);
        Some(self.brief.camera(at, way.y.atan2(way.x).to_degrees() + aside))
    }
}
