//! The places from which one witness is seen, and the ways into them.

use crate::floor::light::{Cone, Viewer};
use crate::floor::mesh::Mesh;
use crate::geometry::{Error, Point, Segment};
use crate::rng::Rng;

/// A way in lies aside from the nearest by half the guard's distance, doubled fewer than so many times.
const SPREAD_DOUBLINGS: usize = 5;
/// And beyond the window by at most so many times that distance.
const DEEPEST: f64 = 2.0;

/// A witness's view, in floating point: it only suggests places.
pub(super) struct Lookout {
    witness: Point,
    /// The stretches of wall that it sees, counterclockwise.
    stretches: Vec<Segment>,
    /// The view is on their left.
    windows: Vec<Segment>,
    corners: Vec<Point>,
}

impl Viewer for Lookout {
    fn wall(&mut self, _: usize, wall: Segment, cone: Option<Cone>) {
        let Some(Cone { right, left }) = cone else { return };
        let mut end_at = |edge: Point, corner: Point| {
            if edge == corner {
                self.corners.push(corner);
                return corner;
            }
            wall.line_crossing(Segment::new(self.witness, edge)).unwrap_or(corner)
        };
        let stretch = Segment::new(end_at(right, wall.start), end_at(left, wall.end));
        self.stretches.push(stretch);
    }
}

impl Lookout {
    pub fn new(mesh: &Mesh, witness: Point) -> Result<Self, Error> {
        let mut lookout = Self { witness, stretches: Vec::new(), windows: Vec::new(), corners: Vec::new() };
        mesh.expand(witness, &mut lookout)?;
        let later = lookout.stretches.iter().cycle().skip(1);
        let gaps = lookout.stretches.iter().zip(later).map(|(stretch, next)| Segment::new(stretch.end, next.start));
        lookout.windows = gaps.filter(|gap| gap.start != gap.end).collect();
        Ok(lookout)
    }

    /// The window that is nearest to a guard, and the square of its distance.
    pub fn nearest_window(&self, guard: Point) -> Option<(Segment, f64)> {
        let mut best = None;
        let mut least = f64::INFINITY;
        for &window in &self.windows {
            let offset = window.nearest(guard) - guard;
            if offset.dot(offset) < least {
                least = offset.dot(offset);
                best = Some((window, least));
            }
        }
        best
    }

    /// Somewhere just through a window, about where a guard would cross it. At its end that is the corner itself.
    pub fn way_in(&self, window: Segment, guard: Point, rng: &mut Rng) -> Point {
        let distance = window.distance(guard);
        let spread = f64::from(1 << rng.below(SPREAD_DOUBLINGS)) / 2.0;
        let along =
            window.fraction_of(guard).clamp(0.0, 1.0) + (2.0 * rng.share() - 1.0) * spread * distance / window.length();
        let is_outward = self.witness.distance(window.start) < self.witness.distance(window.end);
        if is_outward && along <= 0.0 {
            return window.start;
        } else if !is_outward && along >= 1.0 {
            return window.end;
        }
        let depth = distance * DEEPEST * rng.share().powi(2);
        (window.at(along.clamp(0.0, 0.999)) + window.span().unit().perp() * depth).into_range()
    }

    /// A corner in view, or any place in view.
    pub fn random_place(&self, rng: &mut Rng) -> Point {
        if rng.below(2) == 0 && !self.corners.is_empty() {
            return self.corners[rng.below(self.corners.len())];
        }
        if self.stretches.is_empty() {
            return self.witness;
        }
        let far = self.stretches[rng.below(self.stretches.len())].at(rng.share());
        self.witness.lerp(far, rng.share().sqrt()).into_range()
    }
}
