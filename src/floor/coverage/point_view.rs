//! What a point sees, from the cones of the triangular expansion.

use super::view::{Patch, View};
use crate::floor::prepared::{Cone, Prepared, Tracer, Viewer};
use crate::geometry::{Error, Point, Segment};

/// A point's view, with what the guard solver needs to know of it.
#[derive(Clone, Debug, Default)]
pub(crate) struct PointView {
    pub eye: Point,
    pub view: View,
    /// The triangles that hold the eye.
    pub homes: Vec<usize>,
    /// The indices of the walls of which it sees some length, and of the corners that it sees.
    pub walls: Vec<usize>,
    pub corners: Vec<usize>,
    /// A sight line touches two corners, or the eye is on the boundary. Then the lists above may
    /// miss what is seen along a needle.
    pub is_degenerate: bool,
}

struct Recorder<F> {
    seen: PointView,
    tracer: Tracer<F>,
    corner_count: usize,
}

impl<F: FnMut(Point)> Viewer for Recorder<F> {
    fn home(&mut self, triangle: usize) {
        self.seen.homes.push(triangle);
        self.seen.view.patches.push(Patch { triangle, limits: [None; 3] });
    }

    fn enter(&mut self, triangle: usize, Cone { right, left }: Cone) {
        let limits = [Some(Segment::new(self.seen.eye, right)), Some(Segment::new(left, self.seen.eye)), None];
        self.seen.view.patches.push(Patch { triangle, limits });
    }

    fn graze(&mut self) {
        self.seen.is_degenerate = true;
    }

    fn wall(&mut self, index: usize, wall: Segment, cone: Option<Cone>) {
        self.tracer.wall(index, wall, cone);
        self.seen.walls.push(index);
        self.seen.is_degenerate |= cone.is_none();
        let Some(cone) = cone else { return };
        if cone.right == wall.start {
            self.seen.corners.push(index);
        }
        if cone.left == wall.end {
            self.seen.corners.push((index + 1) % self.corner_count);
        }
    }
}

impl PointView {
    pub fn new(prepared: &Prepared, eye: Point) -> Result<Self, Error> {
        let mut ring = Vec::new();
        let seen = Self { eye, ..Self::default() };
        let tracer = Tracer::new(eye, |corner| ring.push(corner));
        let mut recorder = Recorder { seen, tracer, corner_count: prepared.floor.corners.len() };
        prepared.expand(eye, &mut recorder)?;
        let Recorder { mut seen, tracer, .. } = recorder;
        tracer.finish();
        seen.view.ring = ring;
        for patch in &mut seen.view.patches {
            patch.drop_idle_limits(prepared.floor.points(patch.triangle));
        }
        seen.view.patches.sort_unstable_by_key(|patch| patch.triangle);
        Ok(seen)
    }
}

impl Prepared {
    /// Whether a point is in line with no two corners that it sees, so that no needle reaches it.
    pub(crate) fn is_generic(&self, point: Point) -> bool {
        PointView::new(self, point).is_ok_and(|seen| !seen.is_degenerate)
    }
}

impl View {
    /// What a guard sees. A point guard is a segment of no length.
    pub fn of_guard(prepared: &Prepared, guard: Segment) -> Result<Self, Error> {
        if guard.start == guard.end {
            PointView::new(prepared, guard.start).map(|seen| seen.view)
        } else {
            Self::of_segment(&prepared.floor, guard)
        }
    }

    /// Whether another point is in this view, which is closed.
    pub fn holds(&self, other: &PointView) -> bool {
        other.homes.iter().any(|&home| self.patch(home).is_some_and(|patch| patch.holds(other.eye)))
    }
}
