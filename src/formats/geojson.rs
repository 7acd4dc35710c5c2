//! GeoJSON. Coordinates are taken as they are, with no projection.

use std::sync::Arc;

use geojson::{Feature, GeoJson, GeometryValue, Position};
use serde_json::Value;

use super::drawing::{Drawing, LONGEST_NAME, LayerId, Layers, Role};
use super::foreign;
use super::limits::{Bracketed, check_brackets};
use crate::geometry::Point;
use crate::level::Fault;

/// It stands before each object of a sequence.
pub(super) const RECORD_SEPARATOR: char = '\x1e';
const TYPES: [&str; 5] = ["Feature", "Polygon", "LineString", "Point", "GeometryCollection"];
/// Of one feature. Each of its figures has the list, and those that tell something come first.
const MOST_LAYERS: usize = 256;
/// The properties that say which storey a feature is on, that it is a way to travel, and what kind of thing it is.
const STOREY_KEYS: [&str; 5] = ["level", "level_id", "floor", "storey", "story"];
const WAY_KEYS: [&str; 3] = ["highway", "railway", "waterway"];
const KIND_KEYS: [&str; 9] =
    ["indoor", "barrier", "type", "kind", "class", "category", "layer", "feature_type", "building"];

/// A file may hold several objects, one after another.
pub(super) fn read(text: &str) -> Result<Drawing, Fault> {
    check_brackets(text, Bracketed::Json)?;
    if !TYPES.iter().any(|name| text.contains(name)) || text.contains("\"Topology\"") && text.contains("\"arcs\"") {
        return Err(foreign::refusal("JSON but not GeoJSON"));
    }
    let text = &text.replace(RECORD_SEPARATOR, " ");
    let mut drawing = Drawing::default();
    for object in objects(text).map_err(|error| Fault::Other(format!("the GeoJSON cannot be read: {error}")))? {
        match object {
            GeoJson::Geometry(geometry) => collect(&geometry.value, &mut drawing),
            GeoJson::Feature(feature) => collect_feature(&feature, &mut drawing),
            GeoJson::FeatureCollection(collection) => {
                for feature in &collection.features {
                    collect_feature(feature, &mut drawing);
                }
            }
        }
    }
    Ok(drawing)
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

fn collect_feature(feature: &Feature, drawing: &mut Drawing) {
    let Some(geometry) = &feature.geometry else { return };
    let first = drawing.figures.len();
    collect(&geometry.value, drawing);
    let name = ["name", "Name", "NAME"].into_iter().find_map(|key| feature.property(key)?.as_str());
    let layers: Arc<[LayerId]> = layers_of(feature, &mut drawing.layers).into();
    for figure in &mut drawing.figures[first..] {
        figure.name = name.unwrap_or_default().chars().take(LONGEST_NAME).collect();
        figure.layers = layers.clone();
    }
}

/// Each plain property with its value, such as `level=0`.
fn layers_of(feature: &Feature, layers: &mut Layers) -> Vec<LayerId> {
    let mut ids = Vec::new();
    for (key, value) in feature.properties.iter().chain(&feature.foreign_members).flatten() {
        let value = match value {
            Value::String(text) => text.clone(),
            Value::Number(_) | Value::Bool(_) => value.to_string(),
            _ => continue,
        };
        let known_key = key.to_lowercase();
        let role = |_: &str| match known_key.as_str() {
            // A floor may be of wood.
            "floor" if !value.contains(|letter: char| letter.is_ascii_digit()) => Role::Anonymous,
            key if STOREY_KEYS.contains(&key) => Role::Storey,
            key if WAY_KEYS.contains(&key) => Role::Annotation,
            key if KIND_KEYS.contains(&key) => Role::of_name(&value),
            _ => Role::Anonymous,
        };
        // A stair is on several storeys, as in "0;1".
        for part in value.split(|letter| letter == ';' && STOREY_KEYS.contains(&known_key.as_str())) {
            ids.push(layers.with_role(&format!("{key}={}", part.trim()), role));
        }
    }
    ids.sort_by_key(|&id| layers.get(id).role == Role::Anonymous);
    ids.truncate(MOST_LAYERS);
    ids
}

fn collect(geometry: &GeometryValue, drawing: &mut Drawing) {
    // A position with too few numbers is then refused, with its place, as out of range.
    let point = |position: &Position| {
        Point::from([0, 1].map(|axis| position.as_slice().get(axis).copied().unwrap_or(f64::NAN)))
    };
    let points = |line: &Vec<Position>| line.iter().map(point).collect();
    match geometry {
        GeometryValue::Point { .. } | GeometryValue::MultiPoint { .. } => drawing.pass_over("a point"),
        GeometryValue::LineString { coordinates } => drawing.add_line(points(coordinates)),
        GeometryValue::MultiLineString { coordinates } => {
            for line in coordinates {
                drawing.add_line(points(line));
            }
        }
        GeometryValue::Polygon { coordinates } => drawing.add_polygon(coordinates.iter().map(points)),
        GeometryValue::MultiPolygon { coordinates } => {
            for rings in coordinates {
                drawing.add_polygon(rings.iter().map(points));
            }
        }
        GeometryValue::GeometryCollection { geometries } => {
            for member in geometries {
                collect(&member.value, drawing);
            }
        }
    }
}
