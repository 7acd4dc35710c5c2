//! Answers one query, and words the answer.

use std::time::Duration;

use serde_json::json;

use super::arguments::{OutputFormat, VisibilityAlgorithm};
use super::patience::Patience;
use crate::floor::plane;
use crate::formats::{Geometry, feature, wkt};
use crate::geometry::{Error, Point, visibility_in_place, visibility_read_only, workspace_len};
use crate::level::{Level, link_route, weak_visibility_polygon};
use crate::picture::{Ink, Mark};
use crate::words::counted;

/// A viewpoint is given twice, so that every query has the same shape.
pub(super) type Query = [Point; 2];

#[derive(Clone, Copy)]
pub(super) enum Question {
    Visibility(Option<VisibilityAlgorithm>),
    WeakVisibility { time_limit: Duration },
    Route { time_limit: Duration },
}

pub(super) struct Answer {
    question: Question,
    query: Query,
    points: Vec<Point>,
    holes: Vec<Vec<Point>>,
}

impl Question {
    /// How many numbers a query has.
    pub fn arity(self) -> usize {
        if matches!(self, Self::Visibility(_)) { 2 } else { 4 }
    }

    /// From a row of a table, of which the first `arity` numbers are filled.
    pub fn query_of(self, [x, y, to_x, to_y]: [f64; 4]) -> Query {
        let from = Point::new(x, y);
        match self {
            Self::Visibility(_) => [from, from],
            Self::WeakVisibility { .. } | Self::Route { .. } => [from, Point::new(to_x, to_y)],
        }
    }

    /// Refuses an algorithm that cannot answer on this level.
    pub fn check(self, level: &Level) -> Result<(), String> {
        match self {
            Self::Visibility(Some(VisibilityAlgorithm::InPlace | VisibilityAlgorithm::ReadOnly))
                if !level.holes().is_empty() =>
            {
                Err(format!(
                    "the in-place and read-only algorithms scan one ring, and this floor has {}. \
                 Use --algorithm prepared, or --ignore-holes for the outline alone",
                    counted(level.holes().len(), "hole")
                ))
            }
            _ => Ok(()),
        }
    }

    /// The paper's algorithms answer on a simple polygon.
    pub fn ask(self, level: &Level, query @ [from, to]: Query, buffer: &mut Vec<Point>) -> Result<Answer, Error> {
        let is_simple = level.holes().is_empty();
        let mut holes = Vec::new();
        let points = match self {
            Self::Visibility(algorithm) => {
                let usual = if is_simple { VisibilityAlgorithm::InPlace } else { VisibilityAlgorithm::Prepared };
                point_view(level, from, algorithm.unwrap_or(usual), buffer)?
            }
            Self::WeakVisibility { .. } if is_simple => weak_visibility_polygon(level.outline(), from, to)?,
            Self::Route { .. } if is_simple => link_route(level.outline(), from, to)?,
            Self::WeakVisibility { time_limit } => {
                let floor = level.floor();
                let mut patience = Patience::lasting(time_limit);
                let region = floor.weak_visibility_watched(from, to, |progress| patience.watch(progress))?;
                holes = region.holes;
                region.outline
            }
            Self::Route { time_limit } => {
                let floor = level.floor();
                let mut patience = Patience::lasting(time_limit);
                floor.link_route_watched(from, to, |progress| patience.watch(progress))?.path
            }
        };
        Ok(Answer { question: self, query, points, holes })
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
        VisibilityAlgorithm::Prepared => level.floor().visibility(eye, |corner| region.push(corner))?,
    }
    Ok(region)
}

impl Answer {
    fn area(&self) -> f64 {
        plane::area(&self.points) + self.holes.iter().map(|hole| plane::area(hole)).sum::<f64>()
    }

    /// For any format but SVG.
    pub fn line(&self, format: OutputFormat, floor_area: f64) -> String {
        let (geometry, properties) = match self.question {
            Question::Route { .. } => (Geometry::Path(&self.points), json!({ "links": self.points.len() - 1 })),
            _ => (Geometry::Polygon { outline: &self.points, holes: &self.holes }, json!({ "area": self.area() })),
        };
        match format {
            OutputFormat::Text | OutputFormat::Svg => self.text(floor_area),
            OutputFormat::Json => self.json(),
            OutputFormat::Wkt => wkt::text(geometry),
            OutputFormat::Geojson => feature(geometry, &properties),
        }
    }

    fn text(&self, floor_area: f64) -> String {
        let [from, to] = self.query;
        let region = || {
            let area = self.area();
            let corners = self.points.len() + self.holes.iter().map(Vec::len).sum::<usize>();
            let holes =
                if self.holes.is_empty() { String::new() } else { format!(", {}", counted(self.holes.len(), "hole")) };
            format!("{corners} corners{holes}, area {area}, {:.1}% of the floor", 100.0 * area / floor_area)
        };
        match self.question {
            Question::Visibility(_) => format!("{from} sees {}", region()),
            Question::WeakVisibility { .. } => format!("{from} to {to} sees {}", region()),
            Question::Route { .. } => {
                let links = counted(self.points.len() - 1, "link");
                let length = self.points.windows(2).fold(0.0, |sum, link| sum + link[0].distance(link[1]));
                format!("{from} to {to} takes {links}, length {length}")
            }
        }
    }

    fn json(&self) -> String {
        let points = json_points(&self.points);
        match self.question {
            Question::Route { .. } => format!("{{\"path\":{points},\"links\":{}}}", self.points.len() - 1),
            _ if !self.holes.is_empty() => {
                let holes: Vec<String> = self.holes.iter().map(|hole| json_points(hole)).collect();
                format!("{{\"polygon\":{points},\"holes\":[{}],\"area\":{}}}", holes.join(","), json!(self.area()))
            }
            _ => format!("{{\"polygon\":{points},\"area\":{}}}", json!(self.area())),
        }
    }

    pub fn marks(self) -> Vec<Mark> {
        let [from, to] = self.query;
        let dot = |at, ink, radius| Mark::Dot { at, ink, radius };
        match self.question {
            Question::Visibility(_) => {
                vec![Mark::area(self.points, Ink::Light, 0.7), dot(from, Ink::Robot, 6.0)]
            }
            Question::WeakVisibility { .. } => {
                vec![
                    Mark::area_with_holes(self.points, self.holes, Ink::Watch, 0.45),
                    Mark::line(self.query, Ink::Robot, 4.0),
                ]
            }
            Question::Route { .. } => {
                let mut marks = vec![Mark::line(self.points.clone(), Ink::Route, 3.0)];
                marks.extend(self.points.iter().map(|&bend| dot(bend, Ink::Route, 4.0)));
                marks.extend([dot(from, Ink::Robot, 6.0), dot(to, Ink::Goal, 6.0)]);
                marks
            }
        }
    }
}

pub(super) fn json_points(points: &[Point]) -> String {
    let pairs: Vec<[f64; 2]> = points.iter().map(|&point| point.into()).collect();
    serde_json::to_string(&pairs).expect("JSON can hold any list of numbers")
}
