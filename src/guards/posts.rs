//! The corners or walls that guards may take, and what a guard on one sees.

use super::GuardKind;
use crate::floor::Floor;
use crate::floor::coverage::PointView;
use crate::floor::mesh::Mesh;
use crate::geometry::Segment;

/// Whole walls for rail guards, and corners for the others.
pub(super) struct Posts<'a> {
    mesh: &'a Mesh,
    kind: GuardKind,
    guards: Vec<Segment>,
    /// For each corner, the corner whose wall ends there.
    previous: Vec<u32>,
}

/// The one corner that stands for all those at the same point.
pub(super) fn first_wedge(mesh: &Mesh, corner: usize) -> u32 {
    mesh.wedges_at(mesh.corners[corner]).first().copied().unwrap_or(corner as u32)
}

impl<'a> Posts<'a> {
    pub fn new(floor: &'a Floor, kind: GuardKind) -> Self {
        let mesh = floor.mesh();
        let guards = match kind {
            GuardKind::Rail => floor.whole_walls(),
            GuardKind::Point | GuardKind::Vertex => mesh.corners.iter().map(|&at| Segment::new(at, at)).collect(),
        };
        let mut previous = vec![0; mesh.corners.len()];
        for (corner, &end) in (0..).zip(&mesh.ends) {
            previous[end as usize] = corner;
        }
        Self { mesh, kind, guards, previous }
    }

    pub fn count(&self) -> usize {
        self.guards.len()
    }

    pub fn guard(&self, post: u32) -> Segment {
        self.guards[post as usize]
    }

    /// A post that holds a corner.
    pub fn at(&self, corner: usize) -> u32 {
        match self.kind {
            GuardKind::Rail => self.mesh.whole_walls[corner],
            GuardKind::Point | GuardKind::Vertex => first_wedge(self.mesh, corner),
        }
    }

    /// In order. The witness's view must not be degenerate.
    pub fn seeing(&self, witness: &PointView) -> Vec<u32> {
        let mut posts: Vec<u32> = witness.corners.iter().map(|&corner| self.at(corner)).collect();
        if self.kind == GuardKind::Rail {
            posts.extend(witness.walls.iter().map(|&wall| self.at(wall)));
            // A wall also counts if only one point of it is seen: an end, or where another ring touches it.
            for &corner in &witness.corners {
                for &wedge in self.mesh.wedges_at(self.mesh.corners[corner]).iter().chain([&(corner as u32)]) {
                    posts.extend([wedge, self.previous[wedge as usize]].map(|wall| self.at(wall as usize)));
                }
            }
        }
        posts.sort_unstable();
        posts.dedup();
        posts
    }
}
