//! Well-known text.

use std::ops::Range;

use wkt::Wkt;
use wkt::types::LineString;

use super::drawing::Drawing;
use super::limits::{Bracketed, check_brackets};
use crate::geometry::Point;
use crate::level::Fault;

const KEYWORDS: [&str; 8] = [
    "POINT",
    "MULTIPOINT",
    "LINESTRING",
    "LINEARRING",
    "MULTILINESTRING",
    "POLYGON",
    "MULTIPOLYGON",
    "GEOMETRYCOLLECTION",
];
/// These are known only so as to be refused by name.
const CURVED_KEYWORDS: [&str; 5] = ["CURVEPOLYGON", "MULTISURFACE", "MULTICURVE", "COMPOUNDCURVE", "CIRCULARSTRING"];

/// The start of a geometry: its keyword, any tag for more dimensions, and then a bracket or `EMPTY`.
struct Head<'a> {
    keyword: &'static str,
    is_tagged: bool,
    /// From the bracket or the `EMPTY` on.
    body: &'a str,
}

fn without_prefix<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    text.split_at_checked(prefix.len()).filter(|(start, _)| start.eq_ignore_ascii_case(prefix)).map(|(_, rest)| rest)
}

fn head(text: &str) -> Option<Head<'_>> {
    let mut keywords = KEYWORDS.into_iter().chain(CURVED_KEYWORDS);
    let (keyword, rest) = keywords.find_map(|keyword| Some((keyword, without_prefix(text, keyword)?)))?;
    let after_tag = ["ZM", "Z", "M"].into_iter().find_map(|tag| without_prefix(rest.trim_start(), tag));
    let body = after_tag.unwrap_or(rest).trim_start();
    let opens_numbers = body.strip_prefix('(').is_some_and(|inside| {
        keyword == "GEOMETRYCOLLECTION"
            || keyword.contains("CURVE")
            || keyword.contains("SURFACE")
            || !inside.trim_start().starts_with(|letter: char| letter.is_alphabetic() && !"eEnNiI".contains(letter))
    });
    (opens_numbers || without_prefix(body, "EMPTY").is_some()).then_some(Head {
        keyword,
        is_tagged: after_tag.is_some(),
        body,
    })
}

fn without_srid(text: &str) -> &str {
    let rest = without_prefix(text, "SRID=")
        .map(|rest| rest.trim_start_matches(|digit: char| digit.is_ascii_digit() || digit == '-'));
    rest.and_then(|rest| rest.trim_start().strip_prefix(';')).map_or(text, str::trim_start)
}

pub(super) fn starts_like(text: &str) -> bool {
    head(without_srid(text)).is_some()
}

/// The length of the geometry at the start of a text. One that is never closed takes it all.
fn length_of(text: &str) -> usize {
    if let Some(after) = head(text).and_then(|head| without_prefix(head.body, "EMPTY")) {
        return text.len() - after.len();
    }
    let mut depth = 0usize;
    for (offset, bracket) in text.match_indices(['(', ')']) {
        depth = if bracket == "(" { depth + 1 } else { depth.saturating_sub(1) };
        if depth == 0 {
            return offset + 1;
        }
    }
    text.len()
}

/// A file may hold several geometries, one after another.
pub(super) fn read(text: &str) -> Result<Drawing, Fault> {
    check_brackets(text, Bracketed::Wkt)?;
    let mut drawing = Drawing::default();
    let mut rest = text;
    loop {
        rest = without_srid(
            rest.trim_start_matches(|character: char| character.is_whitespace() || ";,\"".contains(character)),
        );
        if rest.is_empty() {
            return Ok(drawing);
        }
        let start = text.len() - rest.len();
        let length = length_of(rest);
        collect(&parse(text, start..start + length)?, &mut drawing);
        rest = &rest[length..];
    }
}

/// Where each field of a table that holds a geometry begins and ends.
fn fields_with_geometry(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut from = 0;
    std::iter::from_fn(move || {
        let delimiters =
            text[from..].match_indices([',', ';', '\t', '|', '"', '\n']).map(|(offset, _)| from + offset + 1);
        let field_starts = [from].into_iter().chain(delimiters);
        let mut starts = field_starts.map(|start| text.len() - text[start..].trim_start_matches(' ').len());
        let start = starts.find(|&start| head(&text[start..]).is_some())?;
        from = start + length_of(&text[start..]);
        Some(start..from)
    })
}

/// The shapes in a table's column of geometries. `None` if it has none but points.
pub(super) fn read_column(text: &str) -> Result<Option<Drawing>, Fault> {
    let is_shape = |field: Range<usize>| head(&text[field]).is_some_and(|head| !head.keyword.ends_with("POINT"));
    if !text.contains('(') || !fields_with_geometry(text).any(is_shape) {
        return Ok(None);
    }
    let mut drawing = Drawing::default();
    let mut corners = 0;
    for field in fields_with_geometry(text) {
        corners += text[field.clone()].matches(',').count() + 1;
        super::limits::check_corners(corners)?;
        let too_deep = |_| super::limits::too_deep(text, field.start);
        check_brackets(&text[field.clone()], Bracketed::Wkt).map_err(too_deep)?;
        collect(&parse(text, field)?, &mut drawing);
    }
    Ok(Some(drawing))
}

