//! The RON level format.

use ron::extensions::Extensions;
use serde::de::Error as _;
use serde::{Deserialize, Deserializer};

use super::{Draft, Fault, Mission, Rail};
use crate::geometry::Point;
use crate::geometry::point::Shortest;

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

pub(super) fn parse(text: &str) -> Result<Draft, Fault> {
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
        match point.is_in_range() {
            true => Ok(Self(point)),
            false => Err(D::Error::custom(Fault::OutOfRange { what: "the point".into(), point })),
        }
    }
}

pub(super) fn point<'de, D: Deserializer<'de>>(reader: D) -> Result<Point, D::Error> {
    Ok(FilePoint::deserialize(reader)?.0)
}

pub(super) fn some_point<'de, D: Deserializer<'de>>(reader: D) -> Result<Option<Point>, D::Error> {
    Ok(Option::<FilePoint>::deserialize(reader)?.map(|point| point.0))
}

pub(super) fn points<'de, D: Deserializer<'de>>(reader: D) -> Result<Vec<Point>, D::Error> {
    Ok(Vec::<FilePoint>::deserialize(reader)?.into_iter().map(|point| point.0).collect())
}

/// Leaves out what has its default value. Every number reads back bit for bit.
pub(crate) fn write(draft: &Draft) -> String {
    let Draft { version: Version, name, brief, outline, robot, radius, goals, cells, rails, mission, solution, timing } =
        draft;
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
