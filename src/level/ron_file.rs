//! The RON level format.

use ron::extensions::Extensions;
use serde::de::Error as _;
use serde::{Deserialize, Deserializer};

use super::{Draft, Fault};
use crate::geometry::Point;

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
