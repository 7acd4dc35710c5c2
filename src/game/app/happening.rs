//! What has just happened in play. Each is both shown and heard.

use bevy::prelude::*;

use crate::geometry::Point;
use crate::missions::Stars;

#[derive(Message, Clone, Copy, Debug, PartialEq)]
pub(crate) enum Happening {
    Dashed,
    Bumped(Point),
    /// A cell or a parcel.
    Collected(Point),
    /// The cameras have been turned off.
    Switched(Point),
    /// By a click, or by a switch.
    WorkedDoor(Point),
    Flashed(Point),
    Seen(Point),
    /// The robot is at the exit or the goal too soon.
    Locked(Point),
    PlacedGuard(Point),
    Won,
    Lost,
    /// One star has been counted in.
    Earned(Stars),
}
