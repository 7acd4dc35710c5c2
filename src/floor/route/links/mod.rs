//! A path with the fewest links among holes, by staged illumination.
//!
//! Stage 1 is the start's view. Each later stage shines from the windows of the one before, into
//! the part of the dark that holds the goal.
//!
//! Invariant: after stage k, no path of k links reaches any of the dark that is kept.

mod bends;
mod dark;
mod overlap;
mod shorten;
mod stage;
mod window;

use std::ops::ControlFlow;

use super::Floor;
use crate::cancel::Progress;
use crate::floor::budget::{Budget, Stopped, Watch, unwatched};
use crate::floor::light::{Beam, Beams, Needles, Onward};
use crate::floor::mesh::{Mesh, Surroundings};
use crate::floor::position::{Snap, snapped};
use crate::floor::{Position, Route};
use crate::geometry::{Error, Place, Point, Segment, Side};
use crate::plane::path_length;
use bends::Bends;
use dark::Dark;
use shorten::shorten;
use stage::Stage;
use window::{StagePatch, Window};

/// Finding the goal's part of the dark takes O(n) time. It waits until the beams have done about as
/// much work, so that a route of many short links does not pay that for each.
const TRIANGLES_FLOODED_A_STEP: u64 = 8;

impl Floor {
    /// A path with the fewest straight links. Among those it is a short one, though not always the shortest.
    ///
    /// It never has more links than the exact minimum, ties and lines of no width included. It has
    /// fewer only where moving the end of a window by a rounding saves a link. Every link lies on
    /// the floor exactly, unless [`Route::strays`] says otherwise.
    ///
    /// # Costs
    ///
    /// O(n) time and memory, and a step for each time that a beam enters a triangle.
    /// The problem is 3SUM-hard; [`stopped_by`](Self::stopped_by) limits the wait.
    ///
    /// # Errors
    ///
    /// [`Error::Outside`], [`Error::InCrate`] or [`Error::OutOfRange`] if the start or the goal is, [`Error::NoWay`], and
    /// [`Error::RouteStopped`] if it is cancelled, or would take more than about 1 GB.
    pub fn link_route<P: Position<S>, S>(&self, start: P, goal: P) -> Result<Route<P>, Error> {
        self.link_route_watched(start, goal, unwatched)
    }

    /// [`link_route`](Self::link_route), which calls `watch` every few milliseconds.
    ///
    /// # Errors
    ///
    /// Also [`Error::RouteStopped`], if `watch` breaks. It says how many links are proved to be needed.
    pub fn link_route_watched<P: Position<S>, S>(
        &self,
        start: P,
        goal: P,
        mut watch: impl FnMut(Progress) -> ControlFlow<()>,
    ) -> Result<Route<P>, Error> {
        let search = |floor: &Self, start, goal| floor.short_link_path(start, goal, snapped::<P, S>, &mut watch);
        let path = self.path_past_obstacles(start.widened(), goal.widened(), search)?;
        Ok(Route::on(self, &path))
    }

    /// A short route with as many links as a path from [`link_path`](crate::link_path) has.
    pub(crate) fn tidied_route(&self, mut streamed: Vec<Point>) -> Result<Route<Point>, Error> {
        let [start, goal] = [streamed[0], streamed[streamed.len() - 1]];
        match self.link_route(start, goal) {
            Ok(route) if route.path.len() == streamed.len() && !route.strays => return Ok(route),
            // The two methods round differently, and the streamed path needs no memory.
            Ok(_) | Err(Error::RouteStopped { .. }) => {}
            Err(error) => return Err(error),
        }
        shorten(self.mesh(), &mut streamed, std::convert::identity);
        Ok(Route::on(self, &streamed))
    }

    fn short_link_path(&self, start: Point, goal: Point, snap: Snap, watch: Watch<'_>) -> Result<Vec<Point>, Error> {
        let mesh = self.mesh();
        let start = mesh.surroundings(start, Place::Start)?;
        let goal = mesh.surroundings(goal, Place::End)?;
        if let Some(path) = mesh.path_without_bends(&start, &goal) {
            return Ok(path);
        }
        let mut budget = Budget::new(&self.cancel, watch);
        let mut light = Illumination::new(mesh, &start, &goal);
        let found = light.run(&mut budget);
        let along_windows =
            found.map_err(|Stopped| Error::RouteStopped { least_links: budget.progress.least_links })?;
        // Both lie in one part of the floor, so the dark always has a window.
        let along_windows = along_windows.ok_or(Error::BrokenInvariant)?;

        let bends = Bends { mesh, start: start.point, patches: &light.patches, windows: &light.windows, snap };
        let mut paths = bends.paths_to(goal.point)?;
        for path in &mut paths {
            shorten(mesh, path, snap);
        }
        let shortest = paths.into_iter().min_by(|one, other| path_length(one).total_cmp(&path_length(other)));
        Ok(shortest.unwrap_or_else(|| {
            let mut path: Vec<Point> = along_windows.into_iter().map(snap).collect();
            shorten(mesh, &mut path, snap);
            path
        }))
    }
}

