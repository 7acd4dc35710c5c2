//! The expansion of `cones`, for speed: it finds which walls are seen between which corners, and nothing else.
//!
//! One bound on rounding serves the whole query, and whatever falls within it goes to the exact predicates.

use std::hint::cold_path;

use smallvec::SmallVec;

use crate::floor::mesh::{Beyond, Mesh, RimSide, Surroundings};
use crate::geometry::predicates::CROSS_ERROR;
use crate::geometry::{Point, side_of};

/// The walls are handed on this many at a time.
pub(in crate::floor) const BATCH: usize = 32;
/// A view that forks deeper than this allocates.
const USUAL_DEPTH: usize = 96;

/// A cone, by the corners of the mesh that bound it.
#[derive(Clone, Copy, Default)]
pub(in crate::floor) struct MeshCone {
    pub beyond: Beyond,
    pub right: u32,
    pub left: u32,
}

impl Mesh {
    /// One for each side round a point, counterclockwise.
    #[inline]
    pub(in crate::floor) fn cones_round(&self, around: &Surroundings) -> impl DoubleEndedIterator<Item = MeshCone> {
        around.rim.iter().map(|&(RimSide::Facing(edge) | RimSide::Underfoot(edge))| MeshCone {
            beyond: Beyond::of(self, edge),
            right: self.corner(edge) as u32,
            left: self.corner(edge.turned(1)) as u32,
        })
    }
}

/// Which part of a view is looked at.
pub(in crate::floor) trait Scope: Copy {
    /// A cone that is not wanted is dropped, with all that it would see.
    fn wants(self, cone: MeshCone) -> bool;
    /// Whether a cone ends short of a triangle, whose far corner has this offset from the eye.
    fn halts_before(self, apex: Point) -> bool;
}

#[derive(Clone, Copy)]
pub(in crate::floor) struct WholeView;

impl Scope for WholeView {
    #[inline(always)]
    fn wants(self, _: MeshCone) -> bool {
        true
    }

    #[inline(always)]
    fn halts_before(self, _: Point) -> bool {
        false
    }
}

/// The left halves of split cones, which wait for the right halves to finish.
struct WaitingCones {
    cells: SmallVec<[MeshCone; USUAL_DEPTH]>,
    height: usize,
}

impl WaitingCones {
    #[inline(always)]
    fn make_room(&mut self) {
        if self.height + 2 > self.cells.len() {
            self.cells.resize(2 * self.cells.len(), MeshCone::default());
        }
    }
}

pub(in crate::floor) struct Fan<'a> {
    pub mesh: &'a Mesh,
    pub corners: &'a [Point],
    pub eye: Point,
    /// No rounded cross product of two offsets from the eye is wrong by this much.
    pub doubt: f64,
}

impl<'a> Fan<'a> {
    #[inline]
    pub fn new(mesh: &'a Mesh, eye: Point) -> Self {
        let size = mesh.bounds.size();
        Self { mesh, corners: &mesh.corners, eye, doubt: 4.0 * CROSS_ERROR * size.x * size.y }
    }

    /// Follows cones, which come counterclockwise, and gives their parts in that order as they end.
    #[inline]
    pub fn trace(
        &self,
        cones: impl DoubleEndedIterator<Item = MeshCone>,
        scope: impl Scope,
        mut take: impl FnMut(&[MeshCone]),
    ) {
        let mut waiting = WaitingCones { cells: SmallVec::from_buf([MeshCone::default(); USUAL_DEPTH]), height: 0 };
        for cone in cones.rev() {
            waiting.make_room();
            waiting.cells[waiting.height] = cone;
            waiting.height += 1;
        }
        let mut seen = [MeshCone::default(); BATCH];
        while waiting.height > 0 {
            waiting.make_room();
            let count = self.find_walls(&mut waiting, &mut seen, scope);
            take(&seen[..count]);
        }
    }

    #[inline(always)]
    pub fn offset(&self, corner: u32) -> Point {
        self.corners[corner as usize] - self.eye
    }

    /// Follows cones to their walls, until the batch or the stack is full.
    ///
    /// Invariant: each cone has width, and passes whole through the side that leads to its `beyond`.
    #[inline(never)]
    fn find_walls(&self, waiting: &mut WaitingCones, seen: &mut [MeshCone; BATCH], scope: impl Scope) -> usize {
        let entries = &self.mesh.entries[..];
        let stack = &mut waiting.cells[..];
        let mut height = waiting.height;
        let mut count = 0;
        'cones: while count < BATCH && height > 0 {
            height -= 1;
            let mut cone = stack[height];
            if !scope.wants(cone) {
                continue;
            }
            let right = self.offset(cone.right);
            let mut left = self.offset(cone.left);
            while let Some(entry) = cone.beyond.among(entries) {
                let apex = entry.apex - self.eye;
                if scope.halts_before(apex) {
                    break;
                }
                let mut past_right = right.cross(apex);
                if past_right < -self.doubt {
                    cone.beyond = entry.left;
                    continue;
                }
                let mut short_of_left = apex.cross(left);
                if short_of_left < -self.doubt {
                    cone.beyond = entry.right;
                    continue;
                }
                if past_right <= self.doubt || short_of_left <= self.doubt {
                    cold_path();
                    [past_right, short_of_left] = self.exact_signs(cone, entry.apex);
                    if past_right <= 0.0 || short_of_left <= 0.0 {
                        cone.beyond = if past_right > 0.0 { entry.right } else { entry.left };
                        continue;
                    }
                }
                if height + 1 >= stack.len() {
                    cold_path();
                    stack[height] = cone;
                    height += 1;
                    break 'cones;
                }
                stack[height] = MeshCone { beyond: entry.left, right: entry.apex_corner, left: cone.left };
                height += 1;
                cone.beyond = entry.right;
                cone.left = entry.apex_corner;
                left = apex;
                if !scope.wants(cone) {
                    continue 'cones;
                }
            }
            seen[count] = cone;
            count += 1;
        }
        waiting.height = height;
        count
    }

    #[cold]
    fn exact_signs(&self, cone: MeshCone, apex: Point) -> [f64; 2] {
        let [right, left] = [cone.right, cone.left].map(|corner| self.corners[corner as usize]);
        [side_of(self.eye, right, apex), side_of(self.eye, apex, left)].map(|side| side.sign() as f64)
    }
}
