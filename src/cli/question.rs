//! Answers one query.

use std::time::Duration;

use super::answer::{Answer, Finding};
use super::arguments::VisibilityAlgorithm;
use super::patience::Patience;
use crate::floor::{Route, Sensor};
use crate::geometry::{
    Error, Place, Point, visibility_constant_space, visibility_in_place, visibility_read_only, workspace_len,
};
use crate::level::{Level, weak_visibility_polygon};
use crate::words::counted;

/// A point that is off the floor by less than this share of its size was most likely meant to be on a wall.
const NEAR_MISS: f64 = 1e-6;

/// A viewpoint is given twice, so that every query has the same shape.
#[derive(Clone, Copy)]
pub(super) struct Query {
    pub ends: [Point; 2],
    pub limits: SensorLimits,
}

/// As the flags or the columns give them.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct SensorLimits {
    pub range: Option<f64>,
    pub facing: Option<f64>,
    pub cone: Option<f64>,
}

#[derive(Clone, Copy)]
pub(super) enum Question {
    Visibility(Option<VisibilityAlgorithm>),
    WeakVisibility { time_limit: Duration },
    FewestLinks { time_limit: Duration },
    ShortestPath { time_limit: Duration },
}

impl SensorLimits {
    fn sensor(self) -> Result<Sensor, String> {
        let sensor = self.range.map_or(Sensor::default(), |range| Sensor::default().with_range(range));
        match (self.facing, self.cone) {
            (Some(facing), Some(cone)) => Ok(sensor.with_cone(facing, cone)),
            (None, None) => Ok(sensor),
            _ => Err("a cone needs both `facing` and `cone`".into()),
        }
    }
}

impl Question {
    /// How many coordinates a query has.
    pub fn arity(self) -> usize {
        if matches!(self, Self::Visibility(_)) { 2 } else { 4 }
    }

    /// The columns that it reads besides the coordinates.
    pub fn columns(self) -> &'static [&'static str] {
        match self {
            Self::Visibility(_) => &["range", "facing", "cone"],
            Self::WeakVisibility { .. } => &["range"],
            Self::FewestLinks { .. } | Self::ShortestPath { .. } => &[],
        }
    }

    /// Refuses an algorithm that cannot answer on this level.
    pub fn check(self, level: &Level) -> Result<(), String> {
        if self.needs_a_scan() && !level.holes().is_empty() {
            return Err(format!(
                "the in-place and read-only algorithms scan one ring, and this floor has {}. \
                 Use --algorithm prepared or constant-space, or --ignore-holes for the outline alone",
                counted(level.holes().len(), "hole")
            ));
        }
        Ok(())
    }

    fn needs_a_scan(self) -> bool {
        matches!(self, Self::Visibility(Some(VisibilityAlgorithm::InPlace | VisibilityAlgorithm::ReadOnly)))
    }

    pub fn ask(self, level: &Level, query: Query, buffer: &mut Vec<Point>) -> Result<Answer, String> {
        let sensor = query.limits.sensor()?;
        let takes_limits =
            matches!(self, Self::Visibility(None | Some(VisibilityAlgorithm::Prepared)) | Self::WeakVisibility { .. });
        if !takes_limits && sensor != Sensor::default() {
            return Err("this algorithm takes no range or cone. Use --algorithm prepared".into());
        }
        let finding = self.find(level, query, sensor, buffer).map_err(|error| explain(error, level, query.ends))?;
        Ok(Answer { ends: query.ends, finding })
    }

    /// The paper's algorithms answer on a simple polygon, unless there is a range or a cone.
    fn find(self, level: &Level, query: Query, sensor: Sensor, buffer: &mut Vec<Point>) -> Result<Finding, Error> {
        let [from, to] = query.ends;
        let is_simple = level.holes().is_empty();
        let has_limits = sensor != Sensor::default();
        Ok(match self {
            Self::Visibility(_) if has_limits => Finding::PointView(level.floor().sense(from, sensor)?.outline),
            Self::Visibility(algorithm) => {
                let usual = if is_simple { VisibilityAlgorithm::InPlace } else { VisibilityAlgorithm::Prepared };
                Finding::PointView(point_view(level, from, algorithm.unwrap_or(usual), buffer)?)
            }
            Self::WeakVisibility { .. } if is_simple && !has_limits => {
                Finding::SegmentView { outline: weak_visibility_polygon(level.outline(), from, to)?, holes: Vec::new() }
            }
            Self::WeakVisibility { time_limit } => {
                let floor = level.floor();
                let mut patience = Patience::lasting(time_limit);
                let region =
                    floor.sense_along(from, to, query.limits.range, &mut |progress| patience.watch(progress))?;
                Finding::SegmentView { outline: region.outline, holes: region.holes }
            }
            Self::FewestLinks { .. } if is_simple => Finding::Route(level.link_route(from, to)?),
            Self::FewestLinks { time_limit } => {
                let floor = level.floor();
                let mut patience = Patience::lasting(time_limit);
                Finding::Route(floor.link_route_watched(from, to, |progress| patience.watch(progress))?)
            }
            Self::ShortestPath { time_limit } => {
                let floor = level.floor();
                let mut patience = Patience::lasting(time_limit);
                Finding::Route(Route::inside(
                    floor.shortest_path_watched(from, to, &mut |progress| patience.watch(progress))?,
                ))
            }
        })
    }
}

fn point_view(
    level: &Level,
    eye: Point,
    algorithm: VisibilityAlgorithm,
    buffer: &mut Vec<Point>,
) -> Result<Vec<Point>, Error> {
    let mut region = Vec::new();
    match algorithm {
        VisibilityAlgorithm::InPlace => {
            level.outline().clone_into(buffer);
            region.extend_from_slice(visibility_in_place(buffer, eye)?);
        }
        VisibilityAlgorithm::ReadOnly => {
            let mut workspace = vec![0; workspace_len(level.outline().len())];
            visibility_read_only(level.outline(), eye, &mut workspace, |corner| region.push(corner))?;
        }
        VisibilityAlgorithm::ConstantSpace => {
            visibility_constant_space(level.outline(), level.holes(), eye, |corner| region.push(corner))?;
        }
        VisibilityAlgorithm::Prepared => level.floor().visibility(eye, |corner| region.push(corner))?,
    }
    Ok(region)
}

fn explain(error: Error, level: &Level, [from, to]: [Point; 2]) -> String {
    let Error::Outside(place) = error else { return error.to_string() };
    let point = if place == Place::End { to } else { from };
    let near_miss = NEAR_MISS * level.bounds().diagonal() + 8.0 * f64::EPSILON * point.magnitude();
    let is_near = level.walls().any(|wall| wall.distance(point) <= near_miss);
    match is_near.then(|| level.nearest_inside(point)).flatten() {
        Some(inside) => format!("{error}, but misses a wall only by rounding. The nearest point inside is {inside}"),
        None => error.to_string(),
    }
}
