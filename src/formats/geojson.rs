//! GeoJSON. Coordinates are taken as they are, with no projection.

use geojson::{Feature, GeoJson, GeometryValue, Position};

use super::foreign;
use super::limits::{Bracketed, check_brackets};
use super::shapes::Found;
use crate::geometry::Point;
use crate::level::Fault;

/// It stands before each object of a sequence.
pub(super) const RECORD_SEPARATOR: char = '\x1e';
const TYPES: [&str; 5] = ["Feature", "Polygon", "LineString", "Point", "GeometryCollection"];

/// A file may hold several objects, one after another.
pub(super) fn read(text: &str) -> Result<Found, Fault> {
    check_brackets(text, Bracketed::Json)?;
    if !TYPES.iter().any(|name| text.contains(name)) || text.contains("\"Topology\"") && text.contains("\"arcs\"") {
        return Err(foreign::refusal("JSON but not GeoJSON"));
    }
    let text = &text.replace(RECORD_SEPARATOR, " ");
    let mut found = Found::default();
    for object in serde_json::Deserializer::from_str(text).into_iter::<GeoJson>() {
        match object.map_err(|error| Fault::Other(format!("the GeoJSON cannot be read: {error}")))? {
            GeoJson::Geometry(geometry) => collect(&geometry.value, "", &mut found),
            GeoJson::Feature(feature) => collect_feature(&feature, &mut found),
            GeoJson::FeatureCollection(collection) => {
                for feature in &collection.features {
                    collect_feature(feature, &mut found);
                }
            }
        }
    }
    Ok(found)
}

fn collect_feature(feature: &Feature, found: &mut Found) {
    let name = ["name", "Name", "NAME"].into_iter().find_map(|key| feature.property(key)?.as_str());
    if let Some(geometry) = &feature.geometry {
        collect(&geometry.value, name.unwrap_or_default(), found);
    }
}

fn collect(geometry: &GeometryValue, name: &str, found: &mut Found) {
    // A position with too few numbers is then refused, with its place, as out of range.
    let point = |position: &Position| {
        Point::from([0, 1].map(|axis| position.as_slice().get(axis).copied().unwrap_or(f64::NAN)))
    };
    let points = |line: &Vec<Position>| line.iter().map(point).collect();
    match geometry {
        GeometryValue::Point { .. } | GeometryValue::MultiPoint { .. } => found.pass_over("a point"),
        GeometryValue::LineString { coordinates } => found.add_line(name, points(coordinates)),
        GeometryValue::MultiLineString { coordinates } => {
            for line in coordinates {
                found.add_line(name, points(line));
            }
        }
        GeometryValue::Polygon { coordinates } => found.add_polygon(name, coordinates.iter().map(points)),
        GeometryValue::MultiPolygon { coordinates } => {
            for rings in coordinates {
                found.add_polygon(name, rings.iter().map(points));
            }
        }
        GeometryValue::GeometryCollection { geometries } => {
            for member in geometries {
                collect(&member.value, name, found);
            }
        }
    }
}
