//! Chooses bends that are floats, such that every link lies on the floor exactly.
//!
//! From the goal backwards, each bend is a point that sees the next, in what its own stage lit.

use super::overlap::{Aim, Overlap};
use super::window::{StagePatch, Window};
use crate::floor::light::{Beam, Beams, Needles, Onward};
use crate::floor::mesh::Mesh;
use crate::floor::position::Snap;
use crate::geometry::{Error, Place, Point, Segment};

/// At each bend: places with room, each lit from another window, and then places on a line.
const ROOMY_CHOICES: usize = 3;
const MOST_CHOICES: usize = 12;
/// How many bends may be tried, for each that the route has, before an aim is given up.
const TRIES_A_BEND: usize = 12;
/// A route of more bends than this is hardly changed by another last bend.
const MOST_BENDS_TO_VARY: usize = 8;

pub(super) struct Bends<'a> {
    pub mesh: &'a Mesh,
    pub start: Point,
    /// For each stage. The patches are in the order of their triangles.
    pub patches: &'a [Vec<StagePatch>],
    pub windows: &'a [Vec<Window>],
    pub snap: Snap,
}

impl Bends<'_> {
    /// A few paths that go different ways. There may be none, if the route is pinned to a line of no width.
    pub fn paths_to(&self, goal: Point) -> Result<Vec<Vec<Point>>, Error> {
        let last = self.patches.len() - 1;
        let wanted = if (1..MOST_BENDS_TO_VARY).contains(&last) { ROOMY_CHOICES } else { 1 };
        let mut paths = Vec::new();
        for aim in [Aim::Short, Aim::Deep, Aim::Middle] {
            for bend in self.choices(last, goal, aim)?.into_iter().rev() {
                if paths.len() < wanted {
                    paths.extend(self.path_back_from([goal, bend], aim)?);
                }
            }
            if !paths.is_empty() {
                break;
            }
        }
        Ok(paths)
    }

    /// A depth-first search. `untried` has the other choices for each bend of the path but the last.
    fn path_back_from(&self, tail: [Point; 2], aim: Aim) -> Result<Option<Vec<Point>>, Error> {
        let stages = self.patches.len();
        let mut path = tail.to_vec();
        let mut untried: Vec<Vec<Point>> = Vec::new();
        for _ in 0..TRIES_A_BEND * stages {
            if path.len() > stages {
                path.push(self.start);
                path.reverse();
                return Ok(Some(path));
            }
            untried.push(self.choices(stages - path.len(), path[path.len() - 1], aim)?);
            loop {
                let Some(choices) = untried.last_mut() else { return Ok(None) };
                if let Some(bend) = choices.pop() {
                    path.push(bend);
                    break;
                }
                untried.pop();
                path.pop();
            }
        }
        Ok(None)
    }

    /// Points that a stage lit and that see `next`. The best comes last.
    fn choices(&self, stage: usize, next: Point, aim: Aim) -> Result<Vec<Point>, Error> {
        let mut overlaps = self.overlaps(stage, next, aim)?;
        overlaps.sort_by(|one, other| one.is_thin.cmp(&other.is_thin).then(one.cost.total_cmp(&other.cost)));
        let mut choices = Vec::new();
        let mut sources = Vec::new();
        for overlap in overlaps {
            if choices.len() >= MOST_CHOICES || (overlap.is_thin && sources.len() == ROOMY_CHOICES) {
                break;
            }
            if !overlap.is_thin && (sources.len() == ROOMY_CHOICES || sources.contains(&overlap.source)) {
                continue;
            }
            // A bend on a touching point could slip through to its other side.
            let is_new = |point: &Point| *point != next && !self.mesh.is_divided_at(*point) && !choices.contains(point);
            let found: Vec<Point> = overlap.points(self.snap).into_iter().filter(is_new).collect();
            if !overlap.is_thin && !found.is_empty() {
                sources.push(overlap.source);
            }
            choices.extend(found);
        }
        choices.reverse();
        Ok(choices)
    }

    fn overlaps(&self, stage: usize, next: Point, aim: Aim) -> Result<Vec<Overlap>, Error> {
        let patches = &self.patches[stage];
        let mut overlaps = Vec::new();
        let mut add = |triangle: usize, cone: &[Segment]| {
            let first = patches.partition_point(|patch| patch.triangle < triangle);
            for patch in patches[first..].iter().take_while(|patch| patch.triangle == triangle) {
                let source = stage.checked_sub(1).map(|earlier| &self.windows[earlier][patch.source]);
                let (from, so_far) = source.map_or((self.start, 0.0), |window| (window.near_end, window.distance));
                let length = |bend: Point| so_far + from.distance(bend) + bend.distance(next);
                let cost = |bend: Point| if aim == Aim::Deep { -bend.distance(next) } else { length(bend) };
                let pull = aim.pull(self.patches.len());
                overlaps.extend(Overlap::new(self.mesh.points(triangle), patch, cone, pull, cost));
            }
        };
        let eye = self.mesh.surroundings(next, Place::End)?;
        for &home in &eye.homes {
            add(home, &[]);
        }
        Beams::new(self.mesh, Needles::Followed).send_from_point(&eye, &mut |triangle, beam: Beam<'_>| {
            add(triangle, &beam.limits());
            Ok::<_, Error>(Onward::Continue)
        })?;
        Ok(overlaps)
    }
}
