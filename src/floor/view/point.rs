//! A point's view, for speed: the expansion of `cones`, in two passes that leave the processor little to guess.
//!
//! The first finds which walls are seen between which corners, and the second turns those into points. One bound
//! on rounding serves the whole query, and whatever falls within it goes to the exact predicates.

use std::hint::{cold_path, select_unpredictable as select};

use smallvec::SmallVec;

use super::Sensor;
use crate::floor::mesh::{Beyond, Mesh, RimSide, Surroundings};
use crate::floor::position::snapped;
use crate::floor::{Floor, Position, Traffic};
use crate::geometry::output::DistinctCorners;
use crate::geometry::predicates::CROSS_ERROR;
use crate::geometry::segment::GLANCING_RATIO;
use crate::geometry::{Error, Place, Point, side_of};

/// The passes take turns, on this many walls at a time.
const BATCH: usize = 32;
/// A view that forks deeper than this allocates.
const USUAL_DEPTH: usize = 96;
const NO_CORNER: u32 = u32::MAX;

impl Floor {
    /// Streams the corners of the region that `eye` sees, counterclockwise. An eye on a point where
    /// rings touch sees every side, and the region passes through the eye between them.
    ///
    /// # Costs
    ///
    /// A step for each time that a cone enters a triangle: O(n) without holes and O(nh) with h of
    /// them, but far less where most of the floor is hidden. It allocates only where a view forks
    /// about 90 deep or more, or the eye stands on a corner of more than 8 triangles. Among shut doors and
    /// crates it costs what [`sense`](Self::sense) does, and allocates.
    ///
    /// # Errors
    ///
    /// [`Error::Outside`], [`Error::InCrate`] or [`Error::OutOfRange`], if the eye is.
    pub fn visibility<P: Position<S>, S>(&self, eye: P, mut emit: impl FnMut(P)) -> Result<(), Error> {
        if self.obstructs(Traffic::Light) {
            cold_path();
            self.sense(eye, Sensor::default())?.outline.into_iter().for_each(emit);
            return Ok(());
        }
        let mesh = self.mesh();
        let around = mesh.surroundings(eye.widened(), Place::Viewpoint)?;
        let mut corners = DistinctCorners::default();
        Fan::new(mesh, around.point).trace(&around, |batch| {
            // Rounded first as the caller will, so that no two come out the same.
            corners.extend(batch.iter().map(|&corner| snapped::<P, S>(corner)), |corner| emit(P::rounded_from(corner)));
        });
        if let Some(last) = corners.finish() {
            emit(P::rounded_from(last));
        }
        Ok(())
    }
}

/// A cone, by the corners of the mesh that bound it.
#[derive(Clone, Copy, Default)]
struct MeshCone {
    beyond: Beyond,
    right: u32,
    left: u32,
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

/// A corner of the view that is still to be worked out: where the ray through a corner meets a wall.
#[derive(Clone, Copy, Default)]
struct Shadow {
    place: u32,
    wall: u32,
    through: u32,
}

struct Fan<'a> {
    mesh: &'a Mesh,
    corners: &'a [Point],
    eye: Point,
    /// No rounded cross product of two offsets from the eye is wrong by this much.
    doubt: f64,
}

impl<'a> Fan<'a> {
    #[inline]
    pub fn new(mesh: &'a Mesh, eye: Point) -> Self {
        let size = mesh.bounds.size();
        Self { mesh, corners: &mesh.corners, eye, doubt: 4.0 * CROSS_ERROR * size.x * size.y }
    }