struct Illumination<'a> {
    mesh: &'a Mesh,
    start: &'a Surroundings,
    goal: &'a Surroundings,
    beams: Beams<'a>,
    /// For each stage so far, its windows, nearest to the start first.
    windows: Vec<Vec<Window>>,
    /// For each stage so far, in the order of their triangles.
    patches: Vec<Vec<StagePatch>>,
}

/// The last bend of a path, on a window of the latest stage.
struct Arrival {
    window: usize,
    bend: Point,
}

/// Why a look for the goal ends early.
enum Halt {
    Arrived(Point),
    Stopped,
}

impl<'a> Illumination<'a> {
    fn new(mesh: &'a Mesh, start: &'a Surroundings, goal: &'a Surroundings) -> Self {
        Self { mesh, start, goal, beams: Beams::new(mesh, Needles::Followed), windows: Vec::new(), patches: Vec::new() }
    }

    /// The start does not see the goal. `None` if a stage leaves no window for the next.
    fn run(&mut self, budget: &mut Budget<'_>) -> Result<Option<Vec<Point>>, Stopped> {
        budget.progress.least_links = 2;
        let is_seen_by_goal = self.triangles_seen_by_goal(budget)?;
        let mut dark = Dark::everywhere(self.mesh);
        let steps_between_floods = self.mesh.triangles.len() as u64 / TRIANGLES_FLOODED_A_STEP;
        let mut next_flood = 0;
        loop {
            let mut stage = Stage::new(self.mesh, &mut dark, budget);
            match self.windows.last() {
                None => stage.shine_from_point(self.start, &mut self.beams)?,
                Some(windows) => stage.shine_from_windows(windows, &mut self.beams)?,
            }
            let mut patches = stage.finish();
            if budget.progress.steps >= next_flood {
                dark.keep_part_with(self.mesh, self.goal);
                next_flood = budget.progress.steps + steps_between_floods;
            }
            let previous = self.windows.last().map_or(&[][..], Vec::as_slice);
            let windows = window::bordering(self.mesh, &dark, &patches, previous, self.start.point);
            if windows.is_empty() {
                return Ok(None);
            }
            self.windows.push(windows);
            patches.sort_by_key(|patch| patch.triangle);
            self.patches.push(patches);
            if let Some(arrival) = self.look_for_goal(&is_seen_by_goal, budget)? {
                return Ok(Some(self.path_along_windows(&arrival)));
            }
            budget.progress.least_links += 1;
        }
    }

    fn triangles_seen_by_goal(&mut self, budget: &mut Budget<'_>) -> Result<Vec<bool>, Stopped> {
        let mut is_seen = vec![false; self.mesh.triangles.len()];
        for &home in &self.goal.homes {
            is_seen[home] = true;
        }
        self.beams.send_from_point(self.goal, &mut |triangle, _| {
            is_seen[triangle] = true;
            budget.spend(1).map(|()| Onward::Continue)
        })?;
        Ok(is_seen)
    }

    /// The next stage, but only in the triangles through which a line can come to the goal.
    fn look_for_goal(&mut self, is_seen_by_goal: &[bool], budget: &mut Budget<'_>) -> Result<Option<Arrival>, Stopped> {
        let mesh = self.mesh;
        let goal = self.goal;
        for (index, window) in self.windows[self.windows.len() - 1].iter().enumerate() {
            let chord = &window.chord;
            if let Some(&home) = chord.triangles.iter().find(|triangle| goal.homes.contains(triangle)) {
                return Ok(Some(Arrival { window: index, bend: window.point_in(mesh.points(home)) }));
            }
            if !chord.triangles.iter().any(|&triangle| is_seen_by_goal[triangle]) {
                continue;
            }
            let mut visit = |triangle: usize, beam: Beam<'_>| {
                budget.spend(1).map_err(|Stopped| Halt::Stopped)?;
                if !is_seen_by_goal[triangle] {
                    return Ok(Onward::Stop);
                }
                if goal.homes.contains(&triangle)
                    && beam.limits().iter().all(|limit| limit.side(goal.point) != Side::Right)
                {
                    return Err(Halt::Arrived(window.bend_onto(beam.line_to(goal.point))));
                }
                Ok(Onward::Continue)
            };
            match chord.shine(mesh, &mut self.beams, &mut visit) {
                Ok(()) => {}
                Err(Halt::Arrived(bend)) => return Ok(Some(Arrival { window: index, bend })),
                Err(Halt::Stopped) => return Err(Stopped),
            }
        }
        Ok(None)
    }

    /// Each window lies on a line of sight from a window of the stage before.
    fn path_along_windows(&self, arrival: &Arrival) -> Vec<Point> {
        let mut path = vec![self.goal.point, arrival.bend];
        let mut window = &self.windows[self.windows.len() - 1][arrival.window];
        for earlier in self.windows.iter().rev().skip(1) {
            let line: Segment = window.chord.line;
            window = &earlier[window.source];
            path.push(window.bend_onto(line));
        }
        path.push(self.start.point);
        path.reverse();
        path
    }
}
