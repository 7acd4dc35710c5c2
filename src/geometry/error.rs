//! Why a query has no answer.

use core::fmt;

use super::{MAX_COORDINATE, MIN_COORDINATE};

/// The input point that an [`Error`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "game", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Place {
    /// The outline's corner at this index.
    Corner(usize),
    /// The point that looks.
    Viewpoint,
    /// The start of a segment or a path.
    Start,
    /// The end of a segment, or the goal of a path.
    End,
}

/// Why a query has no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "game", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Error {
    /// The outline has fewer than three corners.
    TooFewCorners,
    /// A coordinate is NaN, or is neither zero nor of a magnitude from [`MIN_COORDINATE`] to
    /// [`MAX_COORDINATE`].
    OutOfRange(Place),
    /// A point lies outside the polygon.
    Outside(Place),
    /// Both ends of the segment are in the polygon, but part of it is not, or it passes a shut door or a crate.
    SegmentLeaves,
    /// The outline turned out not to be simple. This is not searched for: such an outline may
    /// give a meaningless answer instead.
    NotSimple,
    /// The lent workspace is shorter than the outline needs.
    WorkspaceTooSmall {
        /// The number of words needed.
        needed: usize,
    },
    /// A view or the test of a cover was cancelled, or stopped by its watcher or at the memory cap.
    ViewStopped,
    /// The search for a route was cancelled, or stopped by its watcher or at the memory cap.
    RouteStopped {
        /// No route has fewer links than this.
        least_links: usize,
    },
    /// A range is not above zero, or is so small that rounding leaves the view no area.
    BadRange,
    /// A cone's width is not above 0 and at most 360 degrees, or its facing is not finite.
    BadCone,
    /// The two points that give a ray are the same.
    NoDirection,
    /// One of the paper's algorithms was asked for on a floor with holes.
    NeedsOneRing,
    /// Something that is always true was found not to be. The fault is this crate's, and not the input's.
    BrokenInvariant,
    /// A point lies inside a crate, or where crates and walls leave no floor round it.
    InCrate(Place),
    /// Doors, glass or crates cut the goal off from the start.
    NoWay,
    /// Crates cover the whole floor.
    NoFloorLeft,
    /// One of the paper's algorithms was asked for while a door, a pane or a crate stands in its way.
    NeedsBareFloor,
    /// Obstacles cross one another and the walls in more than half a million places.
    TooManyCrossings,
    /// The share of the floor to cover is not above 0 and at most 1.
    BadShare,
    /// The range is so short that more than 50,000 cameras would be needed.
    TooManyCameras,
}

impl fmt::Display for Place {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Corner(index) => write!(out, "the corner at index {index}"),
            Self::Viewpoint => out.write_str("the viewpoint"),
            Self::Start => out.write_str("the start point"),
            Self::End => out.write_str("the end point"),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooFewCorners => out.write_str("the outline has fewer than three corners"),
            Self::OutOfRange(place) => write!(
                out,
                "{place} has a coordinate that is neither zero nor a number of size \
                 {MIN_COORDINATE:e} to {MAX_COORDINATE:e}"
            ),
            Self::Outside(place) => write!(out, "{place} is outside the polygon"),
            Self::InCrate(place) => write!(out, "{place} is inside a crate"),
            Self::NoWay => out.write_str("there is no way: doors, glass or crates cut the goal off from the start"),
            Self::TooManyCrossings => out.write_str("doors, glass and crates cross in more than 500,000 places"),
            Self::BadShare => out.write_str("the share to cover must be above 0, and at most the whole floor"),
            Self::TooManyCameras => {
                out.write_str("the range or the cone is so small that more than 50,000 cameras would be needed")
            }
            Self::NoFloorLeft => out.write_str("crates cover the whole floor"),
            Self::NeedsBareFloor => out.write_str("this algorithm takes no doors, glass or crates"),
            Self::SegmentLeaves => out.write_str("the segment leaves the polygon"),
            Self::NotSimple => out.write_str("the outline crosses or touches itself"),
            Self::BadRange => out.write_str("the range must be above 0, and not lost in rounding"),
            Self::BadCone => {
                out.write_str("the cone must face a finite angle, and be above 0 and at most 360 degrees wide")
            }
            Self::NoDirection => out.write_str("the ray has no direction: its two points are the same"),
            Self::NeedsOneRing => out.write_str("this algorithm takes one ring, and the floor has holes"),
            Self::BrokenInvariant => out.write_str("an internal check failed, which is a fault in Linklight"),
            Self::ViewStopped => out.write_str("the work was stopped before the view was complete"),
            Self::RouteStopped { least_links } => {
                write!(out, "the search was stopped, having proved that the route needs at least {least_links} links")
            }
            Self::WorkspaceTooSmall { needed } => {
                write!(out, "the workspace is too small: it needs {needed} words")
            }
        }
    }
}

impl core::error::Error for Error {}
