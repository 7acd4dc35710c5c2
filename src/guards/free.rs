//! Guards that may stand anywhere.

use std::collections::HashSet;

use super::GuardKind;
use super::standpoints::{Candidate, Standpoints};
use super::{Search, quick_cover, set_cover};
use crate::floor::Bounds;
use crate::floor::coverage::{Darkness, Patch, PointView, View};
use crate::floor::plane::{self, Frame};
use crate::floor::prepared::Prepared;
use crate::geometry::{Point, Segment};
use crate::rng::Rng;

/// How often guards are moved to mend a cover before the set cover is solved again.
const MENDING_ROUNDS: usize = 6;

pub(super) fn search(search: &Search, prepared: &Prepared) {
    let floor = &prepared.floor;
    let frame = Frame::of(Bounds::of(&floor.corners));
    let standpoints =
        (0..floor.triangles.len()).map(|triangle| Standpoints::new(frame, floor.points(triangle))).collect();
    let (witnesses, known, guards, rng) = (Vec::new(), HashSet::new(), Vec::new(), Rng::new(0));
    let seen_from_corner = vec![Vec::new(); floor.corners.len()];
    let mut gallery = Gallery { search, prepared, standpoints, seen_from_corner, witnesses, known, guards, rng };
    // The tips of the triangulation's ears are the points that fewest places see.
    for triangle in floor.triangles.iter().take_while(|_| !search.is_over()) {
        for tip in (0..3).filter(|&side| triangle.across[side].is_none() && triangle.across[(side + 2) % 3].is_none()) {
            gallery.add_witness(floor.corners[triangle.corners[tip] as usize]);
        }
    }
    while !search.is_done() && gallery.cover_witnesses().is_some() {
        for _ in 0..MENDING_ROUNDS {
            if search.is_done() || gallery.inspect() || !gallery.mend() {
                break;
            }
        }
        if !search.is_done() {
            quick_cover::complete(search, prepared, GuardKind::Point, gallery.posts());
        }
    }
}

struct Gallery<'a> {
    search: &'a Search,
    prepared: &'a Prepared,
    /// For each triangle.
    standpoints: Vec<Standpoints>,
    witnesses: Vec<PointView>,
    /// For each corner, the witnesses that it sees.
    seen_from_corner: Vec<Vec<u32>>,
    known: HashSet<[u64; 2]>,
    guards: Vec<PointView>,
    rng: Rng,
}

