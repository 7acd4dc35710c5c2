//! The plane round some lines, cut into triangles that no line crosses.

use spade::Triangulation as _;

use crate::floor::delaunay;
use crate::formats::repair::Network;
use crate::geometry::{Point, Segment};
use crate::level::Fault;
use crate::plane;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct CellId(u32);

/// It runs counterclockwise round its cell.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct SideId(u32);

impl CellId {
    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn sides(self) -> [SideId; 3] {
        [0, 1, 2].map(|corner| SideId(3 * self.0 + corner))
    }
}

impl SideId {
    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn cell(self) -> CellId {
        CellId(self.0 / 3)
    }

    pub fn next(self) -> Self {
        Self(self.0 - self.0 % 3 + (self.0 + 1) % 3)
    }
}

struct Side {
    start: u32,
    twin: Option<SideId>,
    is_on_line: bool,
}

pub(super) struct Mesh {
    points: Vec<Point>,
    sides: Vec<Side>,
    /// How far a side may be from the line that it is on.
    pub noise: f64,
}

impl Mesh {
    pub fn round(lines: &[Segment]) -> Result<Self, Fault> {
        let Network { nodes, places, edges, noise } = Network::of(lines)?;
        let triangles = delaunay::of(&nodes, edges).delaunay;
        let mut side_ids = vec![None; 2 * triangles.num_undirected_edges()];
        let all_edges = || triangles.inner_faces().flat_map(|face| face.adjacent_edges());
        for (id, edge) in (0..).zip(all_edges()) {
            side_ids[edge.index()] = Some(SideId(id));
        }
        let mut sides = Vec::new();
        for edge in all_edges() {
            let twin = side_ids[edge.rev().index()];
            sides.push(Side { start: edge.from().data().index, twin, is_on_line: edge.is_constraint_edge() });
        }
        Ok(Self { points: places, sides, noise })
    }

    pub fn cell_count(&self) -> usize {
        self.sides.len() / 3
    }

    pub fn cells(&self) -> impl Iterator<Item = CellId> + use<> {
        (0..self.cell_count() as u32).map(CellId)
    }

    pub fn sides(&self) -> impl Iterator<Item = SideId> + use<> {
        (0..self.sides.len() as u32).map(SideId)
    }

    /// Every side that has a twin, with it, once.
    pub fn pairs(&self) -> impl Iterator<Item = [SideId; 2]> {
        self.sides().filter_map(|side| Some([side, self.twin(side).filter(|&twin| twin > side)?]))
    }

    /// `None` on the far rim.
    pub fn twin(&self, side: SideId) -> Option<SideId> {
        self.sides[side.index()].twin
    }

    pub fn is_on_line(&self, side: SideId) -> bool {
        self.sides[side.index()].is_on_line
    }

    pub fn start(&self, side: SideId) -> Point {
        self.points[self.sides[side.index()].start as usize]
    }

    pub fn segment(&self, side: SideId) -> Segment {
        Segment::new(self.start(side), self.start(side.next()))
    }

    pub fn corners(&self, cell: CellId) -> [Point; 3] {
        cell.sides().map(|side| self.start(side))
    }

    pub fn area(&self, cell: CellId) -> f64 {
        plane::area(&self.corners(cell)).max(0.0)
    }

    /// How far its middle is from its nearest side.
    pub fn elbow_room(&self, cell: CellId) -> f64 {
        let longest = cell.sides().into_iter().map(|side| self.segment(side).length()).fold(0.0, f64::max);
        if longest > 0.0 { 2.0 * self.area(cell) / (3.0 * longest) } else { 0.0 }
    }

    pub fn middle(&self, cell: CellId) -> Point {
        plane::mean(&self.corners(cell)).into_range()
    }

    /// Whether it reaches out to the far rim.
    pub fn is_far(&self, cell: CellId) -> bool {
        cell.sides().iter().any(|side| (self.sides[side.index()].start as usize) < Network::FAR_CORNERS)
    }

    pub fn cell_at(&self, point: Point) -> Option<CellId> {
        self.cells().find(|&cell| plane::encloses(&self.corners(cell), point))
    }
}
