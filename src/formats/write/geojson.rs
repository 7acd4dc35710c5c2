//! A geometry as a GeoJSON feature.

use geojson::{Feature, GeometryValue, Position};

use super::Geometry;
use crate::geometry::Point;

/// On one line.
pub(crate) fn feature(geometry: Geometry<'_>, properties: &serde_json::Value) -> String {
    let positions =
        |points: &[Point]| points.iter().map(|point| Position::from([point.x, point.y])).collect::<Vec<_>>();
    let rings = |polygon| super::closed(polygon).map(|ring| positions(&ring)).collect::<Vec<_>>();
    let geometry = match geometry {
        Geometry::Area([]) => GeometryValue::Polygon { coordinates: Vec::new() },
        Geometry::Area([polygon]) => GeometryValue::Polygon { coordinates: rings(polygon) },
        Geometry::Area(polygons) => GeometryValue::MultiPolygon { coordinates: polygons.iter().map(rings).collect() },
        Geometry::Path([point]) => GeometryValue::Point { coordinates: Position::from([point.x, point.y]) },
        Geometry::Path(path) => GeometryValue::LineString { coordinates: positions(path) },
        Geometry::Points(points) => GeometryValue::MultiPoint { coordinates: positions(points) },
        Geometry::Segments(ends) => {
            GeometryValue::MultiLineString { coordinates: ends.chunks(2).map(positions).collect() }
        }
    };
    Feature {
        geometry: Some(geojson::Geometry::new(geometry)),
        properties: properties.as_object().cloned(),
        ..Feature::default()
    }
    .to_string()
}
