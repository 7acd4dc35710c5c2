//! One door, pane or crate.

use std::cmp::Ordering;

use smallvec::SmallVec;

use super::ObstacleError;
use crate::floor::rings::{RingFault, Rings};
use crate::geometry::{Point, Segment, Side};
use crate::plane::{self, Bounds};

/// Names an obstacle on the floor that gave it, and on that floor's clones. None is given twice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ObstacleId(pub(super) u64);

/// What an obstacle is, and so what it stops.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "game", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum ObstacleKind {
    /// A segment that stops light and travel.
    ShutDoor,
    /// A segment that stops nothing.
    OpenDoor,
    /// A segment that stops travel, and not light.
    Glass,
    /// A simple polygon that stops both.
    Crate,
}

/// What is trying to get past.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Traffic {
    Light,
    Travel,
}

impl ObstacleKind {
    pub(crate) fn stops(self, traffic: Traffic) -> bool {
        match self {
            Self::ShutDoor | Self::Crate => true,
            Self::OpenDoor => false,
            Self::Glass => traffic == Traffic::Travel,
        }
    }
}

/// A door, a pane or a crate, where it now stands.
#[derive(Clone, Debug, PartialEq)]
pub struct Obstacle {
    pub(super) kind: ObstacleKind,
    corners: SmallVec<[Point; 4]>,
    pub(super) bounds: Bounds,
}

/// The directions from a point on a crate's side that lead into the crate: counterclockwise from one ray to another.
#[derive(Clone, Copy)]
pub(in crate::floor) struct Wedge {
    pub apex: Point,
    pub from: Point,
    pub to: Point,
}

impl Wedge {
    /// Whether the directions just left of a ray lie in it.
    pub fn holds_left_of(self, ray: Point) -> bool {
        let order = |one: Point, other: Point| plane::compare_bearings(self.apex, one, other);
        let [is_past_start, is_short_of_end] = [order(self.from, ray).is_le(), order(ray, self.to).is_lt()];
        if order(self.from, self.to).is_lt() {
            is_past_start && is_short_of_end
        } else {
            is_past_start || is_short_of_end
        }
    }

    /// Whether a ray leads into the crate, and not along its side.
    pub fn surrounds(self, ray: Point) -> bool {
        self.holds_left_of(ray) && plane::compare_bearings(self.apex, self.from, ray) != Ordering::Equal
    }
}

impl Obstacle {
    pub(super) fn new(kind: ObstacleKind, corners: &[Point]) -> Result<Self, ObstacleError> {
        if let Some(&corner) = corners.iter().find(|corner| !corner.is_in_range()) {
            return Err(ObstacleError::OutOfRange(corner));
        }
        let corners = match (kind, corners) {
            (ObstacleKind::Crate, _) => SmallVec::from_vec(simple_ring(corners)?),
            (_, [from, to]) if from != to => SmallVec::from_slice(corners),
            _ => return Err(ObstacleError::NeedsTwoEnds),
        };
        Ok(Self { kind, bounds: Bounds::of(&corners), corners })
    }

    /// What it is now.
    pub fn kind(&self) -> ObstacleKind {
        self.kind
    }

    /// The two ends of a door or a pane, or a crate's corners, counterclockwise and each once.
    pub fn corners(&self) -> &[Point] {
        &self.corners
    }

    pub(crate) fn bounds(&self) -> Bounds {
        self.bounds
    }

    /// Each has what is free on its left, as a floor's walls do. A door or a pane has two.
    pub(crate) fn faces(&self) -> impl Iterator<Item = Segment> {
        plane::walls(&self.corners).map(|side| side.facing(Side::Right))
    }

    /// Whether a point lies inside a crate, and not on its side.
    pub(crate) fn surrounds(&self, point: Point) -> bool {
        self.kind == ObstacleKind::Crate && plane::encloses(&self.corners, point) && self.wedge_at(point).is_none()
    }

    /// `None` unless this is a crate, and the point lies on its side.
    pub(in crate::floor) fn wedge_at(&self, point: Point) -> Option<Wedge> {
        if self.kind != ObstacleKind::Crate || !self.bounds.holds(point) {
            return None;
        }
        let index = plane::walls(&self.corners).position(|side| side.holds(point) && side.end != point)?;
        let side = plane::wall_at(&self.corners, index);
        let before = self.corners[index.checked_sub(1).unwrap_or(self.corners.len() - 1)];
        Some(Wedge { apex: point, from: side.end, to: if side.start == point { before } else { side.start } })
    }
}

fn simple_ring(corners: &[Point]) -> Result<Vec<Point>, ObstacleError> {
    match Rings::check(corners, &[]) {
        Ok(rings) => Ok(rings.outline),
        Err(RingFault::NotSimple { at, .. }) => Err(ObstacleError::NotSimple(at)),
        Err(_) => Err(ObstacleError::TooFewCorners),
    }
}
