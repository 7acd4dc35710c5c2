//! A floor cut into triangles, with what it takes to find a point among them and to walk from one to the next.

mod cells;
mod cut;
pub(crate) mod delaunay;
mod entries;
mod locator;
mod sight;
mod surroundings;
mod triangulate;

pub(super) use cells::{Cell, Exit, FAR_CORNERS};
pub(super) use cut::{FreeSide, FreeTriangle};
pub(super) use entries::{Beyond, Entry};
pub(super) use surroundings::{RimSide, Surroundings};

use super::region::{Boundary, WallId};
use crate::geometry::{Point, Segment, Side};
use crate::plane::{self, Bounds};
use locator::Locator;

/// Triangles are neighbours only across open sides, so whatever moves from triangle to triangle
/// cannot pass between walls that touch.
#[derive(Default)]
pub(crate) struct Mesh {
    /// Each starts a wall, or a piece of a wall that another ring touches. Where rings touch, each
    /// wedge of floor has a corner of its own.
    pub corners: Vec<Point>,
    /// For each corner, the corner at which its wall ends.
    pub ends: Vec<u32>,
    /// For each corner, the index of its whole wall among the rings' walls, or among those of the cut.
    pub whole_walls: Vec<u32>,
    /// For each corner, the side that its wall is.
    pub wall_sides: Vec<Edge>,
    /// Each comes after the one across its side 0. In a simple polygon they form a tree.
    pub triangles: Vec<Triangle>,
    /// The corners at which rings touch, in the order of their points and then counterclockwise.
    touching: Vec<u32>,
    /// Three for each triangle, in the order of its sides.
    pub(super) entries: Vec<Entry>,
    /// One for each entry, or none at all on a floor that would not gain from them.
    pub(super) cells: Vec<Cell>,
    pub(super) bounds: Bounds,
    /// For each corner, the index of the ring that its wall belongs to.
    corner_rings: Vec<u32>,
    /// For each ring, the index of its first wall.
    first_walls: Vec<usize>,
    locator: Locator,
    pub(super) cut: Option<cut::Cut>,
}

/// Side k runs counterclockwise from corner k to the next.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Triangle {
    pub corners: [u32; 3],
    /// What lies across each side, unless it is a wall.
    pub across: [Option<Edge>; 3],
}

/// One side of one triangle.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Edge {
    pub triangle: u32,
    pub side: u8,
}

impl Edge {
    pub fn new(triangle: usize, side: usize) -> Self {
        Self { triangle: triangle as u32, side: side as u8 }
    }

    /// The side by which one of the mesh's entries leads in.
    pub fn of_entry(entry: usize) -> Self {
        Self::new(entry / 3, entry % 3)
    }

    /// The side that lies some steps counterclockwise in the same triangle.
    pub fn turned(self, steps: u8) -> Self {
        Self { side: (self.side + steps) % 3, ..self }
    }
}

impl Mesh {
    /// The corners of the wedges round a point where rings touch, counterclockwise. Elsewhere there are none.
    #[inline]
    pub fn wedges_at(&self, point: Point) -> &[u32] {
        let first = self.touching.partition_point(|&corner| self.corners[corner as usize] < point);
        let rest = &self.touching[first..];
        let is_at_point = |&corner: &u32| self.corners[corner as usize] == point;
        if rest.first().is_some_and(is_at_point) { &rest[..rest.partition_point(is_at_point)] } else { &[] }
    }

    /// The wall that starts at a corner.
    #[inline]
    pub fn wall(&self, corner: usize) -> Segment {
        Segment::new(self.corners[corner], self.corners[self.ends[corner] as usize])
    }

    /// The corner whose wall ends at this one.
    pub(super) fn corner_before(&self, corner: usize) -> usize {
        let mut edge = self.wall_sides[corner];
        while let Some(next) = self.across(edge.turned(2)) {
            edge = next;
        }
        self.corner(edge.turned(2))
    }

    /// The whole wall of which a piece starts at a corner.
    pub fn wall_id(&self, corner: usize) -> WallId {
        let index = self.whole_walls[corner] as usize;
        let ring = self.corner_rings[corner] as usize;
        WallId { hole: ring.checked_sub(1), corner: index - self.first_walls[ring] }
    }

    pub fn boundary_at(&self, corner: usize) -> Boundary {
        match &self.cut {
            Some(cut) => cut.walls[self.whole_walls[corner] as usize].boundary,
            None => Boundary::Wall(self.wall_id(corner)),
        }
    }

    /// The corners that start the pieces of one of the rings' walls.
    pub(super) fn pieces_of(&self, wall: usize) -> std::ops::Range<usize> {
        let first_of = |wall: usize| self.whole_walls.partition_point(|&whole| (whole as usize) < wall);
        first_of(wall)..first_of(wall + 1)
    }

    /// The corner at which a side starts.
    #[inline]
    pub fn corner(&self, edge: Edge) -> usize {
        self.triangles[edge.triangle as usize].corners[usize::from(edge.side)] as usize
    }

    #[inline]
    pub fn across(&self, edge: Edge) -> Option<Edge> {
        self.triangles[edge.triangle as usize].across[usize::from(edge.side)]
    }

    #[inline]
    pub fn segment(&self, edge: Edge) -> Segment {
        Segment::new(self.corners[self.corner(edge)], self.corners[self.corner(edge.turned(1))])
    }

    /// Whether a ray meets a side that faces its start.
    #[inline]
    pub fn is_on_ray(&self, edge: Edge, ray: Segment) -> bool {
        let side = self.segment(edge);
        ray.side(side.start) != Side::Left && ray.side(side.end) != Side::Right
    }

    pub fn holds(&self, triangle: usize, point: Point) -> bool {
        plane::walls(&self.points(triangle)).all(|side| side.side(point) != Side::Right)
    }

    #[inline]
    pub fn points(&self, triangle: usize) -> [Point; 3] {
        let [a, b, c] = self.triangles[triangle].corners;
        [self.corners[a as usize], self.corners[b as usize], self.corners[c as usize]]
    }
}
