//! What can be wrong with a floor's rings, and where.

use std::fmt;

use crate::geometry::{MAX_COORDINATE, MIN_COORDINATE, Point, Segment};

/// Why rings make no floor. Its message names the ring and the place, counting from 1.
#[derive(Clone, Debug, PartialEq)]
pub struct FloorError(Box<RingFault>);

/// One of the rings that a floor was given.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum RingId {
    /// The outer ring.
    Outline,
    /// The hole at this index. Messages count holes from 1.
    Hole(usize),
}

/// A wall, numbered from 1 in the order in which its ring was given.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct NumberedWall {
    pub number: usize,
    pub wall: Segment,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum RingFault {
    #[error("{ring} needs at least 3 different corners, but has {count}")]
    TooFewCorners { ring: RingId, count: usize },
    #[error(
        "corner {number} {point} of {ring} is out of range: \
         a coordinate must be 0, or a finite number of size {MIN_COORDINATE:e} to {MAX_COORDINATE:e}"
    )]
    OutOfRange { ring: RingId, number: usize, point: Point },
    #[error("{ring} is not simple: {} and {} {} at {at}", .walls[0], .walls[1], if *.crosses { "cross" } else { "touch" })]
    NotSimple { ring: RingId, walls: [NumberedWall; 2], at: Point, crosses: bool },
    #[error("{} crosses {} at {at}", .rings[1], .rings[0])]
    RingsCross { rings: [RingId; 2], walls: [Segment; 2], at: Point },
    #[error("{} shares a length of wall with {}, from {at}: rings may touch only at points", .rings[1], .rings[0])]
    SharedWall { rings: [RingId; 2], walls: [Segment; 2], at: Point },
    #[error("{ring} lies outside the outline at {at}")]
    HoleOutside { ring: RingId, at: Point },
    #[error("{} overlaps {} at {at}", .rings[1], .rings[0])]
    HolesOverlap { rings: [RingId; 2], at: Point },
    #[error("{} touches {} at {at}, which cuts the floor in two", .rings[1], .rings[0])]
    CutInTwo { rings: [RingId; 2], at: Point },
}

impl FloorError {
    /// The ring at fault. Of two that clash, it is the one that was given later.
    pub fn ring(&self) -> RingId {
        self.0.rings().0
    }

    /// The ring that it clashes with, unless the fault is its own.
    pub fn other_ring(&self) -> Option<RingId> {
        self.0.rings().1
    }

    /// Where the fault is, rounded. A ring with too few corners, or with one out of range, has no place.
    pub fn place(&self) -> Option<Point> {
        self.0.place()
    }
}

impl RingFault {
    fn rings(&self) -> (RingId, Option<RingId>) {
        match *self {
            Self::TooFewCorners { ring, .. } | Self::OutOfRange { ring, .. } | Self::NotSimple { ring, .. } => {
                (ring, None)
            }
            Self::HoleOutside { ring, .. } => (ring, Some(RingId::Outline)),
            Self::RingsCross { rings, .. }
            | Self::SharedWall { rings, .. }
            | Self::HolesOverlap { rings, .. }
            | Self::CutInTwo { rings, .. } => (rings[1], Some(rings[0])),
        }
    }

    pub fn place(&self) -> Option<Point> {
        match *self {
            Self::TooFewCorners { .. } | Self::OutOfRange { .. } => None,
            Self::NotSimple { at, .. }
            | Self::RingsCross { at, .. }
            | Self::SharedWall { at, .. }
            | Self::HoleOutside { at, .. }
            | Self::HolesOverlap { at, .. }
            | Self::CutInTwo { at, .. } => Some(at),
        }
    }

    /// The walls at fault, if it lies in two of them.
    #[cfg(feature = "std")]
    pub fn walls(&self) -> Option<[Segment; 2]> {
        match *self {
            Self::NotSimple { walls, .. } => Some(walls.map(|numbered| numbered.wall)),
            Self::RingsCross { walls, .. } | Self::SharedWall { walls, .. } => Some(walls),
            _ => None,
        }
    }
}

impl RingId {
    /// The outline is ring 0.
    pub(super) fn of_index(index: usize) -> Self {
        index.checked_sub(1).map_or(Self::Outline, Self::Hole)
    }
}

impl fmt::Display for RingId {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Outline => out.write_str("the outline"),
            Self::Hole(index) => write!(out, "hole {}", index + 1),
        }
    }
}

impl fmt::Display for NumberedWall {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "wall {} from {} to {}", self.number, self.wall.start, self.wall.end)
    }
}

impl From<RingFault> for FloorError {
    fn from(fault: RingFault) -> Self {
        Self(Box::new(fault))
    }
}

impl fmt::Display for FloorError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}

impl std::error::Error for FloorError {}
