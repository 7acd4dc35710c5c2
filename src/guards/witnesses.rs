//! The points that a cover must see, and the places that see them.

use std::collections::HashSet;
use std::ops::Range;

use super::Search;
use super::maximal_sets::Sighting;
use super::posts::first_wedge;
use super::standpoints::{Candidate, Standpoints};
use crate::floor::Floor;
use crate::floor::coverage::{Patch, PointView};
use crate::geometry::{Error, Point, Side};
use crate::plane::{self, Bounds, Frame};
use crate::rng::Rng;

/// The sets are kept for each triangle, gathered, and copied into both directions of a matrix and its index.
const BYTES_PER_SET_ENTRY: usize = 32;

pub(super) struct Witness {
    pub point: Point,
    /// A triangle that holds it.
    pub home: usize,
    /// Those in which it has a sighting, in order.
    pub triangles: Vec<u32>,
    /// Whether it is a row of the set cover. The others only steer guards that are moved.
    pub is_core: bool,
}

/// Witnesses are numbered in the order in which they come, and every list of them is sorted.
pub(super) struct Witnesses<'a> {
    floor: &'a Floor,
    all: Vec<Witness>,
    known: HashSet<[u64; 2]>,
    sighting_count: usize,
    /// For each triangle.
    standpoints: Vec<Standpoints>,
    /// For each triangle, the witnesses that lie in it.
    at_home: Vec<Vec<u32>>,
    /// For each corner, the witnesses that it sees. Where rings touch, the first wedge has those of all.
    seen_from_corner: Vec<Vec<u32>>,
}

impl<'a> Witnesses<'a> {
    pub fn new(floor: &'a Floor) -> Self {
        let mesh = floor.mesh();
        let frame = Frame::of(Bounds::of(&mesh.corners));
        let triangles = 0..mesh.triangles.len();
        Self {
            floor,
            all: Vec::new(),
            known: HashSet::new(),
            sighting_count: 0,
            standpoints: triangles.map(|triangle| Standpoints::new(frame, mesh.points(triangle))).collect(),
            at_home: vec![Vec::new(); mesh.triangles.len()],
            seen_from_corner: vec![Vec::new(); mesh.corners.len()],
        }
    }

    pub fn len(&self) -> usize {
        self.all.len()
    }

    pub fn core_count(&self) -> usize {
        self.all.iter().filter(|witness| witness.is_core).count()
    }

    pub fn bytes(&self) -> usize {
        self.sighting_count * size_of::<Sighting>()
    }

    pub fn ids(&self) -> Range<u32> {
        0..self.all.len() as u32
    }

    pub fn get(&self, id: u32) -> &Witness {
        &self.all[id as usize]
    }

    pub fn has(&self, point: Point) -> bool {
        self.known.contains(&point.key())
    }

    /// It starts outside the core.
    pub fn add(&mut self, seen: &PointView) -> u32 {
        let id = self.all.len() as u32;
        self.known.insert(seen.eye.key());
        for &home in &seen.homes {
            self.at_home[home].push(id);
        }
        let mut triangles = Vec::new();
        for patch in &seen.view.patches {
            self.register(id, seen.eye, patch, &mut triangles);
        }
        self.sighting_count += triangles.len();
        triangles.sort_unstable();
        triangles.dedup();
        self.all.push(Witness { point: seen.eye, home: seen.homes[0], triangles, is_core: false });
        id
    }

    /// Views are closed, so two can share just a corner or a diagonal, from different triangles.
    /// A view that meets a diagonal goes on across it, unless the eye is in line with it.
    fn register(&mut self, id: u32, eye: Point, patch: &Patch, triangles: &mut Vec<u32>) {
        let mesh = self.floor.mesh();
        let points = mesh.points(patch.triangle);
        let triangle = mesh.triangles[patch.triangle];
        self.standpoints[patch.triangle].add(id, patch.limits());
        triangles.push(patch.triangle as u32);
        for side in (0..3).filter(|&side| patch.holds(points[side])) {
            let seen = &mut self.seen_from_corner[first_wedge(mesh, triangle.corners[side] as usize) as usize];
            if seen.last() != Some(&id) {
                seen.push(id);
            }
            let diagonal = plane::wall_at(&points, side);
            if let Some(beyond) = triangle.across[side]
                && diagonal.side(eye) == Side::On
                && !diagonal.holds(eye)
                && patch.holds(diagonal.end)
            {
                self.standpoints[beyond.triangle as usize].add(id, [diagonal].into_iter());
                triangles.push(beyond.triangle);
            }
        }
    }