impl Gallery<'_> {
    fn posts(&self) -> Vec<Segment> {
        self.guards.iter().map(|guard| Segment::new(guard.eye, guard.eye)).collect()
    }

    fn add_witness(&mut self, point: Point) {
        if self.known.insert([point.x.to_bits(), point.y.to_bits()])
            && let Ok(witness) = PointView::new(self.prepared, point)
        {
            for patch in &witness.view.patches {
                self.register(self.witnesses.len() as u32, &witness.view, patch);
            }
            self.witnesses.push(witness);
        }
    }

    /// Views are closed, so two can share just a corner or a diagonal, from different triangles.
    fn register(&mut self, id: u32, view: &View, patch: &Patch) {
        let (points, shape) =
            (self.prepared.floor.points(patch.triangle), self.prepared.floor.triangles[patch.triangle]);
        self.standpoints[patch.triangle].add(id, patch.limits());
        for side in (0..3).filter(|&side| patch.holds(points[side])) {
            let seen = &mut self.seen_from_corner[shape.corners[side] as usize];
            if seen.last() != Some(&id) {
                seen.push(id);
            }
            let diagonal = plane::wall_at(&points, side);
            if let Some(beyond) = shape.across[side].map(|edge| edge.triangle as usize)
                && view.patch(beyond).is_none()
                && patch.holds(diagonal.end)
            {
                self.standpoints[beyond].add(id, [diagonal].into_iter());
            }
        }
    }

    /// The witnesses that each guard sees, in order.
    fn duties(&self) -> Vec<Vec<u32>> {
        let mut at_home = vec![Vec::new(); self.standpoints.len()];
        for (witness, id) in self.witnesses.iter().zip(0u32..) {
            witness.homes.iter().for_each(|&home| at_home[home].push(id));
        }
        let duties = |guard: &PointView| {
            let seen = guard.view.patches.iter().flat_map(|patch| {
                at_home[patch.triangle].iter().copied().filter(|&id| patch.holds(self.witnesses[id as usize].eye))
            });
            let mut seen: Vec<u32> = seen.collect();
            seen.sort_unstable();
            seen.dedup();
            seen
        };
        self.guards.iter().map(duties).collect()
    }

    /// Replaces the guards with the fewest that see every witness. Gives up when time is over.
    fn cover_witnesses(&mut self) -> Option<()> {
        // The present guards come first, so that they are kept where nothing is better.
        let mut columns = self.duties();
        for standpoints in &mut self.standpoints {
            columns.extend_from_slice(standpoints.maximal_sets(|| self.search.is_over())?);
        }
        columns.extend_from_slice(&self.seen_from_corner);
        let choice = set_cover::solve(self.search, columns.clone(), self.witnesses.len());
        self.search
            .prove(choice.lower_bound, choice.independent_witnesses.iter().map(|&id| self.witnesses[id].eye).collect());
        let present = std::mem::take(&mut self.guards);
        for &column in choice.columns.iter().take_while(|_| !self.search.is_over()) {
            let guard = present.get(column).cloned().or_else(|| self.place(&columns[column]));
            self.guards.extend(guard);
        }
        Some(())
    }

    /// A guard that sees as many of these witnesses as a representable point can.
    fn place(&mut self, wanted: &[u32]) -> Option<PointView> {
        let views = wanted.iter().map(|&id| &self.witnesses[id as usize].view);
        let narrowest = views.min_by_key(|view| view.patches.len())?;
        let haunt_in = |triangle: usize| Some((triangle, self.standpoints[triangle].haunt(wanted)?));
        let mut haunts: Vec<(usize, Candidate)> =
            narrowest.patches.iter().filter_map(|patch| haunt_in(patch.triangle)).collect();
        haunts.sort_by(|a, b| b.1.area().total_cmp(&a.1.area()));
        let mut best: Option<(usize, Point)> = None;
        for (triangle, haunt) in haunts {
            let middle = haunt.blend(|| 0.5 + self.rng.share());
            let tight =
                if haunt.is_thin() { self.standpoints[triangle].tight_places(wanted, middle) } else { Vec::new() };
            for place in tight.into_iter().chain([middle]).filter(|&place| self.prepared.floor.holds(triangle, place)) {
                let count = wanted.iter().filter(|&&id| self.standpoints[triangle].sees(place, id)).count();
                if count == wanted.len() {
                    return PointView::new(self.prepared, place).ok();
                }
                best = best.filter(|best| best.0 >= count).or(Some((count, place)));
            }
        }
        let floor = &self.prepared.floor;
        let mut corners = narrowest
            .patches
            .iter()
            .flat_map(|patch| floor.triangles[patch.triangle].corners)
            .map(|corner| corner as usize);
        let corner =
            corners.find(|&corner| wanted.iter().all(|id| self.seen_from_corner[corner].binary_search(id).is_ok()));
        PointView::new(self.prepared, corner.map(|corner| floor.corners[corner]).or(best.map(|best| best.1))?).ok()
    }

    /// Tells whether the guards see everything, and adds witnesses where they do not.
    fn inspect(&mut self) -> bool {
        let floor = &self.prepared.floor;
        let darkness = Darkness::left_by(floor, self.guards.iter().map(|guard| &guard.view));
        if darkness.is_gone() {
            self.search.offer(self.posts());
        }
        for (triangle, cell) in darkness.cells().take_while(|_| !self.search.is_over()) {
            // A point on the boundary has views bounded by exactly the lines that tight guards need.
            let (points, shape) = (floor.points(triangle), floor.triangles[triangle]);
            let walls = (0..3).filter(|&side| shape.across[side].is_none()).map(|side| plane::wall_at(&points, side));
            let on_boundary = points
                .into_iter()
                .filter(|corner| cell.corners().contains(corner))
                .chain(walls.filter_map(|wall| cell.point_on(wall)));
            let is_dark = |&point: &Point| {
                let witness = PointView::new(self.prepared, point);
                witness.is_ok_and(|witness| !self.guards.iter().any(|guard| guard.view.holds(&witness)))
            };
            if let Some(point) = { on_boundary }.find(is_dark).or_else(|| cell.inner_point(|_| true)) {
                self.add_witness(point);
            }
        }
        darkness.is_gone()
    }

    /// Moves guards to take on unseen witnesses while keeping those that no one else sees.
    /// Tells whether every witness is then seen.
    fn mend(&mut self) -> bool {
        let mut duties = self.duties();
        let mut watchers = set_cover::transpose(&duties, self.witnesses.len());
        let unseen: Vec<u32> =
            (0..).zip(&watchers).filter(|(_, watchers)| watchers.is_empty()).map(|(id, _)| id).collect();
        for &id in unseen.iter().take_while(|_| !self.search.is_over()) {
            for (guard, duty) in duties.iter_mut().enumerate() {
                let view = &self.witnesses[id as usize].view;
                let overlaps =
                    || self.guards[guard].view.patches.iter().any(|patch| view.patch(patch.triangle).is_some());
                if !watchers[id as usize].is_empty() || !overlaps() {
                    continue;
                }
                let own = duty.iter().copied().filter(|&other| watchers[other as usize].len() == 1);
                let wanted: Vec<u32> = [id].into_iter().chain(own).collect();
                let sees =
                    |moved: &PointView, id: u32, witnesses: &[PointView]| moved.view.holds(&witnesses[id as usize]);
                if let Some(moved) =
                    self.place(&wanted).filter(|moved| wanted.iter().all(|&id| sees(moved, id, &self.witnesses)))
                {
                    duty.drain(..)
                        .for_each(|other| watchers[other as usize].retain(|&watcher| watcher as usize != guard));
                    duty.extend((0..self.witnesses.len() as u32).filter(|&other| sees(&moved, other, &self.witnesses)));
                    duty.iter().for_each(|&other| watchers[other as usize].push(guard as u32));
                    self.guards[guard] = moved;
                }
            }
        }
        !unseen.is_empty() && watchers.iter().all(|watchers| !watchers.is_empty())
    }
}
