//! The triangulation, laid out for lines of sight that run from triangle to triangle.

use super::{Edge, Mesh};
use crate::geometry::{Point, Segment, Side};

/// All that is needed on entering a triangle by one side, in half a cache line.
#[derive(Clone, Copy)]
#[repr(align(32))]
pub(crate) struct Entry {
    pub apex: Point,
    pub apex_corner: u32,
    pub right: Beyond,
    pub left: Beyond,
}

impl Entry {
    /// Adds the side by which a ray leaves, or both if it grazes the apex.
    #[inline]
    pub fn pass(&self, ray: Segment, onward: &mut impl Extend<Beyond>) {
        match ray.side(self.apex) {
            Side::Left => onward.extend([self.right]),
            Side::Right => onward.extend([self.left]),
            Side::On => onward.extend([self.right, self.left]),
        }
    }
}

/// What lies across a side: an entry's index, or a wall's with the top bit set.
#[derive(Clone, Copy, Default)]
pub(crate) struct Beyond(u32);

const WALL_BIT: u32 = 1 << 31;

impl Beyond {
    #[inline]
    pub fn of(mesh: &Mesh, edge: Edge) -> Self {
        match mesh.across(edge) {
            Some(twin) => Self(3 * twin.triangle + u32::from(twin.side)),
            None => Self(mesh.corner(edge) as u32 | WALL_BIT),
        }
    }

    /// The entry's index, unless this is a wall. A third of it is the triangle's.
    #[inline(always)]
    pub fn entry(self) -> Option<usize> {
        (self.0 & WALL_BIT == 0).then_some(self.0 as usize)
    }

    /// The entry's index, where this is known to be no wall.
    #[inline(always)]
    pub fn known_entry(self) -> usize {
        self.0 as usize
    }

    /// The entry itself. A wall's top bit puts it beyond them all, so one comparison serves as both tests.
    #[inline(always)]
    pub fn among(self, entries: &[Entry]) -> Option<&Entry> {
        entries.get(self.0 as usize)
    }

    /// The corner that starts it, where this is a wall.
    #[inline(always)]
    pub fn wall(self) -> u32 {
        self.0 & !WALL_BIT
    }
}

pub(super) fn of_mesh(mesh: &Mesh) -> Vec<Entry> {
    let mut entries = Vec::with_capacity(3 * mesh.triangles.len());
    for triangle in 0..mesh.triangles.len() {
        for side in 0..3 {
            let edge = Edge::new(triangle, side);
            entries.push(Entry {
                apex: mesh.corners[mesh.corner(edge.turned(2))],
                apex_corner: mesh.corner(edge.turned(2)) as u32,
                right: Beyond::of(mesh, edge.turned(1)),
                left: Beyond::of(mesh, edge.turned(2)),
            });
        }
    }
    entries
}
