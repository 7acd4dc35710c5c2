//! A gallery of cameras: cover a share of the floor with the fewest.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::MissionError;
use super::error::SearchLimit;
use crate::cameras::{Camera, CameraSearch, Measure, Mount, Views};
use crate::cancel::Cancel;
use crate::floor::{Floor, Sensor};
use crate::geometry::{Error, Point};
use crate::level::{Level, MOST_THINGS, Plan, WantedCameras};

/// After this long, the fewest cameras found so far are stored.
const TIME_LIMIT: Duration = Duration::from_secs(60);
/// As a share of the level's diagonal. A camera that is this near its wall counts as on it.
pub(crate) const ON_A_WALL: f64 = 1e-9;

/// Where a camera is, and the way that it faces, in degrees. Its lens is the level's.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Pose {
    pub at: Point,
    pub facing: f64,
}

impl Pose {
    pub fn of(camera: &Camera) -> Self {
        Self { at: camera.at, facing: camera.sensor.facing().unwrap_or(0.0) }
    }
}

/// What some cameras see.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Assessment {
    pub covered: f64,
    /// A point in each blind spot, the largest first.
    pub blind_spots: Vec<Point>,
    /// The outlines and holes of them all.
    pub blind_rings: Vec<Vec<Point>>,
}

impl WantedCameras {
    /// Whether a camera may be there. A corner is on a wall too, whatever stands against it.
    pub fn allows(&self, level: &Level, place: Point) -> bool {
        let tolerance = ON_A_WALL * level.bounds().diagonal();
        let is_near =
            |mount: Mount| mount.nearest(level.floor(), place).is_some_and(|at| at.distance(place) <= tolerance);
        level.floor().contains(place) && (is_near(self.mount) || is_near(Mount::Corner))
    }

    pub fn share(&self) -> f64 {
        self.coverage / 100.0
    }

    pub fn camera(&self, Pose { at, facing }: Pose) -> Camera {
        let mut sensor = Sensor::default();
        if let Some(range) = self.range {
            sensor = sensor.with_range(range);
        }
        if self.has_cone() {
            sensor = sensor.with_cone(facing, self.cone);
        }
        Camera::new(at, sensor)
    }

    pub fn cameras(&self, poses: &[Pose]) -> Vec<Camera> {
        poses.iter().map(|&pose| self.camera(pose)).collect()
    }

    pub fn search(&self, floor: &Floor, time_limit: Duration) -> CameraSearch {
        let mut search = CameraSearch::new(floor, time_limit).mounted(self.mount).covering(self.share());
        if let Some(range) = self.range {
            search = search.with_range(range);
        }
        if self.has_cone() {
            search = search.with_cone(self.cone);
        }
        search
    }

    pub fn assess(&self, floor: &Floor, poses: &[Pose]) -> Result<Assessment, Error> {
        let Measure { covered, blind_spots } = Views::new(floor, &self.cameras(poses))?.measure()?;
        let mut assessment = Assessment { covered, blind_spots: Vec::new(), blind_rings: Vec::new() };
        for spot in blind_spots {
            assessment.blind_spots.push(spot.place);
            assessment.blind_rings.push(spot.outline);
            assessment.blind_rings.extend(spot.holes);
        }
        Ok(assessment)
    }
}

/// The level's own solution, each camera at the nearest place that its mount allows. One that has none is left out.
pub(crate) fn stored(level: &Level) -> Vec<Pose> {
    let Plan { wanted, solution, facings, .. } = level.plan();
    let mut poses = Vec::new();
    for (index, &given) in solution.iter().enumerate() {
        let is_free = wanted.mount == Mount::Anywhere && level.floor().contains(given);
        let Some(allowed) = is_free.then_some(given).or_else(|| wanted.mount.nearest(level.floor(), given)) else {
            continue;
        };
        let is_allowed =
            wanted.mount == Mount::Wall && allowed.distance(given) <= ON_A_WALL * level.bounds().diagonal();
        poses.push(Pose {
            at: if is_allowed { given } else { allowed },
            facing: facings.get(index).copied().unwrap_or(0.0),
        });
    }
    poses
}

pub(crate) fn store(poses: &[Pose], plan: &mut Plan) {
    plan.forget_solution();
    plan.solution = poses.iter().map(|pose| pose.at).collect();
    if plan.wanted.has_cone() {
        plan.facings = poses.iter().map(|pose| pose.facing).collect();
    }
}

pub(crate) fn solve(level: &Level, cancel: &Cancel) -> Result<Vec<Pose>, MissionError> {
    let wanted = level.plan().wanted;
    let plan = wanted.search(&level.floor().stopped_by(cancel), TIME_LIMIT).run()?;
    cancel.check()?;
    if plan.covered < wanted.share() {
        return Err(SearchLimit::Share(plan.covered).into());
    } else if plan.cameras.len() > MOST_THINGS {
        return Err(SearchLimit::Cameras(MOST_THINGS).into());
    }
    Ok(plan.cameras.iter().map(Pose::of).collect())
}

/// Whether some cameras cover the share, however many.
pub(crate) fn check_reach(level: &Level, cancel: &Cancel) -> Result<(), MissionError> {
    let wanted = level.plan().wanted;
    let own = cancel.with_time_limit(TIME_LIMIT);
    let search = wanted.search(&level.floor().stopped_by(&own), TIME_LIMIT).heard_by(move |plan| {
        if plan.covered >= wanted.share() {
            own.cancel();
        }
    });
    let covered = search.run()?.covered;
    cancel.check()?;
    if covered < wanted.share() { Err(SearchLimit::Share(covered).into()) } else { Ok(()) }
}
