//! Well-known text.

use wkt::Wkt;
use wkt::types::LineString;

use super::Geometry;
use super::limits::check_brackets;
use super::shapes::Found;
use crate::geometry::Point;
use crate::geometry::point::Shortest;
use crate::level::Fault;
use crate::words::excerpt;

pub(super) fn starts_like(text: &str) -> bool {
    let start = excerpt(text).to_uppercase();
    let is_keyword = |word| {
        start
            .strip_prefix(word)
            .is_some_and(|rest: &str| rest.trim_start_matches([' ', 'Z', 'M', '\n']).starts_with('('))
    };
    start.starts_with("SRID=")
        || ["POLYGON", "MULTIPOLYGON", "LINESTRING", "MULTILINESTRING", "GEOMETRYCOLLECTION"]
            .into_iter()
            .any(is_keyword)
}

/// A file may hold several geometries, one after another.
pub(super) fn read(text: &str) -> Result<Found, Fault> {
    check_brackets(text, 1)?;
    let mut found = Found::default();
    let mut start = 0;
    let mut depth = 0usize;
    for (offset, bracket) in text.match_indices(['(', ')']) {
        depth = if bracket == "(" { depth + 1 } else { depth.saturating_sub(1) };
        if depth == 0 {
            collect(&parse(text, start..offset + 1)?, &mut found);
            start = offset + 1;
        }
    }
    if !text[start..].trim_matches(is_filler).is_empty() {
        collect(&parse(text, start..text.len())?, &mut found);
    }
    Ok(found)
}

fn is_filler(character: char) -> bool {
    character.is_whitespace() || ";,\"".contains(character)
}

fn parse(text: &str, range: std::ops::Range<usize>) -> Result<Wkt, Fault> {
    let end = range.end;
    let part = text[range].trim_start_matches(is_filler);
    let part = part
        .split_once(';')
        .filter(|(prefix, _)| prefix.to_uppercase().starts_with("SRID="))
        .map_or(part, |(_, rest)| rest);
    // PostGIS writes a third coordinate without the Z that the parser wants.
    let retry_with_height = |error| part.replacen('(', " Z(", 1).parse().map_err(|_| error);
    part.parse().or_else(retry_with_height).map_err(|error: &str| {
        let mut words = part[part.find('(').unwrap_or(0)..]
            .split(|character: char| character.is_whitespace() || "(),".contains(character));
        let is_odd = |word: &&str| word.contains(|digit: char| digit.is_ascii_digit()) && word.parse::<f64>().is_err();
        let offset = words.find(is_odd).and_then(|word| part.find(word)).unwrap_or(0);
        Fault::at(text, end - part.len() + offset, format!("the WKT here cannot be read: {error}"))
    })
}

fn collect(geometry: &Wkt, found: &mut Found) {
    let ring = |line: &LineString<f64>| line.coords().iter().map(|coord| Point::new(coord.x, coord.y)).collect();
    match geometry {
        Wkt::Point(_) | Wkt::MultiPoint(_) => found.pass_over("a point"),
        Wkt::LineString(line) => found.add_polygon("", [ring(line)].into_iter()),
        Wkt::Polygon(polygon) => found.add_polygon("", polygon.rings().iter().map(ring)),
        Wkt::MultiLineString(lines) => {
            for line in lines.line_strings() {
                found.add_polygon("", [ring(line)].into_iter());
            }
        }
        Wkt::MultiPolygon(many) => {
            for polygon in many.polygons() {
                found.add_polygon("", polygon.rings().iter().map(ring));
            }
        }
        Wkt::GeometryCollection(collection) => {
            for member in collection.geometries() {
                collect(member, found);
            }
        }
    }
}

pub(crate) fn text(geometry: Geometry<'_>) -> String {
    let list = |points: &[Point]| {
        let pairs: Vec<String> =
            points.iter().map(|point| format!("{} {}", Shortest(point.x), Shortest(point.y))).collect();
        format!("({})", pairs.join(", "))
    };
    match geometry {
        Geometry::Polygon { outline: [], .. } => "POLYGON EMPTY".to_owned(),
        Geometry::Polygon { outline, holes } => {
            let rings: Vec<String> = super::geojson::closed(outline, holes).map(|ring| list(&ring)).collect();
            format!("POLYGON ({})", rings.join(", "))
        }
        Geometry::Path(point @ [_]) => format!("POINT {}", list(point)),
        Geometry::Path(path) => format!("LINESTRING {}", list(path)),
        Geometry::Points(points) => {
            format!("MULTIPOINT ({})", points.chunks(1).map(list).collect::<Vec<_>>().join(", "))
        }
        Geometry::Segments(ends) => {
            format!("MULTILINESTRING ({})", ends.chunks(2).map(list).collect::<Vec<_>>().join(", "))
        }
    }
}
