//! A level as a file or the editor holds it, before it is checked.

use serde::Deserialize;

use super::ron_file::{point, points, some_point};
use crate::geometry::{Point, Wall};

#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(rename = "Level", deny_unknown_fields)]
pub(crate) struct Draft {
    #[serde(default)]
    pub version: super::ron_file::Version,
    #[serde(default)]
    pub name: String,
    /// One line for the player.
    #[serde(default)]
    pub brief: String,
    #[serde(deserialize_with = "points")]
    pub outline: Vec<Point>,
    #[serde(default, deserialize_with = "some_point")]
    pub robot: Option<Point>,
    #[serde(default)]
    pub radius: Option<f64>,
    #[serde(default, deserialize_with = "points")]
    pub goals: Vec<Point>,
    #[serde(default)]
    pub rails: Vec<Rail>,
}

/// A segment that a guard patrols, there and back.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Rail {
    #[serde(deserialize_with = "point")]
    pub from: Point,
    #[serde(deserialize_with = "point")]
    pub to: Point,
}

impl Rail {
    pub fn segment(&self) -> Wall {
        Wall::new(self.from, self.to)
    }
}
