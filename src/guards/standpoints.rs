//! The places in one triangle that see maximal sets of witnesses.
//!
//! Here each view is widened by a hair, far more than rounding could shift it. So every set that
//! a real point sees lies within a set found here, and the lower bound is sound. A guard is then
//! placed for a set, and what it really sees is decided exactly.

use super::set_cover::is_subset;
use super::tight_places;
use crate::floor::plane::{self, Frame};
use crate::geometry::{Point, Segment, Side};
use crate::rng::Rng;

/// In a frame where the level measures 1000, and rounding errors stay under 1e-11.
const HAIR: f64 = 1e-9;
/// In the same frame.
const THIN: f64 = 1e-2;

/// The points on or left of a line, in the frame.
#[derive(Clone, Copy)]
struct HalfPlane {
    line: Segment,
    through: Point,
    direction: Point,
}

impl HalfPlane {
    fn new(frame: Frame, line: Segment) -> Self {
        Self { line, through: frame.to_local(line.start), direction: line.span().unit() }
    }

    fn height(&self, local: Point) -> f64 {
        self.direction.cross(local - self.through) + HAIR
    }

    /// Cuts a convex ring to this half-plane, widened once more.
    fn clip(&self, ring: &mut Vec<Point>) {
        let height = |point| self.height(point) + HAIR;
        if ring.iter().all(|&corner| height(corner) >= 0.0) {
            return;
        }
        let mut kept = Vec::with_capacity(ring.len() + 1);
        for side in plane::walls(ring) {
            let [start, end] = [height(side.start), height(side.end)];
            if start >= 0.0 {
                kept.push(side.start);
            }
            if (start < 0.0) != (end < 0.0) {
                kept.push(side.at(start / (start - end)));
            }
        }
        *ring = kept;
    }
}

/// What one witness's view covers of the triangle.
struct Sighting {
    witness: u32,
    limits: Vec<HalfPlane>,
}

pub(super) struct Standpoints {
    frame: Frame,
    corners: [Point; 3],
    /// In the order of the witnesses.
    sightings: Vec<Sighting>,
    /// Worked out when asked for.
    maximal_sets: Option<Vec<Vec<u32>>>,
}

/// The convex part of a triangle that sees some witnesses.
pub(super) struct Candidate {
    frame: Frame,
    local_corners: Vec<Point>,
}

impl Standpoints {
    pub fn new(frame: Frame, corners: [Point; 3]) -> Self {
        Self { frame, corners, sightings: Vec::new(), maximal_sets: None }
    }

    pub fn add(&mut self, witness: u32, limits: impl Iterator<Item = Segment>) {
        self.sightings
            .push(Sighting { witness, limits: limits.map(|line| HalfPlane::new(self.frame, line)).collect() });
        self.maximal_sets = None;
    }

    fn sides(&self) -> impl Iterator<Item = HalfPlane> {
        plane::walls(&self.corners).map(|side| HalfPlane::new(self.frame, side))
    }

    /// A place that sees a maximal set is bounded by some limit, unless it is the whole triangle.
    /// So a sweep along every limit, and along one side, meets them all.
    pub fn maximal_sets(&mut self, is_over: impl Fn() -> bool) -> Option<&[Vec<u32>]> {
        if self.maximal_sets.is_none() {
            let (whole, partial): (Vec<_>, Vec<_>) =
                self.sightings.iter().partition(|sighting| sighting.limits.is_empty());
            let limits = partial
                .iter()
                .flat_map(|sighting| sighting.limits.iter().map(|&limit| (limit, Some(sighting.witness))));
            let mut sets = vec![Vec::new()];
            for (line, owner) in limits.chain(self.sides().take(1).map(|side| (side, None))) {
                if is_over() {
                    return None;
                }
                self.sweep(line, &partial, |set| {
                    let is_new = owner.is_none_or(|owner| set.binary_search(&owner).is_ok());
                    if is_new && !sets.iter().rev().any(|known| is_subset(set, known)) {
                        sets.retain(|known| !is_subset(known, set));
                        sets.push(set.to_vec());
                    }
                });
            }
            for set in &mut sets {
                set.extend(whole.iter().map(|sighting| sighting.witness));
                set.sort();
            }
            self.maximal_sets = Some(sets);
        }
        self.maximal_sets.as_deref()
    }

