//! The shortest path, by A* over the corners that jut into the floor. Each is linked to those that it sees.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Floor;
use crate::floor::budget::{Budget, Stopped, unwatched};
use crate::floor::light::{Beam, Beams, Needles, Onward};
use crate::floor::mesh::{Mesh, Surroundings};
use crate::floor::{Position, Route, Traffic};
use crate::geometry::{Error, Place, Point, Segment, Side, side_of};

impl Floor {
    /// The shortest path. It bends only on corners, so it strays only where obstacles were rounded. Lengths are compared in floating point.
    ///
    /// # Costs
    ///
    /// O(n) memory, and one view for each corner that is near enough to the way to be tried.
    ///
    /// # Errors
    ///
    /// [`Error::Outside`], [`Error::InCrate`] or [`Error::OutOfRange`] if the start or the goal is, [`Error::NoWay`], and
    /// [`Error::RouteStopped`] if it is [cancelled](Self::stopped_by).
    pub fn shortest_path<P: Position<S>, S>(&self, start: P, goal: P) -> Result<Route<P>, Error> {
        let path = self.path_past_obstacles(start.widened(), goal.widened(), Self::shortest_on_mesh)?;
        Ok(if path.len() > 2 || self.obstructs(Traffic::Travel) {
            Route::on(self, &path)
        } else {
            Route::inside(&path)
        })
    }

    fn shortest_on_mesh(&self, start: Point, goal: Point) -> Result<Vec<Point>, Error> {
        let mesh = self.mesh();
        let start = mesh.surroundings(start, Place::Start)?;
        let goal = mesh.surroundings(goal, Place::End)?;
        if let Some(path) = mesh.path_without_bends(&start, &goal) {
            return Ok(path);
        }
        let found = PathSearch::new(mesh, &goal).run(&start, &mut Budget::new(&self.cancel, &mut unwatched));
        // Both lie in one part of the floor.
        found.map_err(|Stopped| Error::RouteStopped { least_links: 2 })?.ok_or(Error::BrokenInvariant)
    }
}

/// The corners keep their indices, and the goal comes after them.
struct PathSearch<'a> {
    mesh: &'a Mesh,
    goal: &'a Surroundings,
    nodes: Vec<Node>,
    /// By the bits of the least possible length, which order as the lengths do.
    open: BinaryHeap<Reverse<(u64, usize)>>,
}

#[derive(Clone, Copy)]
struct Node {
    at: Point,
    /// Whether a shorter way to it would still matter.
    is_wanted: bool,
    distance: f64,
    /// `None` for the start.
    previous: Option<usize>,
}

impl<'a> PathSearch<'a> {
    fn new(mesh: &'a Mesh, goal: &'a Surroundings) -> Self {
        let node = |&at: &Point| Node { at, is_wanted: true, distance: f64::INFINITY, previous: None };
        let mut nodes: Vec<Node> = mesh.corners.iter().chain([&goal.point]).map(node).collect();
        for (corner, &end) in mesh.ends.iter().enumerate() {
            nodes[end as usize].is_wanted = juts_out(mesh.wall(corner), mesh.wall(end as usize));
        }
        Self { mesh, goal, nodes, open: BinaryHeap::new() }
    }

    /// `None` if no corner leads to the goal.
    fn run(&mut self, start: &Surroundings, budget: &mut Budget<'_>) -> Result<Option<Vec<Point>>, Stopped> {
        let mut beams = Beams::new(self.mesh, Needles::Followed);
        self.look_from(start, None, &mut beams, budget)?;
        while let Some(Reverse((_, index))) = self.open.pop() {
            if index == self.nodes.len() - 1 {
                return Ok(Some(self.path_from(start.point)));
            }
            if self.nodes[index].is_wanted {
                self.nodes[index].is_wanted = false;
                self.look_from(&self.mesh.wedge(index), Some(index), &mut beams, budget)?;
            }
        }
        Ok(None)
    }

    fn look_from(
        &mut self,
        eye: &Surroundings,
        source: Option<usize>,
        beams: &mut Beams<'_>,
        budget: &mut Budget<'_>,
    ) -> Result<(), Stopped> {
        for &home in &eye.homes {
            self.reach_into(home, &[], eye.point, source);
        }
        beams.send_from_point(eye, &mut |triangle, beam: Beam<'_>| {
            self.reach_into(triangle, &beam.limits(), eye.point, source);
            budget.spend(1).map(|()| Onward::Continue)
        })
    }

    fn reach_into(&mut self, triangle: usize, limits: &[Segment], eye: Point, source: Option<usize>) {
        let so_far = source.map_or(0.0, |source| self.nodes[source].distance);
        let corners = self.mesh.triangles[triangle].corners.map(|corner| corner as usize);
        let goal = self.goal.homes.contains(&triangle).then_some(self.nodes.len() - 1);
        for index in corners.into_iter().chain(goal) {
            let node = &mut self.nodes[index];
            let distance = so_far + eye.distance(node.at);
            if node.is_wanted
                && distance < node.distance
                && limits.iter().all(|limit| limit.side(node.at) != Side::Right)
            {
                node.distance = distance;
                node.previous = source;
                self.open.push(Reverse(((distance + node.at.distance(self.goal.point)).to_bits(), index)));
            }
        }
    }

    /// Leaves out the corners that the path runs straight through.
    fn path_from(&self, start: Point) -> Vec<Point> {
        let indices = std::iter::successors(Some(self.nodes.len() - 1), |&index| self.nodes[index].previous);
        let mut path: Vec<Point> = Vec::new();
        for point in indices.map(|index| self.nodes[index].at).chain([start]) {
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

/// For the corner between two walls. At the free end of a door, the second runs back along the first.
fn juts_out(before: Segment, after: Segment) -> bool {
    match before.side(after.end) {
        Side::Right => true,
        Side::On => (before.start < before.end) != (after.start < after.end),
        Side::Left => false,
    }
}
