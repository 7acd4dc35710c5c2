//! The RON level format.

use ron::extensions::Extensions;
use serde::de::{Error as _, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};

use super::limits::check_corners;
use crate::geometry::Point;
use crate::geometry::point::Shortest;
use crate::level::{Draft, Fault, Mission, Rail};

const CURRENT_VERSION: u32 = 1;

/// The format's version. A file without one is version 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(try_from = "u32")]
pub(crate) struct Version;

impl TryFrom<u32> for Version {
    type Error = String;

    fn try_from(version: u32) -> Result<Self, String> {
        match version {
            CURRENT_VERSION => Ok(Self),
            _ => Err(format!(
                "the level is in format version {version}, but this Linklight reads version {CURRENT_VERSION}"
            )),
        }
    }
}

pub(crate) fn parse(text: &str) -> Result<Draft, Fault> {
    let options = ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME);
    options.from_str(text).map_err(|error| Fault::Syntax {
        line: error.span.end.line,
        column: Some(error.span.end.col),
        message: error.code.to_string(),
    })
}

/// Checked while it is read, so that the error carries a line.
struct FilePoint(Point);

impl<'de> Deserialize<'de> for FilePoint {
    fn deserialize<D: Deserializer<'de>>(reader: D) -> Result<Self, D::Error> {
        let point = Point::of(<(f64, f64)>::deserialize(reader)?);
        Fault::in_range(point).map(Self).map_err(D::Error::custom)
    }
}

pub(in crate::level) fn point<'de, D: Deserializer<'de>>(reader: D) -> Result<Point, D::Error> {
    Ok(FilePoint::deserialize(reader)?.0)
}

pub(in crate::level) fn some_point<'de, D: Deserializer<'de>>(reader: D) -> Result<Option<Point>, D::Error> {
    Ok(Option::<FilePoint>::deserialize(reader)?.map(|point| point.0))
}

pub(in crate::level) fn points<'de, D: Deserializer<'de>>(reader: D) -> Result<Vec<Point>, D::Error> {
    reader.deserialize_seq(PointList)
}

struct PointList;

impl<'de> Visitor<'de> for PointList {
    type Value = Vec<Point>;

    fn expecting(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str("a list of points")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Vec<Point>, A::Error> {
        let mut points = Vec::new();
        while let Some(FilePoint(point)) = list.next_element()? {
            points.push(point);
            check_corners(points.len()).map_err(A::Error::custom)?;
        }
        Ok(points)
    }
}

/// The pairs of numbers in the outline of a text that does not parse.
pub(crate) fn salvage(text: &str) -> Vec<Point> {
    let list = text.split_once("outline").map_or(text, |(_, rest)| rest).split_once('[').map_or("", |(_, list)| list);
    let list = list.split([']', ':']).next().unwrap_or_default();
    let pair = |piece: &str| {
        let mut numbers = piece
            .split(|character: char| character.is_whitespace() || ",;)".contains(character))
            .filter_map(|word| word.parse().ok());
        Some(Point::new(numbers.next()?, numbers.next()?))
    };
    list.split('(').filter_map(pair).take(super::MOST_CORNERS).collect()
}

pub(crate) fn has_comments(text: &str) -> bool {
    let unescaped = text.replace("\\\\", "").replace("\\\"", "");
    unescaped.split('"').step_by(2).any(|code| code.contains("//") || code.contains("/*"))
}

/// Leaves out what has its default value. Every number reads back bit for bit.
pub(crate) fn write(draft: &Draft) -> String {
    let Draft {
        version: Version,
        notes: _,
        name,
        brief,
        outline,
        robot,
        radius,
        goals,
        cells,
        rails,
        mission,
        solution,
        timing,
    } = draft;
    let quoted = |text: &String| (!text.is_empty()).then(|| ron::to_string(text).unwrap_or_default());
    let listed = |points: &[Point]| (!points.is_empty()).then(|| list(points.iter().map(Point::to_string)));
    let fields = [
        ("version", Some(CURRENT_VERSION.to_string())),
        ("name", quoted(name)),
        ("brief", quoted(brief)),
        ("mission", (*mission != Mission::Free).then(|| format!("{mission:?}"))),
        ("outline", listed(outline).or(Some("[]".into()))),
        ("robot", robot.map(|robot| robot.to_string())),
        ("radius", radius.map(|radius| Shortest(radius).to_string())),
        ("goals", listed(goals)),
        ("cells", listed(cells)),
        ("rails", (!rails.is_empty()).then(|| list(rails.iter().map(rail_text)))),
        ("solution", listed(solution)),
        ("timing", (!timing.is_empty()).then(|| list(timing.iter().map(|&time| Shortest(time).to_string())))),
    ];
    let lines = fields.into_iter().filter_map(|(field, value)| Some(format!("    {field}: {},\n", value?)));
    format!("(\n{})\n", lines.collect::<String>())
}

fn rail_text(&Rail { from, to, seconds, phase }: &Rail) -> String {
    let seconds = (seconds != Rail::usual_seconds()).then(|| format!(", seconds: {}", Shortest(seconds)));
    let phase = (phase != 0.0).then(|| format!(", phase: {}", Shortest(phase)));
    format!("(from: {from}, to: {to}{}{})", seconds.unwrap_or_default(), phase.unwrap_or_default())
}

/// On one line if it fits, and otherwise filled to a readable width.
fn list(items: impl Iterator<Item = String>) -> String {
    const WIDTH: usize = 84;
    let mut lines = vec![String::new()];
    for item in items {
        match lines.last_mut() {
            Some(line) if line.is_empty() => *line = item,
            Some(line) if line.len() + item.len() < WIDTH => line.extend([", ", &item]),
            _ => lines.push(item),
        }
    }
    if lines.len() == 1 {
        format!("[{}]", lines[0])
    } else {
        format!("[\n        {},\n    ]", lines.join(",\n        "))
    }
}
