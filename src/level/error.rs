//! What can be wrong with a level, and where.

use std::fmt;
use std::path::{Path, PathBuf};

use crate::floor::{ObstacleError, RingFault};
use crate::geometry::{MAX_COORDINATE, MIN_COORDINATE, Point, Segment};
use crate::words::{counted, printable};

pub(crate) const MOST_CORNERS: usize = 2_500_000;

pub(crate) fn check_corners(count: usize) -> Result<(), Fault> {
    if count > MOST_CORNERS { Err(Fault::TooManyCorners) } else { Ok(()) }
}

/// Why a level was refused. Its message names the file, and the line or the walls at fault.
#[derive(Debug)]
pub struct LevelError {
    file: Option<PathBuf>,
    fault: Box<Fault>,
    /// What to do about it, in the terms of whichever interface asked.
    advice: Option<&'static str>,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum Fault {
    #[error("cannot read the file: {0}")]
    Unreadable(#[from] std::io::Error),
    #[error("no such file or built-in level{}", match .suggestion {
        Some(name) => format!("; did you mean `{name}`?"),
        None => String::new(),
    })]
    NotFound { suggestion: Option<String> },
    #[error("line {line}{}: {message}", .column.map(|column| format!(", column {column}")).unwrap_or_default())]
    Syntax { line: usize, column: Option<usize>, message: String },
    #[error(transparent)]
    Floor(#[from] RingFault),
    #[error("there are more corners than the limit of {MOST_CORNERS}")]
    TooManyCorners,
    #[error(
        "{what} {point} is out of range: a coordinate must be 0, or a finite number of size {MIN_COORDINATE:e} to {MAX_COORDINATE:e}"
    )]
    OutOfRange { what: String, point: Point },
    #[error("{what} at {point} is outside the walls")]
    Outside { what: String, point: Point },
    #[error("{what} from {} to {} passes through a wall", .rail.start, .rail.end)]
    RailLeaves { what: String, rail: Segment },
    #[error("the robot at {robot}, of radius {radius}, overlaps the wall from {} to {}", .wall.start, .wall.end)]
    RobotOverlaps { robot: Point, radius: f64, wall: Segment },
    #[error("{fitting}{}: {cause}", .at.map(|at| format!(" at {at}")).unwrap_or_default())]
    BadFitting { fitting: Fitting, at: Option<Point>, cause: ObstacleError },
    #[error("{what} at {point} is inside a crate")]
    InCrate { what: String, point: Point },
    #[error("{what} from {} to {} passes through {fitting}", .rail.start, .rail.end)]
    RailBlocked { what: String, rail: Segment, fitting: Fitting },
    #[error("the robot at {robot}, of radius {radius}, overlaps {fitting}")]
    RobotInTheWay { robot: Point, radius: f64, fitting: Fitting },
    #[error("the level has {0}, where a bare outline is needed")]
    HasFittings(String),
    #[error("found {count} shapes where one is needed (the largest is {largest})")]
    SeveralShapes {
        count: usize,
        /// Numbered from 1.
        largest: usize,
        /// A line for each, the largest first.
        listing: Vec<String>,
    },
    #[error("the shape has {}, where one ring is needed", counted(*.0, "hole"))]
    HasHoles(usize),
    #[error("{0}")]
    Other(String),
}

/// One of a level's obstacles, by its place in its own list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fitting {
    Door(usize),
    Pane(usize),
    Crate(usize),
}

impl fmt::Display for Fitting {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Door(index) => write!(out, "door {}", index + 1),
            Self::Pane(index) => write!(out, "pane {}", index + 1),
            Self::Crate(index) => write!(out, "crate {}", index + 1),
        }
    }
}

impl Fault {
    /// At a byte of a text.
    pub fn at(text: &str, offset: usize, message: String) -> Self {
        let before = &text[..text.floor_char_boundary(offset)];
        let column = before.rsplit('\n').next().map(|line| line.chars().count() + 1);
        Self::Syntax { line: before.matches('\n').count() + 1, column, message }
    }

    pub fn in_range(point: Point) -> Result<Point, Self> {
        if point.is_in_range() { Ok(point) } else { Err(Self::OutOfRange { what: "the point".into(), point }) }
    }

    pub fn in_file(self, file: &Path) -> LevelError {
        LevelError { file: Some(file.to_owned()), fault: Box::new(self), advice: None }
    }
}

impl LevelError {
    pub(crate) fn fault(&self) -> &Fault {
        &self.fault
    }

    pub(crate) fn with_advice(self, advice: &'static str) -> Self {
        Self { advice: Some(advice), ..self }
    }
}

impl From<Fault> for LevelError {
    fn from(fault: Fault) -> Self {
        Self { file: None, fault: Box::new(fault), advice: None }
    }
}

impl fmt::Display for LevelError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(file) = &self.file {
            write!(out, "{}: ", file.display())?;
        }
        out.write_str(&printable(&self.fault.to_string()))?;
        if let Some(advice) = self.advice {
            write!(out, "; {advice}")?;
        }
        if let Fault::SeveralShapes { listing, .. } = self.fault() {
            write!(out, ":\n  {}", listing.join("\n  "))?;
        }
        Ok(())
    }
}

impl std::error::Error for LevelError {}