    /// Each view meets the line in an interval. Reports the sets at which the count peaks.
    fn sweep(&self, line: HalfPlane, sightings: &[&Sighting], mut peak: impl FnMut(&[u32])) {
        let narrow = |[low, high]: [f64; 2], limit: &HalfPlane| {
            let (height, slope) = (limit.height(line.through), limit.direction.cross(line.direction));
            match slope {
                0.0 if height < 0.0 => [1.0, 0.0],
                0.0 => [low, high],
                ..0.0 => [low, high.min(-height / slope)],
                _ => [low.max(-height / slope), high],
            }
        };
        let inside = self.sides().fold([f64::MIN, f64::MAX], |interval, side| narrow(interval, &side));
        let mut events = Vec::new();
        for sighting in sightings {
            let [low, high] = sighting.limits.iter().fold(inside, narrow);
            if low <= high {
                events.extend([
                    (low + 0.0, Crossing::Enter, sighting.witness),
                    (high + 0.0, Crossing::Leave, sighting.witness),
                ]);
            }
        }
        events.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        let mut open = Vec::new();
        let mut last = Crossing::Leave;
        for (_, crossing, witness) in events {
            if (last, crossing) == (Crossing::Enter, Crossing::Leave) {
                peak(&open);
            }
            match open.binary_search(&witness) {
                Ok(index) => {
                    open.remove(index);
                }
                Err(index) => open.insert(index, witness),
            }
            last = crossing;
        }
    }

    fn sighting(&self, witness: u32) -> Option<&Sighting> {
        self.sightings
            .binary_search_by_key(&witness, |sighting| sighting.witness)
            .ok()
            .map(|index| &self.sightings[index])
    }

    /// Exact, for a point of the triangle.
    pub fn sees(&self, place: Point, witness: u32) -> bool {
        self.sighting(witness)
            .is_some_and(|sighting| sighting.limits.iter().all(|limit| limit.line.side(place) != Side::Right))
    }

    pub fn candidate(&self, witnesses: &[u32]) -> Option<Candidate> {
        let sightings: Vec<&Sighting> =
            witnesses.iter().map(|&witness| self.sighting(witness)).collect::<Option<_>>()?;
        let mut ring: Vec<Point> = self.corners.map(|corner| self.frame.to_local(corner)).into();
        for limit in sightings.iter().flat_map(|sighting| &sighting.limits) {
            limit.clip(&mut ring);
        }
        (!ring.is_empty()).then_some(Candidate { frame: self.frame, local_corners: ring })
    }

    /// Places to try where a candidate is thin. It is then closing in on a corner, on a line through
    /// two corners, or on a crossing of such lines, and the guard must stand exactly there.
    pub fn tight_places(&self, witnesses: &[u32], near: Point) -> Vec<Point> {
        let limits =
            witnesses.iter().filter_map(|&witness| self.sighting(witness)).flat_map(|sighting| &sighting.limits);
        let gap = |line: Segment| HalfPlane::new(self.frame, line).height(self.frame.to_local(near)).abs();
        let lines = limits.copied().chain(self.sides()).map(|limit| limit.line).collect();
        tight_places::around(near, lines, self.corners, |line| gap(line) / THIN)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Crossing {
    Enter,
    Leave,
}

impl Candidate {
    pub fn area(&self) -> f64 {
        plane::area(&self.local_corners)
    }

    pub fn is_thin(&self) -> bool {
        self.area() <= THIN * plane::walls(&self.local_corners).map(Segment::length).sum::<f64>()
    }

    /// A random mean of its corners with like weights, so a point with a margin all round if there is one.
    pub fn inner_point(&self, rng: &mut Rng) -> Point {
        let mut sum = Point::default();
        let mut total = 0.0;
        for &corner in &self.local_corners {
            let weight = 0.5 + rng.share();
            sum = sum + corner * weight;
            total += weight;
        }
        self.frame.to_level(sum * total.recip())
    }
}
