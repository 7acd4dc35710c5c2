//! A view, triangle by triangle.

use std::cell::RefCell;

use super::Cell;
use crate::floor::triangulation::Triangulation;
use crate::geometry::observer::{Event, Pocket, Spot};
use crate::geometry::{Error, Point, Segment, Side, weak};

#[derive(Clone, Debug, Default)]
pub(crate) struct View {
    /// The rounded region, for drawing.
    pub ring: Vec<Point>,
    pub holes: Vec<Vec<Point>>,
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

    /// What is left of some dark cells of the triangle.
    pub fn left_dark(&self, cells: Vec<Cell>) -> Vec<Cell> {
        let mut rest = Vec::new();
        for cell in cells {
            cell.subtract(self.limits(), &mut rest);
        }
        rest
    }

    pub(super) fn drop_idle_limits(&mut self, triangle: [Point; 3]) {
        for limit in &mut self.limits {
            limit.take_if(|limit| triangle.iter().all(|&corner| limit.side(corner) != Side::Right));
        }
    }
}

impl View {
    /// The outline, then the holes.
    pub fn rings(&self) -> impl Iterator<Item = &Vec<Point>> {
        [&self.ring].into_iter().chain(&self.holes)
    }

    pub fn patches_in(&self, triangle: usize) -> &[Patch] {
        let rest = &self.patches[self.patches.partition_point(|patch| patch.triangle < triangle)..];
        &rest[..rest.iter().take_while(|patch| patch.triangle == triangle).count()]
    }

    /// The memory that its patches take, which is most of it.
    pub fn bytes(&self) -> usize {
        self.patches.capacity() * size_of::<Patch>()
    }

    /// What a segment sees in a simple polygon, from the pockets that the weak visibility walk jumps over.
    pub fn of_pockets(mesh: &Triangulation, segment: Segment) -> Result<Self, Error> {
        let pockets = RefCell::new(Vec::new());
        let mut ring = Vec::new();
        let observer = |event| {
            if let Event::Jumped(pocket) = event {
                pockets.borrow_mut().push(pocket);
            }
        };
        weak::observed(&mesh.corners, segment, &observer, &mut |corner| ring.push(corner))?;
        Ok(Self { ring, holes: Vec::new(), patches: patches(mesh, &pockets.into_inner()) })
    }
}

/// A window crosses just those triangles that have corners on both sides of it.
fn patches(mesh: &Triangulation, pockets: &[Pocket]) -> Vec<Patch> {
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
