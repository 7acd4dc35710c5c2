//! What a point sees, from the cones of the triangular expansion.

use super::view::{Patch, View};
use crate::cancel::Cancel;
use crate::floor::light::{Cone, Viewer};
use crate::floor::{Floor, Traffic};
use crate::geometry::{Error, Point, Segment};

const PATCHES_BETWEEN_CHECKS: usize = 1 << 14;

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

struct Recorder<'a> {
    seen: PointView,
    ends: &'a [u32],
    cancel: &'a Cancel,
    most_patches: usize,
    is_stopped: bool,
}

impl Viewer for Recorder<'_> {
    fn home(&mut self, triangle: usize) {
        self.seen.homes.push(triangle);
        self.seen.view.patches.push(Patch::whole(triangle));
    }

    fn enter(&mut self, triangle: usize, Cone { right, left }: Cone) {
        let limits = [Some(Segment::new(self.seen.eye, right)), Some(Segment::new(left, self.seen.eye)), None];
        self.seen.view.patches.push(Patch { triangle, limits });
        let count = self.seen.view.patches.len();
        if count.is_multiple_of(PATCHES_BETWEEN_CHECKS) {
            self.is_stopped |= count > self.most_patches || self.cancel.is_cancelled();
        }
    }

    fn wants(&self, _: Cone) -> bool {
        !self.is_stopped
    }

    fn graze(&mut self) {
        self.seen.is_degenerate = true;
    }

    fn wall(&mut self, index: usize, wall: Segment, cone: Option<Cone>) {
        self.seen.walls.push(index);
        self.seen.is_degenerate |= cone.is_none();
        let Some(cone) = cone else { return };
        if cone.right == wall.start {
            self.seen.corners.push(index);
        }
        if cone.left == wall.end {
            self.seen.corners.push(self.ends[index] as usize);
        }
    }
}

impl PointView {
    /// It is stopped if it is cancelled, or passes the floor's limit on patches. Obstacles must have been cut out.
    pub fn new(floor: &Floor, eye: Point) -> Result<Self, Error> {
        debug_assert!(!floor.obstructs(Traffic::Light));
        let mesh = floor.mesh();
        let mut recorder = Recorder {
            seen: Self { eye, ..Self::default() },
            ends: &mesh.ends,
            cancel: &floor.cancel,
            most_patches: mesh.triangles.len().saturating_add(floor.most_extra_patches),
            is_stopped: false,
        };
        mesh.expand(eye, &mut recorder)?;
        if recorder.is_stopped {
            return Err(Error::ViewStopped);
        }
        let mut seen = recorder.seen;
        for patch in &mut seen.view.patches {
            patch.drop_idle_limits(mesh.points(patch.triangle));
        }
        seen.view.patches.sort_unstable_by_key(|patch| patch.triangle);
        Ok(seen)
    }
}

impl Floor {
    /// Whether a point is in line with no two corners that it sees, so that no needle reaches it.
    pub(crate) fn is_generic(&self, point: Point) -> bool {
        PointView::new(self, point).is_ok_and(|seen| !seen.is_degenerate)
    }
}

impl View {
    /// Whether another point is in this view, which is closed.
    pub fn holds(&self, other: &PointView) -> bool {
        other.homes.iter().any(|&home| self.patches_in(home).iter().any(|patch| patch.holds(other.eye)))
    }
}
