//! Half-planes in floating point, each widened by a hair.
//!
//! A hair is far more than rounding could shift a line. So whatever point truly lies in some
//! half-planes is found in all of them here.

use crate::geometry::{Point, Segment};
use crate::plane::{self, Frame};

/// In a frame where the level measures 1000, and rounding errors stay under 1e-11.
const HAIR: f64 = 1e-9;

/// The points on or left of a line, in the frame.
#[derive(Clone, Copy)]
pub(super) struct HalfPlane {
    pub line: Segment,
    through: Point,
    direction: Point,
}

/// A stretch of a half-plane's line, by distances along it.
#[derive(Clone, Copy)]
pub(super) struct Interval {
    pub low: f64,
    pub high: f64,
}

impl Interval {
    pub const WHOLE: Self = Self { low: f64::MIN, high: f64::MAX };

    pub fn is_empty(self) -> bool {
        self.low > self.high
    }
}

impl HalfPlane {
    pub fn new(frame: Frame, line: Segment) -> Self {
        Self { line, through: frame.to_local(line.start), direction: line.span().unit() }
    }

    #[inline]
    pub fn height(&self, local: Point) -> f64 {
        self.direction.cross(local - self.through) + HAIR
    }

    /// The part of an interval of this line that lies in some other half-planes.
    #[inline]
    pub fn within(&self, mut interval: Interval, limits: &[Self]) -> Interval {
        for limit in limits {
            let height = limit.height(self.through);
            let slope = limit.direction.cross(self.direction);
            if slope < 0.0 {
                interval.high = interval.high.min(-height / slope);
            } else if slope > 0.0 {
                interval.low = interval.low.max(-height / slope);
            } else if height < 0.0 {
                return Interval { low: 1.0, high: 0.0 };
            }
        }
        interval
    }

    /// The part of a convex ring that is not in this half-plane, and a hair more.
    pub fn outside(&self, ring: &[Point]) -> Vec<Point> {
        plane::clipped(ring, |point| HAIR - self.height(point))
    }

    /// Cuts a convex ring to this half-plane, widened once more.
    pub fn clip(&self, ring: &mut Vec<Point>) {
        let height = |point| self.height(point) + HAIR;
        if ring.iter().all(|&corner| height(corner) >= 0.0) {
            return;
        }
        *ring = plane::clipped(ring, height);
    }
}
