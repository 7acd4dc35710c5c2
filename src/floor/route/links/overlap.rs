//! Where a stage's patch meets the view of the next bend. Floats suggest points there, and exact tests accept them.

use smallvec::SmallVec;

use super::window::StagePatch;
use crate::floor::position::Snap;
use crate::geometry::{Point, Segment, Side};
use crate::plane::{self, Bounds};

/// Each limit is moved out by this many roundings, so that an overlap of no width is found.
const WIDENING: f64 = 16.0;
/// An overlap no wider than this many widenings may have no width at all.
const THIN: f64 = 4.0;
/// How finely a line is divided, in bits. Coarse fractions of a line on a grid are exactly on it.
const FRACTION_BITS: [u32; 6] = [2, 4, 8, 14, 22, 30];
const POINTS_ON_LINES: usize = 4;

/// Which point of an overlap to take. The later ones leave earlier bends more room.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Aim {
    Short,
    /// As far back towards the start as can be.
    Deep,
    Middle,
}

impl Aim {
    /// The share of the way from the best corner to the middle.
    pub fn pull(self, bends: usize) -> f64 {
        match self {
            Self::Short => 0.125,
            // Each bend uses up a share of the room that the whole route has.
            Self::Deep => 1.0 / (bends + 1) as f64,
            Self::Middle => 1.0,
        }
    }
}

pub(super) struct Overlap {
    pub source: usize,
    pub is_thin: bool,
    pub cost: f64,
    /// It is what lies on or left of them all.
    limits: SmallVec<[Segment; 7]>,
    best: Point,
    middle: Point,
}

impl Overlap {
    pub fn new(
        triangle: [Point; 3],
        patch: &StagePatch,
        cone: &[Segment],
        pull: f64,
        cost: impl Fn(Point) -> f64,
    ) -> Option<Self> {
        let mut limits: SmallVec<[Segment; 7]> = patch.limits.iter().chain(cone).copied().collect();
        let reach =
            limits.iter().fold(Bounds::of(&triangle).reach(), |reach, limit| reach.max(limit.start.magnitude()));
        let hair = WIDENING * f64::EPSILON * reach;
        let mut ring = triangle.to_vec();
        for limit in &limits {
            let direction = limit.span().unit();
            ring = plane::clipped(&ring, |point| direction.cross(point - limit.start) + hair);
        }
        let corner = ring.iter().copied().min_by(|&one, &other| cost(one).total_cmp(&cost(other)))?;
        let offset = ring.iter().fold(Point::default(), |sum, &point| sum + (point - corner));
        let middle = corner + offset * (ring.len() as f64).recip();
        let perimeter: f64 = plane::walls(&ring).map(Segment::length).sum();
        limits.extend(plane::walls(&triangle));
        Some(Self {
            source: patch.source,
            is_thin: plane::area(&ring) <= THIN * hair * perimeter / 2.0,
            cost: cost(corner),
            limits,
            best: corner.lerp(middle, pull),
            middle,
        })
    }

    /// One point if it has room, and otherwise a few that lie exactly on its lines.
    pub fn points(&self, snap: Snap) -> Vec<Point> {
        let mut tries = vec![self.best, self.middle];
        if self.is_thin {
            tries.splice(0..0, self.points_on_lines());
        }
        let mut found = Vec::new();
        for point in tries.into_iter().map(|point| snap(point.into_range())) {
            let is_inside = self.limits.iter().all(|limit| limit.side(point) != Side::Right);
            if point.is_in_range() && is_inside && !found.contains(&point) {
                found.push(point);
            }
        }
        found.truncate(if self.is_thin { POINTS_ON_LINES } else { 1 });
        found
    }

    fn points_on_lines(&self) -> Vec<Point> {
        let mut points = Vec::new();
        for bits in FRACTION_BITS {
            points.extend(self.limits.iter().map(|limit| limit.point_near(self.middle, bits)));
        }
        for (index, limit) in self.limits.iter().enumerate() {
            points.extend([limit.start, limit.end]);
            points.extend(self.limits[..index].iter().filter_map(|&other| limit.line_crossing(other)));
        }
        points.extend(self.middle.and_neighbours());
        points
    }
}