    /// Gives the corners counterclockwise, in batches. Rounding may repeat one.
    #[inline]
    pub fn trace(&self, around: &Surroundings, mut take: impl FnMut(&[Point])) {
        let mesh = self.mesh;
        let mut waiting = WaitingCones { cells: SmallVec::from_buf([MeshCone::default(); USUAL_DEPTH]), height: 0 };
        for &side in around.rim.iter().rev() {
            let (RimSide::Facing(edge) | RimSide::Underfoot(edge)) = side;
            waiting.make_room();
            waiting.cells[waiting.height] = MeshCone {
                beyond: Beyond::of(mesh, edge),
                right: mesh.corner(edge) as u32,
                left: mesh.corner(edge.turned(1)) as u32,
            };
            waiting.height += 1;
        }
        let mut seen = [MeshCone::default(); BATCH];
        let mut points = [Point::default(); 2 * BATCH];
        while waiting.height > 0 {
            waiting.make_room();
            let count = self.find_walls(&mut waiting, &mut seen);
            let written = self.write_corners(&seen[..count], &mut points);
            take(&points[..written]);
        }
    }

    #[inline(always)]
    fn offset(&self, corner: u32) -> Point {
        self.corners[corner as usize] - self.eye
    }

    /// Follows cones to their walls, until the batch or the stack is full.
    ///
    /// Invariant: each cone has width, and passes whole through the side that leads to its `beyond`.
    #[inline(never)]
    fn find_walls(&self, waiting: &mut WaitingCones, seen: &mut [MeshCone; BATCH]) -> usize {
        let entries = &self.mesh.entries[..];
        let stack = &mut waiting.cells[..];
        let mut height = waiting.height;
        let mut count = 0;
        'cones: while count < BATCH && height > 0 {
            height -= 1;
            let mut cone = stack[height];
            let right = self.offset(cone.right);
            let mut left = self.offset(cone.left);
            while let Some(index) = cone.beyond.entry() {
                let entry = &entries[index];
                let apex = entry.apex - self.eye;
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

    /// Every place is written, and a count moves on only where the place is needed.
    #[inline(never)]
    fn write_corners(&self, seen: &[MeshCone], points: &mut [Point; 2 * BATCH]) -> usize {
        let ends = &self.mesh.ends[..];
        let mut shadows = [Shadow::default(); 2 * BATCH];
        let mut cast = 0;
        let mut count = 0;
        // The end of the wall before, if that was seen.
        let mut joint = NO_CORNER;
        for cone in seen {
            let wall = cone.beyond.index() as u32;
            let end = ends[wall as usize];
            let [first, last] = [self.corners[cone.right as usize], self.corners[cone.left as usize]];

            points[count % points.len()] = first;
            shadows[cast % shadows.len()] = Shadow { place: count as u32, wall, through: cone.right };
            cast += usize::from(cone.right != wall);
            count += usize::from((cone.right != wall) | (joint != wall));

            points[count % points.len()] = last;
            shadows[cast % shadows.len()] = Shadow { place: count as u32, wall, through: cone.left };
            cast += usize::from(cone.left != end);
            count += 1;
            joint = select(cone.left == end, end, NO_CORNER);
        }
        for &Shadow { place, wall, through } in &shadows[..cast] {
            points[place as usize] = self.shadow(through, wall, ends[wall as usize]);
        }
        count
    }

    /// What `Segment::meeting` gives for the ray through a corner.
    #[inline(always)]
    fn shadow(&self, through: u32, start: u32, end: u32) -> Point {
        let corner = |index: u32| self.corners[index as usize];
        let ray = self.offset(through);
        let from_start = ray.cross(self.offset(start)).abs();
        let from_end = ray.cross(self.offset(end)).abs();
        let whole = from_start + from_end;
        let least = if from_start < from_end { from_start } else { from_end };
        let head_on = ray.taxicab_length() * (corner(end) - corner(start)).taxicab_length();
        if least <= self.doubt || from_start == from_end || whole * GLANCING_RATIO <= head_on {
            cold_path();
            return self.mesh.wall(start as usize).meeting(self.eye, corner(through));
        }
        let near = select(from_start < from_end, start, end);
        let far = select(from_start < from_end, end, start);
        corner(near).lerp(corner(far), least / whole)
    }
}
