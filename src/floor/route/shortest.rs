//! The shortest path, by A* over the tangents between corners.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Floor;
use super::pivot::Pivot;
use super::tangents::{OpenCone, Outlook, TangentTable};
use crate::floor::budget::{Budget, Stopped, unwatched};
use crate::floor::mesh::{Mesh, Surroundings};
use crate::floor::{Position, Route, Traffic};
use crate::geometry::{Error, Place, Point, Side, side_of};

impl Floor {
    /// The shortest path. It bends only on corners, so it strays only where obstacles were rounded. Lengths are compared in floating point.
    ///
    /// # Costs
    ///
    /// A view from each end, and a step for each tangent of each corner that is tried. Memory is O(n), and at most a
    /// few words for each step. The first path to try a corner finds its tangents, with part of a view, and the floor
    /// keeps them.
    ///
    /// # Errors
    ///
    /// [`Error::Outside`], [`Error::InCrate`] or [`Error::OutOfRange`] if the start or the goal is, [`Error::NoWay`], and
    /// [`Error::RouteStopped`] if it is [cancelled](Self::stopped_by).
    pub fn shortest_path<P: Position<S>, S>(&self, start: P, goal: P) -> Result<Route<P>, Error> {
        let path = self.path_past_obstacles(start.widened(), goal.widened(), Self::shortest_on_mesh)?;
        Ok(if self.obstructs(Traffic::Travel) { Route::on(self, &path) } else { Route::inside(&path) })
    }

    fn shortest_on_mesh(&self, start: Point, goal: Point) -> Result<Vec<Point>, Error> {
        let mesh = self.mesh();
        let start = mesh.surroundings(start, Place::Start)?;
        let goal = mesh.surroundings(goal, Place::End)?;
        if let Some(path) = mesh.path_without_bends(&start, &goal) {
            return Ok(path);
        }
        let table = self.shared.tangents.get_or_init(|| TangentTable::new(mesh));
        let found = PathSearch::new(mesh, table, &goal).run(&start, &mut Budget::new(&self.cancel, &mut unwatched));
        // Both lie in one part of the floor.
        found.map_err(|Stopped| Error::RouteStopped { least_links: 2 })?.ok_or(Error::BrokenInvariant)
    }
}

struct PathSearch<'a> {
    mesh: &'a Mesh,
    table: &'a TangentTable,
    goal: Point,
    /// For each pivot. Most are never visited, and share `NO_VISIT`.
    visit_of: Vec<VisitId>,
    visits: Vec<Visit>,
    /// Each with the visit whose pivot it spreads from.
    cones: Vec<(VisitId, OpenCone)>,
    /// By the bits of the least length of a whole path, which order as the lengths do.
    open: BinaryHeap<Reverse<(u64, Lead)>>,
    /// The length of the best whole path so far.
    bound: f64,
    /// Its last bend.
    best: Option<VisitId>,
}

/// An index among the visits. It is a plain number, since a table of zeros costs nothing until it is touched.
type VisitId = u32;
const NO_VISIT: VisitId = 0;

/// Something to follow up.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Lead {
    Pivot(VisitId),
    Cone(u32),
}

#[derive(Clone, Copy)]
struct Visit {
    pivot: Pivot,
    /// `NO_VISIT` for the first bend of a path.
    previous: VisitId,
    from_start: f64,
    sees_goal: bool,
    is_closed: bool,
}

impl<'a> PathSearch<'a> {
    fn new(mesh: &'a Mesh, table: &'a TangentTable, goal: &Surroundings) -> Self {
        let mut visits = Vec::with_capacity(256);
        visits.push(Visit {
            pivot: Pivot::default(),
            previous: NO_VISIT,
            from_start: f64::INFINITY,
            sees_goal: false,
            is_closed: false,
        });
        let mut search = Self {
            mesh,
            table,
            goal: goal.point,
            visit_of: vec![NO_VISIT; Pivot::count(mesh)],
            visits,
            cones: Vec::new(),
            open: BinaryHeap::with_capacity(64),
            bound: f64::INFINITY,
            best: None,
        };
        mesh.grazed_from(goal, |pivot| {
            let id = search.visit(pivot.reversed());
            search.visits[id as usize].sees_goal = true;
        });
        search
    }

