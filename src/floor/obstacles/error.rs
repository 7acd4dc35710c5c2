//! Why an obstacle was refused.

use crate::geometry::{MAX_COORDINATE, MIN_COORDINATE, Point};

/// Why a door, a pane or a crate could not be added or changed. The floor is then as it was.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ObstacleError {
    /// A coordinate of this corner is not [in range](crate#outlines).
    #[error(
        "its corner {0} is out of range: a coordinate must be 0, or a finite number of size \
         {MIN_COORDINATE:e} to {MAX_COORDINATE:e}"
    )]
    OutOfRange(Point),
    /// A door or a pane has no length, or was given more than its ends.
    #[error("it needs two different ends")]
    NeedsTwoEnds,
    /// A crate has no area.
    #[error("it needs at least 3 different corners")]
    TooFewCorners,
    /// A crate's sides cross or touch at this place.
    #[error("its sides cross or touch at {0}")]
    NotSimple(Point),
    /// Rounding on so large a thing would show on the floor.
    #[error("it is more than a million times as large as the floor")]
    TooLarge,
    /// It has been removed, or was never on this floor.
    #[error("the floor has no such obstacle")]
    Unknown,
    /// Glass and crates do not open.
    #[error("it is not a door")]
    NotADoor,
}
