//! A point's view as a row of walls, before any point of it is rounded.

use crate::floor::light::Cone;
use crate::floor::region::Face;
use crate::geometry::{Point, Side, side_of};

/// A face, and the directions in which it is seen.
#[derive(Clone, Copy)]
pub(super) struct SeenWall {
    pub face: Face,
    pub cone: Cone,
}

/// A stretch of a face that is seen.
#[derive(Clone, Copy)]
pub(super) struct Piece {
    pub face: Face,
    pub start: PieceEnd,
    pub end: PieceEnd,
}

#[derive(Clone, Copy)]
pub(super) enum PieceEnd {
    /// On the ray through this point.
    OnRay(Point),
    /// Where its face crosses that of its neighbour, rounded.
    Crossing(Point),
}

impl From<SeenWall> for Piece {
    fn from(SeenWall { face, cone }: SeenWall) -> Self {
        Self { face, start: PieceEnd::OnRay(cone.right), end: PieceEnd::OnRay(cone.left) }
    }
}

/// Grows with the bearing of an offset, from 0 to 4 in a whole turn. It is much cheaper than an angle, and no more than
/// five degrees from one.
#[inline]
pub(super) fn quarter_turns(offset: Point) -> f64 {
    let across = offset.x / offset.taxicab_length();
    if offset.y < 0.0 { 3.0 + across } else { 1.0 - across }
}

pub(super) fn is_same_ray(eye: Point, one: Point, other: Point) -> bool {
    side_of(eye, one, other) == Side::On && (one < eye) == (other < eye)
}

/// The directions that two cones share, if those have width.
pub(super) fn overlap(eye: Point, one: Cone, other: Cone) -> Option<Cone> {
    let starts_in = |ray: Point, cone: Cone| {
        side_of(eye, cone.right, ray) != Side::Right && side_of(eye, ray, cone.left) == Side::Left
    };
    let right = if starts_in(one.right, other) {
        one.right
    } else if starts_in(other.right, one) {
        other.right
    } else {
        return None;
    };
    let left = if side_of(eye, one.left, other.left) == Side::Right { other.left } else { one.left };
    Some(Cone { right, left })
}
