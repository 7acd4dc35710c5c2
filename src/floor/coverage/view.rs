//! A view, triangle by triangle.

use crate::floor::mesh::Mesh;
use crate::geometry::observer::{Pocket, Spot};
use crate::geometry::{Point, Segment, Side};

#[derive(Clone, Debug, Default)]
pub(crate) struct View {
    /// In the order of their triangles. Among holes a triangle may have several.
    pub patches: Vec<Patch>,
}

/// What is seen of one triangle: the part on or left of every limit.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Patch {
    pub triangle: usize,
    pub(super) limits: [Option<Segment>; 3],
}

impl Patch {
    pub fn whole(triangle: usize) -> Self {
        Self { triangle, limits: [None; 3] }
    }

    pub fn between(triangle: usize, points: [Point; 3], [one, other]: [Segment; 2]) -> Self {
        let mut patch = Self { triangle, limits: [Some(one), Some(other), None] };
        patch.drop_idle_limits(points);
        patch
    }

    pub fn limits(&self) -> impl Iterator<Item = Segment> + Clone {
        self.limits.iter().flatten().copied()
    }

    /// For a point of the triangle.
    pub fn holds(&self, point: Point) -> bool {
        self.limits().all(|limit| limit.side(point) != Side::Right)
    }

    pub fn is_whole(&self) -> bool {
        self.limits.iter().all(Option::is_none)
    }

    pub(super) fn drop_idle_limits(&mut self, triangle: [Point; 3]) {
        for limit in &mut self.limits {
            limit.take_if(|limit| triangle.iter().all(|&corner| limit.side(corner) != Side::Right));
        }
    }
}

impl View {
    pub fn patches_in(&self, triangle: usize) -> &[Patch] {
        let rest = &self.patches[self.patches.partition_point(|patch| patch.triangle < triangle)..];
        &rest[..rest.iter().take_while(|patch| patch.triangle == triangle).count()]
    }

    /// The memory that it takes.
    pub fn bytes(&self) -> usize {
        self.patches.capacity() * size_of::<Patch>()
    }

    /// What a segment sees in a simple polygon, from the pockets that the paper's walk jumps over.
    pub fn outside_of(mesh: &Mesh, pockets: &[Pocket]) -> Self {
        Self { patches: patches(mesh, pockets) }
    }
}

/// A window crosses just those triangles that have corners on both sides of it.
fn patches(mesh: &Mesh, pockets: &[Pocket]) -> Vec<Patch> {
    let n = mesh.corners.len();
    let mut hidden_in: Vec<Option<&Pocket>> = vec![None; n];
    for pocket in pockets {
        let from = pocket.from.index();
        let stop = match pocket.to {
            Spot::Corner(corner) => corner,
            Spot::OnWall(wall) => wall + 1,
        };
        for step in 0..(stop + n - from - 1) % n {
            hidden_in[(from + 1 + step) % n] = Some(pocket);
        }
    }
    let is_behind = |pocket: &Pocket, corner: usize| {
        hidden_in[corner].is_some_and(|other| std::ptr::eq(other, pocket))
            || [pocket.from, pocket.to].contains(&Spot::Corner(corner))
    };
    let patch = |(triangle, corners): (usize, [usize; 3])| {
        let pockets = corners.map(|corner| hidden_in[corner]);
        let is_dark = pockets.iter().flatten().any(|pocket| corners.iter().all(|&corner| is_behind(pocket, corner)));
        let limit = |pocket: &Pocket| pocket.sight_line.facing(pocket.side * Side::Right);
        (!is_dark).then(|| Patch { triangle, limits: pockets.map(|pocket| pocket.map(limit)) })
    };
    mesh.triangles
        .iter()
        .map(|triangle| triangle.corners.map(|corner| corner as usize))
        .enumerate()
        .filter_map(patch)
        .collect()
}
