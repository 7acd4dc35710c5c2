//! The fields of a draft that are checked as they are read, so that an error carries its line.

use serde::de::{Error as _, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};

use super::error::{Fault, check_corners};
use crate::geometry::Point;

const CURRENT_VERSION: u32 = 3;

/// The format's version. A file may leave it out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(try_from = "u32")]
pub(crate) struct Version;

impl TryFrom<u32> for Version {
    type Error = String;

    fn try_from(version: u32) -> Result<Self, String> {
        match version {
            1..=CURRENT_VERSION => Ok(Self),
            _ => Err(format!(
                "the level is in format version {version}, but this Linklight reads versions 1 to {CURRENT_VERSION}"
            )),
        }
    }
}

/// Checked while it is read, so that the error carries a line.
struct FilePoint(Point);

impl<'de> Deserialize<'de> for FilePoint {
    fn deserialize<D: Deserializer<'de>>(reader: D) -> Result<Self, D::Error> {
        let point = Point::of(<(f64, f64)>::deserialize(reader)?);
        Fault::in_range(point).map(Self).map_err(D::Error::custom)
    }
}

pub(crate) fn point<'de, D: Deserializer<'de>>(reader: D) -> Result<Point, D::Error> {
    Ok(FilePoint::deserialize(reader)?.0)
}

pub(crate) fn some_point<'de, D: Deserializer<'de>>(reader: D) -> Result<Option<Point>, D::Error> {
    Ok(Option::<FilePoint>::deserialize(reader)?.map(|point| point.0))
}

pub(crate) fn points<'de, D: Deserializer<'de>>(reader: D) -> Result<Vec<Point>, D::Error> {
    reader.deserialize_seq(PointList)
}

pub(crate) fn rings<'de, D: Deserializer<'de>>(reader: D) -> Result<Vec<Vec<Point>>, D::Error> {
    reader.deserialize_seq(RingList)
}

#[derive(Deserialize)]
#[serde(transparent)]
struct FileRing(#[serde(deserialize_with = "points")] Vec<Point>);

struct RingList;

impl<'de> Visitor<'de> for RingList {
    type Value = Vec<Vec<Point>>;

    fn expecting(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str("a list of rings")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Self::Value, A::Error> {
        let mut rings = Vec::new();
        let mut corners = 0;
        while let Some(FileRing(ring)) = list.next_element()? {
            // An empty ring takes memory too.
            corners += ring.len().max(1);
            check_corners(corners).map_err(A::Error::custom)?;
            rings.push(ring);
        }
        Ok(rings)
    }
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