    pub fn make_core(&mut self, id: u32) {
        let witness = &mut self.all[id as usize];
        witness.is_core = true;
        for &triangle in &witness.triangles {
            self.standpoints[triangle as usize].forget_maximal_sets();
        }
    }

    /// Frees memory, and numbers the rest anew.
    pub fn keep_only_core(&mut self) -> Result<(), Error> {
        let core: Vec<Point> = self.all.iter().filter(|witness| witness.is_core).map(|witness| witness.point).collect();
        *self = Self::new(self.floor);
        for point in core {
            let id = self.add(&PointView::new(self.floor, point)?);
            self.make_core(id);
        }
        Ok(())
    }

    pub fn seen_by(&self, guard: &PointView) -> Vec<u32> {
        let mut seen = Vec::new();
        for patch in &guard.view.patches {
            seen.extend(self.at_home[patch.triangle].iter().filter(|&&id| patch.holds(self.get(id).point)));
        }
        seen.sort_unstable();
        seen.dedup();
        seen
    }

    /// Leaves out of some witnesses those that are not in the core.
    pub fn core_of(&self, ids: &[u32]) -> Vec<u32> {
        ids.iter().copied().filter(|&id| self.get(id).is_core).collect()
    }

    /// Whatever one place sees of the core lies within one of these sets. There are none once the search is over.
    pub fn maximal_sets(&mut self, search: &Search) -> Option<Vec<Vec<u32>>> {
        let mut sets = Vec::new();
        let mut entries = 0;
        for standpoints in &mut self.standpoints {
            let own = standpoints.maximal_sets(search, |id| self.all[id as usize].is_core)?;
            entries += own.iter().map(Vec::len).sum::<usize>();
            if !search.claim_memory(entries * BYTES_PER_SET_ENTRY) {
                return None;
            }
            sets.extend_from_slice(own);
        }
        sets.extend(self.seen_from_corner.iter().map(|seen| self.core_of(seen)));
        Some(sets)
    }

    /// A place that sees as many of these witnesses as a representable point can.
    pub fn place_seeing(&self, wanted: &[u32], rng: &mut Rng) -> Option<Point> {
        let fewest_triangles = wanted.iter().map(|&id| &self.get(id).triangles).min_by_key(|own| own.len())?;
        let mut best: Option<Point> = None;
        let mut most_seen = 0;
        for (triangle, candidate) in self.candidates(fewest_triangles, wanted) {
            let standpoints = &self.standpoints[triangle];
            let middle = candidate.inner_point(rng);
            let mut places = if candidate.is_thin() { standpoints.tight_places(wanted, middle) } else { Vec::new() };
            places.push(middle);
            for place in places.into_iter().filter(|&place| self.floor.mesh().holds(triangle, place)) {
                let seen = wanted.iter().filter(|&&id| standpoints.sees(place, id)).count();
                if seen == wanted.len() {
                    return Some(place);
                }
                if best.is_none() || seen > most_seen {
                    best = Some(place);
                    most_seen = seen;
                }
            }
        }
        self.corner_seeing(fewest_triangles, wanted).or(best)
    }

    /// The parts of some triangles that see all the wanted witnesses, largest first.
    fn candidates(&self, triangles: &[u32], wanted: &[u32]) -> Vec<(usize, Candidate)> {
        let mut candidates = Vec::new();
        for triangle in triangles.iter().map(|&triangle| triangle as usize) {
            candidates.extend(self.standpoints[triangle].candidates(wanted).into_iter().map(|piece| (triangle, piece)));
        }
        candidates.sort_by(|(_, one), (_, other)| other.area().total_cmp(&one.area()));
        candidates
    }

    fn corner_seeing(&self, triangles: &[u32], wanted: &[u32]) -> Option<Point> {
        let mesh = self.floor.mesh();
        let mut corners = triangles.iter().flat_map(|&triangle| mesh.triangles[triangle as usize].corners);
        let sees_all = |&corner: &u32| {
            let seen = &self.seen_from_corner[first_wedge(mesh, corner as usize) as usize];
            wanted.iter().all(|id| seen.binary_search(id).is_ok())
        };
        corners.find(sees_all).map(|corner| mesh.corners[corner as usize])
    }
}
