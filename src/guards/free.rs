//! Guards that may stand anywhere.

use super::witnesses::Witnesses;
use super::{GuardKind, Search, quick_cover, set_cover};
use crate::floor::Floor;
use crate::floor::coverage::{Cell, Darkness, PointView};
use crate::floor::plane;
use crate::geometry::{Error, Point, Segment};
use crate::rng::Rng;

/// How often guards are moved to mend a cover before the set cover is solved again.
const MENDING_ROUNDS: usize = 6;

pub(super) fn search(search: &Search, floor: &Floor) -> Result<(), Error> {
    let mut solver = Solver { search, floor, witnesses: Witnesses::new(floor), guards: Vec::new(), rng: Rng::new(0) };
    solver.add_first_witnesses()?;
    while !search.is_done() {
        solver.cover_witnesses()?;
        for _ in 0..MENDING_ROUNDS {
            if search.is_done() {
                break;
            }
            solver.inspect()?;
            if search.is_done() || !solver.mend()? {
                break;
            }
        }
        if !search.is_done() {
            quick_cover::complete(search, floor, GuardKind::Point, solver.posts())?;
        }
    }
    Ok(())
}

struct Solver<'a> {
    search: &'a Search,
    floor: &'a Floor,
    witnesses: Witnesses<'a>,
    guards: Vec<PointView>,
    rng: Rng,
}

impl Solver<'_> {
    fn posts(&self) -> Vec<Segment> {
        self.guards.iter().map(|guard| Segment::new(guard.eye, guard.eye)).collect()
    }

    /// The tips of the triangulation's ears are the points that fewest places see.
    fn add_first_witnesses(&mut self) -> Result<(), Error> {
        let mesh = &self.floor.mesh;
        for triangle in mesh.triangles.iter().take_while(|_| !self.search.is_over()) {
            for side in 0..3 {
                if triangle.across[side].is_none() && triangle.across[(side + 2) % 3].is_none() {
                    self.witnesses.add(mesh.corners[triangle.corners[side] as usize])?;
                }
            }
        }
        Ok(())
    }

    /// Replaces the guards with the fewest that see every witness. Gives up when time is over.
    fn cover_witnesses(&mut self) -> Result<(), Error> {
        // The present guards come first, so that they are kept where nothing is better.
        let mut columns = self.witnesses.seen_by_each(&self.guards);
        let Some(sets) = self.witnesses.maximal_sets(self.search) else { return Ok(()) };
        columns.extend(sets);
        let selection = set_cover::solve(self.search, columns.clone(), self.witnesses.len());
        let independent = selection.independent_rows.iter().map(|&id| self.witnesses.get(id as u32).eye);
        self.search.prove(selection.lower_bound, independent.collect());
        let present = std::mem::take(&mut self.guards);
        for &column in selection.columns.iter().take_while(|_| !self.search.is_over()) {
            if let Some(guard) = present.get(column) {
                self.guards.push(guard.clone());
            } else if let Some(place) = self.witnesses.place_seeing(&columns[column], &mut self.rng) {
                self.guards.push(PointView::new(self.floor, place)?);
            }
        }
        Ok(())
    }

    /// Offers the guards if they see everything, and adds witnesses where they do not.
    fn inspect(&mut self) -> Result<(), Error> {
        let darkness = Darkness::left_by(&self.floor.mesh, self.guards.iter().map(|guard| &guard.view));
        if darkness.is_gone() {
            self.search.offer(self.posts());
        }
        for (triangle, cell) in darkness.cells().take_while(|_| !self.search.is_over()) {
            if let Some(point) = self.witness_in(triangle, cell)? {
                self.witnesses.add(point)?;
            }
        }
        Ok(())
    }

    /// A point on the boundary is best: its view is bounded by exactly the lines that tight guards need.
    fn witness_in(&self, triangle: usize, cell: &Cell) -> Result<Option<Point>, Error> {
        let mesh = &self.floor.mesh;
        let points = mesh.points(triangle);
        let mut on_boundary: Vec<Point> = points.into_iter().filter(|corner| cell.corners().contains(corner)).collect();
        for side in 0..3 {
            if mesh.triangles[triangle].across[side].is_none() {
                on_boundary.extend(cell.point_on(plane::wall_at(&points, side)));
            }
        }
        // A point on a wall is rounded, and may miss a thin triangle.
        for point in on_boundary.into_iter().filter(|&point| mesh.holds(triangle, point)) {
            let witness = PointView::new(self.floor, point)?;
            if !self.guards.iter().any(|guard| guard.view.holds(&witness)) {
                return Ok(Some(point));
            }
        }
        Ok(cell.inner_point(|_| true))
    }

    /// Moves guards to take on unseen witnesses while keeping those that no one else sees.
    /// Tells whether some were unseen, and now none is.
    fn mend(&mut self) -> Result<bool, Error> {
        let mut duties = self.witnesses.seen_by_each(&self.guards);
        let mut watchers = set_cover::transpose(&duties, self.witnesses.len());
        let unseen: Vec<u32> = self.witnesses.ids().filter(|&id| watchers[id as usize].is_empty()).collect();
        for &id in unseen.iter().take_while(|_| !self.search.is_over()) {
            for (guard, duty) in duties.iter_mut().enumerate() {
                if !watchers[id as usize].is_empty() {
                    break;
                }
                if !self.guards[guard].view.shares_a_triangle(&self.witnesses.get(id).view) {
                    continue;
                }
                let mut wanted = vec![id];
                wanted.extend(duty.iter().filter(|&&other| watchers[other as usize].len() == 1));
                let Some(moved) = self.guard_seeing_all(&wanted)? else { continue };
                for &other in duty.iter() {
                    watchers[other as usize].retain(|&watcher| watcher as usize != guard);
                }
                *duty = self.witnesses.seen_by(&moved);
                for &other in duty.iter() {
                    watchers[other as usize].push(guard as u32);
                }
                self.guards[guard] = moved;
            }
        }
        Ok(!unseen.is_empty() && watchers.iter().all(|watchers| !watchers.is_empty()))
    }

    fn guard_seeing_all(&mut self, wanted: &[u32]) -> Result<Option<PointView>, Error> {
        let Some(place) = self.witnesses.place_seeing(wanted, &mut self.rng) else { return Ok(None) };
        let guard = PointView::new(self.floor, place)?;
        let sees_all = wanted.iter().all(|&id| guard.view.holds(self.witnesses.get(id)));
        Ok(sees_all.then_some(guard))
    }
}
