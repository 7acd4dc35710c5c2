//! Words an answer, or draws it.

use serde_json::{Value, json};

use super::arguments::OutputFormat;
use crate::floor::{Region, Route};
use crate::formats::write::{Geometry, feature, valid_polygons, wkt_text};
use crate::geometry::Point;
use crate::picture::{Ink, Mark};
use crate::plane;
use crate::words::counted;

pub(super) struct Answer {
    pub ends: [Point; 2],
    pub finding: Finding,
}

pub(super) enum Finding {
    PointView(Vec<Point>),
    SegmentView(Region<Point>),
    Route(Route<Point>),
}

impl Answer {
    /// For any format but SVG.
    pub fn line(&self, format: OutputFormat, floor_area: f64) -> String {
        let [from, to] = self.ends;
        match &self.finding {
            Finding::PointView(outline) => region_line(&from.to_string(), outline, &[], format, floor_area),
            Finding::SegmentView(Region { outline, holes, .. }) => {
                region_line(&format!("{from} to {to}"), outline, holes, format, floor_area)
            }
            Finding::Route(route) => route_line(self.ends, route, format),
        }
    }

    pub fn marks(self) -> Vec<Mark> {
        let [from, to] = self.ends;
        let dot = |at, ink, radius| Mark::Dot { at, ink, radius };
        match self.finding {
            Finding::PointView(outline) => vec![Mark::area(outline, Ink::Light, 0.7), dot(from, Ink::Robot, 6.0)],
            Finding::SegmentView(Region { outline, holes, .. }) => {
                vec![Mark::area_with_holes(outline, holes, Ink::Watch, 0.45), Mark::line(self.ends, Ink::Robot, 4.0)]
            }
            Finding::Route(route) => {
                let mut marks = vec![Mark::line(route.path.clone(), Ink::Route, 3.0)];
                marks.extend(route.path.iter().map(|&bend| dot(bend, Ink::Route, 4.0)));
                marks.extend([dot(from, Ink::Robot, 6.0), dot(to, Ink::Goal, 6.0)]);
                marks
            }
        }
    }
}

fn region_line(source: &str, outline: &[Point], holes: &[Vec<Point>], format: OutputFormat, floor_area: f64) -> String {
    let area = holes.iter().fold(plane::area(outline), |area, hole| area + plane::area(hole)).max(0.0);
    // Only a cone sees nothing.
    let remark = outline.is_empty().then_some("it faces a wall");
    match format {
        OutputFormat::Text | OutputFormat::Svg => {
            if let Some(remark) = remark {
                return format!("{source} sees nothing: {remark}");
            }
            let mut size = counted(outline.len() + holes.iter().map(Vec::len).sum::<usize>(), "corner");
            if !holes.is_empty() {
                size += &format!(", {}", counted(holes.len(), "hole"));
            }
            format!("{source} sees {size}, area {area}, {:.1}% of the floor", 100.0 * area / floor_area)
        }
        OutputFormat::Json => {
            let mut rings = format!("\"polygon\":{}", json_points(outline));
            if !holes.is_empty() {
                let holes: Vec<String> = holes.iter().map(|hole| json_points(hole)).collect();
                rings += &format!(",\"holes\":[{}]", holes.join(","));
            }
            let note = remark.map_or(String::new(), |remark| format!(",\"note\":{}", json!(remark)));
            format!("{{{rings},\"area\":{}{note}}}", json!(area))
        }
        OutputFormat::Wkt => wkt_text(Geometry::Area(&valid_polygons(outline, holes))),
        OutputFormat::Geojson => {
            let mut properties = json!({ "area": area });
            if let Some(remark) = remark {
                properties["note"] = json!(remark);
            }
            feature(Geometry::Area(&valid_polygons(outline, holes)), &properties)
        }
    }
}

/// Says which ends a robot's radius has moved.
fn moved_ends([from, to]: [Point; 2], route: &Route<Point>) -> Option<String> {
    let ends = [("starts", from, route.path[0]), ("ends", to, route.path[route.links()])];
    let moved = ends.into_iter().filter(|&(_, asked, found)| asked != found);
    let clauses: Vec<String> = moved.map(|(verb, _, found)| format!("{verb} at {found}")).collect();
    (!clauses.is_empty()).then(|| format!("{}, where the robot fits", clauses.join(" and ")))
}

fn route_line([from, to]: [Point; 2], route: &Route<Point>, format: OutputFormat) -> String {
    let moved = moved_ends([from, to], route);
    let geometry = Geometry::Path(&route.path);
    match format {
        OutputFormat::Text | OutputFormat::Svg => {
            let mut remark = String::new();
            if route.strays {
                remark += ". It is pinned to a line of no width, and strays by a rounding";
            }
            if let Some(moved) = moved {
                remark += &format!(". It {moved}");
            }
            format!("{from} to {to} takes {}, length {}{remark}", counted(route.links(), "link"), route.length())
        }
        OutputFormat::Json => {
            let mut remark = if route.strays { ",\"strays\":true" } else { "" }.to_owned();
            if let Some(moved) = moved {
                remark += &format!(",\"note\":{}", json!(format!("it {moved}")));
            }
            let path = json_points(&route.path);
            format!("{{\"path\":{path},\"links\":{},\"length\":{}{remark}}}", route.links(), json!(route.length()))
        }
        OutputFormat::Wkt => wkt_text(geometry),
        OutputFormat::Geojson => {
            let mut properties = json!({ "links": route.links(), "length": route.length() });
            if route.strays {
                properties["strays"] = Value::Bool(true);
            }
            if let Some(moved) = moved {
                properties["note"] = json!(format!("it {moved}"));
            }
            feature(geometry, &properties)
        }
    }
}

pub(super) fn json_points(points: &[Point]) -> String {
    let pairs: Vec<[f64; 2]> = points.iter().map(|&point| point.into()).collect();
    serde_json::to_string(&pairs).expect("JSON can hold any list of numbers")
}