/// The numbers of the points and lines in a row of queries, or `None` if it has no geometry.
pub(super) fn numbers_in_row(row: &str) -> Option<Result<Vec<f64>, String>> {
    if !row.contains('(') {
        return None;
    }
    let mut numbers = Vec::new();
    for field in fields_with_geometry(row) {
        match check_brackets(row, Bracketed::Wkt).and_then(|()| parse(row, field)) {
            Ok(Wkt::Point(point)) => numbers.extend(point.coord().iter().flat_map(|at| [at.x, at.y])),
            Ok(Wkt::LineString(line)) => numbers.extend(line.coords().iter().flat_map(|at| [at.x, at.y])),
            Ok(_) => return Some(Err("a query in WKT is a POINT, or a LINESTRING of two points".into())),
            Err(Fault::Syntax { message, .. }) => return Some(Err(message)),
            Err(fault) => return Some(Err(fault.to_string())),
        }
    }
    (!numbers.is_empty()).then_some(Ok(numbers))
}

/// PostGIS writes a third and a fourth coordinate without the tag that the parser wants.
fn with_dimension_tags(geometry: &str) -> String {
    let mut tagged = String::new();
    let mut copied = 0;
    for (offset, _) in geometry.match_indices(|letter: char| letter.is_ascii_alphabetic()) {
        if offset >= copied
            && let Some(Head { is_tagged: false, body, .. }) = head(&geometry[offset..])
            && body.starts_with('(')
        {
            let first_point = body.split([',', ')']).next().and_then(|start| start.rsplit('(').next());
            let tag = match first_point.map(|numbers| numbers.split_whitespace().count()) {
                Some(3) => " Z ",
                Some(4) => " ZM ",
                _ => "",
            };
            let body_start = geometry.len() - body.len();
            tagged.extend([&geometry[copied..body_start], tag]);
            copied = body_start;
        }
    }
    tagged + &geometry[copied..]
}

/// The parser takes a number only if it begins with a digit or a sign. GIS programs write a missing height as a word.
fn with_missing_values_signed(geometry: &str) -> String {
    let mut signed = String::with_capacity(geometry.len());
    for piece in geometry.split_inclusive(|character: char| character.is_whitespace() || "(),".contains(character)) {
        let word = piece.trim_end_matches(|character: char| !character.is_ascii_alphanumeric());
        if ["nan", "null", "inf", "infinity"].iter().any(|missing| word.eq_ignore_ascii_case(missing)) {
            signed.extend(["+NaN", &piece[word.len()..]]);
        } else {
            signed.push_str(piece);
        }
    }
    signed
}

fn parse(text: &str, range: Range<usize>) -> Result<Wkt, Fault> {
    let part = &text[range.clone()];
    let in_capitals = part.to_ascii_uppercase();
    let curves = CURVED_KEYWORDS.iter().filter_map(|keyword| Some((in_capitals.find(keyword)?, keyword.len())));
    if let Some((offset, length)) = curves.min() {
        let keyword = &part[offset..offset + length];
        let message = format!("a {keyword} cannot be read. Save it with its curves made into straight segments");
        return Err(Fault::at(text, range.start + offset, message));
    }
    let read = match head(part) {
        Some(_) => with_missing_values_signed(&with_dimension_tags(part)).parse(),
        None => Err("it is not a geometry"),
    };
    read.map_err(|error: &str| {
        let mut words = part[part.find('(').unwrap_or(0)..]
            .split(|character: char| character.is_whitespace() || "(),".contains(character));
        let is_odd = |word: &&str| word.contains(|digit: char| digit.is_ascii_digit()) && word.parse::<f64>().is_err();
        let offset = words.find(is_odd).and_then(|word| part.find(word)).unwrap_or(0);
        Fault::at(text, range.start + offset, format!("the WKT here cannot be read: {error}"))
    })
}

fn collect(geometry: &Wkt, drawing: &mut Drawing) {
    let ring = |line: &LineString<f64>| line.coords().iter().map(|coord| Point::new(coord.x, coord.y)).collect();
    match geometry {
        Wkt::Point(_) | Wkt::MultiPoint(_) => drawing.pass_over("a point"),
        Wkt::LineString(line) => drawing.add_line(ring(line)),
        Wkt::Polygon(polygon) => drawing.add_polygon(polygon.rings().iter().map(ring)),
        Wkt::MultiLineString(lines) => {
            for line in lines.line_strings() {
                drawing.add_line(ring(line));
            }
        }
        Wkt::MultiPolygon(many) => {
            for polygon in many.polygons() {
                drawing.add_polygon(polygon.rings().iter().map(ring));
            }
        }
        Wkt::GeometryCollection(collection) => {
            for member in collection.geometries() {
                collect(member, drawing);
            }
        }
    }
}
