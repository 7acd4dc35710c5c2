//! GeoJSON. Coordinates are taken as they are, with no projection.

use geojson::{Feature, GeoJson, GeometryValue, Position};
use serde_json::Value;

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
    for object in objects(text).map_err(|error| Fault::Other(format!("the GeoJSON cannot be read: {error}")))? {
        match object {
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

/// The library refuses an empty point, which the standard allows. Only a direct reading gives a fault's place.
fn objects(text: &str) -> Result<Vec<GeoJson>, serde_json::Error> {
    let direct: Result<Vec<GeoJson>, _> = serde_json::Deserializer::from_str(text).into_iter().collect();
    let Err(first_error) = direct else { return direct };
    let mut objects = Vec::new();
    for value in serde_json::Deserializer::from_str(text).into_iter::<Value>() {
        let mut value = value?;
        make_empty_points_multiple(&mut value);
        match serde_json::from_value(value) {
            Ok(object) => objects.push(object),
            Err(_) => return Err(first_error),
        }
    }
    Ok(objects)
}

fn make_empty_points_multiple(value: &mut Value) {
    if value["type"] == "Point" && value["coordinates"].as_array().is_some_and(Vec::is_empty) {
        value["type"] = "MultiPoint".into();
    }
    match value {
        Value::Array(members) => members.iter_mut().for_each(make_empty_points_multiple),
        Value::Object(members) => members.values_mut().for_each(make_empty_points_multiple),
        _ => {}
    }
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
