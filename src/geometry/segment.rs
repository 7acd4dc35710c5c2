//! A directed segment: a wall, a rail, a link, or the line through two points.

use super::expansion::exact_cross;
use super::predicates::lies_on;
use super::{Point, Side, side_of};

/// Lines whose cross product is this many times less than at a right angle lose 8 bits of it.
pub(crate) const GLANCING_RATIO: f64 = 256.0;

/// A wall faces an eye if it runs counterclockwise round it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "std", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Segment {
    pub start: Point,
    pub end: Point,
}

impl Segment {
    #[inline(always)]
    pub fn new(start: Point, end: Point) -> Self {
        Self { start, end }
    }

    #[inline(always)]
    pub fn side(self, point: Point) -> Side {
        side_of(self.start, self.end, point)
    }

    #[inline]
    pub fn holds(self, point: Point) -> bool {
        lies_on(self.start, self.end, point)
    }

    /// The way that the wall runs round the eye.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn direction(self, eye: Point) -> Side {
        side_of(eye, self.start, self.end)
    }

    /// Turns a wall that runs in `direction` so that it runs to the left.
    #[inline(always)]
    pub fn facing(self, direction: Side) -> Self {
        if direction == Side::Left { self } else { Self::new(self.end, self.start) }
    }

    /// Whether this wall hides the other. Both face the eye, some ray meets both, and they do
    /// not cross, so the eye itself plays no part.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn is_nearer(self, other: Self) -> bool {
        let at_start = self.side(other.start);
        let at_end = self.side(other.end);
        if at_start.opposes(at_end) {
            other.side(self.start).or(other.side(self.end)) == Side::Left
        } else {
            at_start.or(at_end) == Side::Right
        }
    }

    /// Whether this facing wall meets the ray from the eye through `mark`, once that ray is
    /// turned a hair towards `nudge`. No corner lies on the turned ray.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn spans(self, eye: Point, mark: Point, nudge: Side) -> bool {
        side_of(eye, self.start, mark).or(nudge) == Side::Left && side_of(eye, mark, self.end).or(-nudge) == Side::Left
    }

    /// Where the line through two points meets the wall: one of its ends, if that is exact.
    /// Otherwise the point is rounded, the same way under every turn and mirror of the plane.
    #[inline]
    pub fn meeting(self, from: Point, through: Point) -> Point {
        for corner in [self.start, self.end] {
            if side_of(from, through, corner) == Side::On {
                return corner;
            }
        }
        let ray = through - from;
        let ends = [self.start, self.end];
        let mut offsets = ends.map(|corner| ray.cross(corner - from).abs());
        let head_on = ray.taxicab_length() * (self.end - self.start).taxicab_length();
        // At a glancing angle, the rounding of these areas would move the point far along the wall.
        if (offsets[0] + offsets[1]) * GLANCING_RATIO <= head_on {
            offsets = ends.map(|corner| exact_cross(from, through, corner).rounded().abs());
        }
        self.divide(offsets[0], offsets[1])
    }

    /// The point whose distances from the two ends are in the given ratio.
    #[inline]
    pub fn divide(self, from_start: f64, from_end: f64) -> Point {
        let whole = from_start + from_end;
        if from_start < from_end {
            self.start.lerp(self.end, from_start / whole)
        } else if from_end < from_start {
            self.end.lerp(self.start, from_end / whole)
        } else {
            (self.start + self.end) * 0.5
        }
    }
}
