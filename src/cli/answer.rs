//! Answers one query, and words the answer.

use std::sync::OnceLock;

use serde_json::json;

use super::arguments::{OutputFormat, VisibilityAlgorithm};
use crate::floor::plane;
use crate::formats::{Geometry, feature, wkt};
use crate::geometry::{Error, Point, visibility_in_place, visibility_read_only, workspace_len};
use crate::level::Prepared;
use crate::level::{Level, link_route, weak_visibility_polygon};
use crate::picture::{Ink, Mark};
use crate::words::counted;

/// A viewpoint is given twice, so that every query has the same shape.
pub(super) type Query = [Point; 2];

#[derive(Clone, Copy)]
pub(super) enum Question {
    Visibility(VisibilityAlgorithm),
    WeakVisibility,
    Route,
}

/// The level that is asked about, and what all queries share.
pub(super) struct QueriedLevel {
    pub level: Level,
    pub floor_area: f64,
    prepared: OnceLock<Prepared>,
}

impl QueriedLevel {
    pub fn new(level: Level) -> Self {
        Self { floor_area: plane::area(level.outline()), level, prepared: OnceLock::new() }
    }
}

pub(super) struct Answer {
    question: Question,
    query: Query,
    points: Vec<Point>,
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
            Self::WeakVisibility | Self::Route => [from, Point::new(to_x, to_y)],
        }
    }

    pub fn ask(
        self,
        queried: &QueriedLevel,
        query @ [from, to]: Query,
        buffer: &mut Vec<Point>,
    ) -> Result<Answer, Error> {
        let level = &queried.level;
        let points = match self {
            Self::Visibility(VisibilityAlgorithm::InPlace) => {
                level.outline().clone_into(buffer);
                visibility_in_place(buffer, from)?.to_vec()
            }
            Self::Visibility(VisibilityAlgorithm::ReadOnly) => {
                let mut region = Vec::new();
                let mut workspace = vec![0; workspace_len(level.outline().len())];
                visibility_read_only(level.outline(), from, &mut workspace, |corner| region.push(corner))?;
                region
            }
            Self::Visibility(VisibilityAlgorithm::Prepared) => {
                let mut region = Vec::new();
                queried.prepared.get_or_init(|| Prepared::new(level)).visibility(from, |corner| region.push(corner))?;
                region
            }
            Self::WeakVisibility => weak_visibility_polygon(level.outline(), from, to)?,
            Self::Route => link_route(level.outline(), from, to)?,
        };
        Ok(Answer { question: self, query, points })
    }
}

impl Answer {
    /// For any format but SVG.
    pub fn line(&self, format: OutputFormat, floor_area: f64) -> String {
        let (geometry, properties) = match self.question {
            Question::Route => (Geometry::Path(&self.points), json!({ "links": self.points.len() - 1 })),
            _ => (Geometry::Polygon(&self.points), json!({ "area": plane::area(&self.points) })),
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
            let area = plane::area(&self.points);
            format!("{} corners, area {area}, {:.1}% of the floor", self.points.len(), 100.0 * area / floor_area)
        };
        match self.question {
            Question::Visibility(_) => format!("{from} sees {}", region()),
            Question::WeakVisibility => format!("{from} to {to} sees {}", region()),
            Question::Route => {
                let links = counted(self.points.len() - 1, "link");
                let length = self.points.windows(2).fold(0.0, |sum, link| sum + link[0].distance(link[1]));
                format!("{from} to {to} takes {links}, length {length}")
            }
        }
    }

    fn json(&self) -> String {
        let points = json_points(&self.points);
        match self.question {
            Question::Route => format!("{{\"path\":{points},\"links\":{}}}", self.points.len() - 1),
            _ => format!("{{\"polygon\":{points},\"area\":{}}}", json!(plane::area(&self.points))),
        }
    }

    pub fn marks(self) -> Vec<Mark> {
        let [from, to] = self.query;
        let dot = |at, ink, radius| Mark::Dot { at, ink, radius };
        match self.question {
            Question::Visibility(_) => {
                vec![Mark::area(self.points, Ink::Light, 0.7), dot(from, Ink::Robot, 6.0)]
            }
            Question::WeakVisibility => {
                vec![Mark::area(self.points, Ink::Watch, 0.45), Mark::line(self.query, Ink::Robot, 4.0)]
            }
            Question::Route => {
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