    /// `None` if no corner leads to the goal.
    fn run(&mut self, start: &Surroundings, budget: &mut Budget<'_>) -> Result<Option<Vec<Point>>, Stopped> {
        let mesh = self.mesh;
        budget.spend(1)?;
        mesh.grazed_from(start, |pivot| self.reach(pivot, start.point.distance(self.place(pivot)), NO_VISIT));
        let mut scratch = Outlook::default();
        // Invariant: a path that beats the best so far follows some lead in `open`, and is no shorter than its key.
        while let Some(Reverse((least, lead))) = self.open.pop()
            && f64::from_bits(least) < self.bound
        {
            let (from, outlook) = match lead {
                Lead::Pivot(id) => {
                    let visit = &mut self.visits[id as usize];
                    if visit.is_closed {
                        continue;
                    }
                    visit.is_closed = true;
                    (id, self.table.outlook(mesh, visit.pivot, &mut scratch))
                }
                Lead::Cone(index) => {
                    let (id, cone) = self.cones[index as usize];
                    mesh.look_further(self.visits[id as usize].pivot, cone, &mut scratch);
                    (id, &scratch)
                }
            };
            budget.spend(1 + outlook.tangents.len() + outlook.open_cones.len())?;
            self.follow(from, outlook);
        }
        Ok(self.best.map(|last| self.path_through(last, start.point)))
    }

    #[inline]
    fn follow(&mut self, from: VisitId, outlook: &Outlook) {
        let Visit { pivot, from_start, .. } = self.visits[from as usize];
        for tangent in &outlook.tangents {
            self.reach(tangent.to, from_start + tangent.length, from);
        }
        for &cone in &outlook.open_cones {
            let least = from_start + cone.least_way(self.place(pivot), self.goal);
            if least < self.bound {
                self.open.push(Reverse((least.to_bits(), Lead::Cone(self.cones.len() as u32))));
                self.cones.push((from, cone));
            }
        }
    }

    #[inline]
    fn place(&self, pivot: Pivot) -> Point {
        self.mesh.corners[pivot.corner()]
    }

    #[inline]
    fn visit(&mut self, pivot: Pivot) -> VisitId {
        if self.visit_of[pivot.index()] == NO_VISIT {
            self.visit_of[pivot.index()] = self.visits.len() as VisitId;
            self.visits.push(Visit { pivot, ..self.visits[NO_VISIT as usize] });
        }
        self.visit_of[pivot.index()]
    }

    #[inline(always)]
    fn reach(&mut self, pivot: Pivot, from_start: f64, previous: VisitId) {
        let known = &self.visits[self.visit_of[pivot.index()] as usize];
        let least = from_start + self.place(pivot).distance(self.goal);
        if (from_start >= known.from_start) | (least >= self.bound) | known.is_closed {
            return;
        }
        let id = self.visit(pivot);
        let visit = &mut self.visits[id as usize];
        visit.from_start = from_start;
        visit.previous = previous;
        if visit.sees_goal {
            self.bound = least;
            self.best = Some(id);
        } else {
            self.open.push(Reverse((least.to_bits(), Lead::Pivot(id))));
        }
    }

    /// Leaves out the corners that the path runs straight through.
    fn path_through(&self, last: VisitId, start: Point) -> Vec<Point> {
        let before = |visit: &&Visit| (visit.previous != NO_VISIT).then(|| &self.visits[visit.previous as usize]);
        let bends = std::iter::successors(Some(&self.visits[last as usize]), before);
        let mut path = vec![self.goal];
        for point in bends.map(|visit| self.place(visit.pivot)).chain([start]) {
            if matches!(path[..], [.., before, last] if side_of(before, last, point) == Side::On)
                || path.last() == Some(&point)
            {
                path.pop();
            }
            path.push(point);
        }
        path.reverse();
        path
    }
}
