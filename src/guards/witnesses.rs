//! The points that a cover must see, and the places that see them.

use std::collections::HashSet;
use std::ops::Range;

use super::Search;
use super::standpoints::{Candidate, Standpoints};
use crate::floor::Bounds;
use crate::floor::Floor;
use crate::floor::coverage::{Patch, PointView, View};
use crate::floor::plane::{self, Frame};
use crate::geometry::{Error, Point};
use crate::rng::Rng;

/// Witnesses are numbered in the order in which they come, and every list of them is sorted.
pub(super) struct Witnesses<'a> {
    floor: &'a Floor,
    views: Vec<PointView>,
    known: HashSet<[u64; 2]>,
    /// For each triangle.
    standpoints: Vec<Standpoints>,
    /// For each triangle, the witnesses that lie in it.
    at_home: Vec<Vec<u32>>,
    /// For each corner, the witnesses that it sees.
    seen_from_corner: Vec<Vec<u32>>,
}

impl<'a> Witnesses<'a> {
    pub fn new(floor: &'a Floor) -> Self {
        let mesh = &floor.mesh;
        let frame = Frame::of(Bounds::of(&mesh.corners));
        let triangles = 0..mesh.triangles.len();
        Self {
            floor,
            views: Vec::new(),
            known: HashSet::new(),
            standpoints: triangles.map(|triangle| Standpoints::new(frame, mesh.points(triangle))).collect(),
            at_home: vec![Vec::new(); mesh.triangles.len()],
            seen_from_corner: vec![Vec::new(); mesh.corners.len()],
        }
    }

    pub fn len(&self) -> usize {
        self.views.len()
    }

    pub fn ids(&self) -> Range<u32> {
        0..self.views.len() as u32
    }

    pub fn get(&self, id: u32) -> &PointView {
        &self.views[id as usize]
    }

    pub fn add(&mut self, point: Point) -> Result<(), Error> {
        if !self.known.insert([point.x.to_bits(), point.y.to_bits()]) {
            return Ok(());
        }
        let witness = PointView::new(self.floor, point)?;
        let id = self.views.len() as u32;
        for &home in &witness.homes {
            self.at_home[home].push(id);
        }
        for patch in &witness.view.patches {
            self.register(id, &witness.view, patch);
        }
        self.views.push(witness);
        Ok(())
    }

    /// Views are closed, so two can share just a corner or a diagonal, from different triangles.
    fn register(&mut self, id: u32, view: &View, patch: &Patch) {
        let points = self.floor.mesh.points(patch.triangle);
        let triangle = self.floor.mesh.triangles[patch.triangle];
        self.standpoints[patch.triangle].add(id, patch.limits());
        for side in (0..3).filter(|&side| patch.holds(points[side])) {
            let seen = &mut self.seen_from_corner[triangle.corners[side] as usize];
            if seen.last() != Some(&id) {
                seen.push(id);
            }
            let diagonal = plane::wall_at(&points, side);
            if let Some(beyond) = triangle.across[side].map(|edge| edge.triangle as usize)
                && view.patches_in(beyond).is_empty()
                && patch.holds(diagonal.end)
            {
                self.standpoints[beyond].add(id, [diagonal].into_iter());
            }
        }
    }

    pub fn seen_by(&self, guard: &PointView) -> Vec<u32> {
        let mut seen = Vec::new();
        for patch in &guard.view.patches {
            seen.extend(self.at_home[patch.triangle].iter().filter(|&&id| patch.holds(self.get(id).eye)));
        }
        seen.sort_unstable();
        seen.dedup();
        seen
    }

    pub fn seen_by_each(&self, guards: &[PointView]) -> Vec<Vec<u32>> {
        guards.iter().map(|guard| self.seen_by(guard)).collect()
    }

    /// Whatever one place sees lies within one of these sets. There are none once time is over.
    pub fn maximal_sets(&mut self, search: &Search) -> Option<Vec<Vec<u32>>> {
        let mut sets = Vec::new();
        for standpoints in &mut self.standpoints {
            sets.extend_from_slice(standpoints.maximal_sets(|| search.is_over())?);
        }
        sets.extend_from_slice(&self.seen_from_corner);
        Some(sets)
    }

    /// A place that sees as many of these witnesses as a representable point can.
    pub fn place_seeing(&self, wanted: &[u32], rng: &mut Rng) -> Option<Point> {
        let narrowest = wanted.iter().map(|&id| &self.get(id).view).min_by_key(|view| view.patches.len())?;
        let mut best: Option<Point> = None;
        let mut most_seen = 0;
        for (triangle, candidate) in self.candidates(narrowest, wanted) {
            let standpoints = &self.standpoints[triangle];
            let middle = candidate.inner_point(rng);
            let mut places = if candidate.is_thin() { standpoints.tight_places(wanted, middle) } else { Vec::new() };
            places.push(middle);
            for place in places.into_iter().filter(|&place| self.floor.mesh.holds(triangle, place)) {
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
        self.corner_seeing(narrowest, wanted).or(best)
    }

    /// The parts of a view's triangles that see all the wanted witnesses, largest first.
    fn candidates(&self, view: &View, wanted: &[u32]) -> Vec<(usize, Candidate)> {
        let mut candidates = Vec::new();
        for patch in &view.patches {
            if let Some(candidate) = self.standpoints[patch.triangle].candidate(wanted) {
                candidates.push((patch.triangle, candidate));
            }
        }
        candidates.sort_by(|(_, one), (_, other)| other.area().total_cmp(&one.area()));
        candidates
    }

    fn corner_seeing(&self, view: &View, wanted: &[u32]) -> Option<Point> {
        let mesh = &self.floor.mesh;
        let mut corners = view.patches.iter().flat_map(|patch| mesh.triangles[patch.triangle].corners);
        let sees_all = |&corner: &u32| {
            let seen = &self.seen_from_corner[corner as usize];
            wanted.iter().all(|id| seen.binary_search(id).is_ok())
        };
        corners.find(sees_all).map(|corner| mesh.corners[corner as usize])
    }
}
