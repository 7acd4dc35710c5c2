//! The places in one triangle, by the witnesses that they see.
//!
//! Here each view is widened by a hair, so every set that a real point sees lies within a set found
//! here, and the lower bound is sound. A guard is then placed for a set, and what it really sees is
//! decided exactly.

use super::half_plane::HalfPlane;
use super::maximal_sets::{self, Sighting};
use super::{Search, tight_places};
use crate::geometry::{Point, Segment, Side};
use crate::plane::{self, Frame};
use crate::rng::Rng;

/// In a frame where the level measures 1000.
const THIN: f64 = 1e-2;
/// Pieces that touch within a hair could double with each witness. One place is all that is wanted.
const MOST_PIECES: usize = 64;

pub(super) struct Standpoints {
    frame: Frame,
    corners: [Point; 3],
    /// In the order of the witnesses.
    sightings: Vec<Sighting>,
    /// Worked out when asked for.
    maximal_sets: Option<Vec<Vec<u32>>>,
}

/// A convex part of a triangle that sees some witnesses.
pub(super) struct Candidate {
    frame: Frame,
    local_corners: Vec<Point>,
}

impl Standpoints {
    pub fn new(frame: Frame, corners: [Point; 3]) -> Self {
        Self { frame, corners, sightings: Vec::new(), maximal_sets: None }
    }

    pub fn add(&mut self, witness: u32, limits: impl Iterator<Item = Segment>) {
        let limits = limits.map(|line| HalfPlane::new(self.frame, line)).collect();
        self.sightings.push(Sighting { witness, limits });
    }

    /// To be called when another of its witnesses starts to count.
    pub fn forget_maximal_sets(&mut self) {
        self.maximal_sets = None;
    }

    /// Of the witnesses that count. There are none once the search is over.
    pub fn maximal_sets(&mut self, search: &Search, counts: impl Fn(u32) -> bool) -> Option<&[Vec<u32>]> {
        if self.maximal_sets.is_none() {
            let sightings: Vec<&Sighting> = self.sightings.iter().filter(|sighting| counts(sighting.witness)).collect();
            self.maximal_sets = maximal_sets::find(search, self.sides(), &sightings);
        }
        self.maximal_sets.as_deref()
    }

    fn sides(&self) -> [HalfPlane; 3] {
        [0, 1, 2].map(|side| HalfPlane::new(self.frame, plane::wall_at(&self.corners, side)))
    }

    fn sightings_of(&self, witness: u32) -> &[Sighting] {
        let rest = &self.sightings[self.sightings.partition_point(|sighting| sighting.witness < witness)..];
        &rest[..rest.iter().take_while(|sighting| sighting.witness == witness).count()]
    }

    /// Exact, for a point of the triangle.
    pub fn sees(&self, place: Point, witness: u32) -> bool {
        let holds_place =
            |sighting: &Sighting| sighting.limits.iter().all(|limit| limit.line.side(place) != Side::Right);
        self.sightings_of(witness).iter().any(holds_place)
    }

    /// The convex pieces of the part that sees all of some witnesses.
    pub fn candidates(&self, witnesses: &[u32]) -> Vec<Candidate> {
        if witnesses.iter().any(|&witness| self.sightings_of(witness).is_empty()) {
            return Vec::new();
        }
        let mut rings = vec![self.corners.map(|corner| self.frame.to_local(corner)).to_vec()];
        for &witness in witnesses {
            let sightings = self.sightings_of(witness);
            let count = rings.len();
            for _ in 1..sightings.len() {
                rings.extend_from_within(..count);
            }
            for (copies, sighting) in rings.chunks_mut(count).zip(sightings) {
                for ring in copies {
                    for limit in &sighting.limits {
                        limit.clip(ring);
                    }
                }
            }
            rings.retain(|ring| !ring.is_empty());
            rings.truncate(MOST_PIECES);
            if rings.is_empty() {
                break;
            }
        }
        rings.into_iter().map(|local_corners| Candidate { frame: self.frame, local_corners }).collect()
    }

    /// Places to try where a candidate is thin. It is then closing in on a corner, on a line through
    /// two corners, or on a crossing of such lines, and the guard must stand exactly there.
    pub fn tight_places(&self, witnesses: &[u32], near: Point) -> Vec<Point> {
        let limits =
            witnesses.iter().flat_map(|&witness| self.sightings_of(witness)).flat_map(|sighting| &sighting.limits);
        let gap = |line: Segment| HalfPlane::new(self.frame, line).height(self.frame.to_local(near)).abs();
        let lines = limits.copied().chain(self.sides()).map(|limit| limit.line).collect();
        tight_places::around(near, lines, self.corners, |line| gap(line) / THIN)
    }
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
