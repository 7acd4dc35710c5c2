//! The constrained Delaunay triangulation of a level's floor.

use spade::handles::{FixedDirectedEdgeHandle, FixedVertexHandle};
use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation as _};

use crate::floor::plane;
use crate::geometry::{Point, Side};

/// In a simple polygon the triangles form a tree. Each comes after its parent.
pub(crate) struct Triangulation {
    pub corners: Vec<Point>,
    pub triangles: Vec<Triangle>,
}

/// Side k runs counterclockwise from corner k to the next.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Triangle {
    pub corners: [u32; 3],
    /// What lies across each side, unless it is a wall.
    pub across: [Option<Edge>; 3],
}

/// One side of one triangle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Edge {
    pub triangle: u32,
    pub side: u8,
}

impl Triangulation {
    pub fn new(outline: &[Point]) -> Self {
        let corners = outline.to_vec();
        let vertices = corners.iter().map(|corner| Point2::new(corner.x, corner.y)).collect();
        let walls = (0..corners.len()).map(|index| [index, (index + 1) % corners.len()]).collect();
        let mesh = ConstrainedDelaunayTriangulation::<Point2<f64>>::bulk_load_cdt(vertices, walls)
            .expect("a level's coordinates are within spade's range");
        let [from, to] = [0, 1].map(FixedVertexHandle::from_index);
        let first_wall = mesh.get_edge_from_neighbors(from, to).expect("every wall is an edge").fix();

        let mut triangles: Vec<Triangle> = Vec::with_capacity(corners.len() - 2);
        let mut pending: Vec<(FixedDirectedEdgeHandle, Option<Edge>)> = vec![(first_wall, None)];
        while let Some((entry, parent)) = pending.pop() {
            let (entry, triangle) = (mesh.directed_edge(entry), triangles.len() as u32);
            let sides = [entry, entry.next(), entry.prev()];
            triangles.push(Triangle {
                corners: sides.map(|side| side.from().fix().index() as u32),
                across: [parent, None, None],
            });
            if let Some(parent) = parent {
                triangles[parent.triangle as usize].across[usize::from(parent.side)] = Some(Edge { triangle, side: 0 });
            }
            for side in [1, 2].into_iter().filter(|&side| !sides[usize::from(side)].is_constraint_edge()) {
                pending.push((sides[usize::from(side)].rev().fix(), Some(Edge { triangle, side })));
            }
        }
        Self { corners, triangles }
    }

    pub fn holds(&self, triangle: usize, point: Point) -> bool {
        plane::walls(&self.points(triangle)).all(|side| side.side(point) != Side::Right)
    }

    #[inline]
    pub fn points(&self, triangle: usize) -> [Point; 3] {
        self.triangles[triangle].corners.map(|corner| self.corners[corner as usize])
    }
}
