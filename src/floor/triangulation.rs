//! The constrained Delaunay triangulation of a floor.

use std::collections::HashMap;

use spade::handles::{FixedDirectedEdgeHandle, FixedVertexHandle};
use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation as _};

use super::rings::Rings;
use crate::geometry::{Point, Segment, Side};
use crate::plane;

/// Triangles are neighbours only across open sides, so whatever moves from triangle to triangle
/// cannot pass between walls that touch.
#[derive(Clone)]
pub(crate) struct Triangulation {
    /// Each starts a wall, or a piece of a wall that another ring touches. Where rings touch, each
    /// wedge of floor has a corner of its own.
    pub corners: Vec<Point>,
    /// For each corner, the corner at which its wall ends.
    pub ends: Vec<u32>,
    /// For each corner, the index of its whole wall among the rings' walls.
    pub whole_walls: Vec<u32>,
    /// For each corner, the side that its wall is.
    pub wall_sides: Vec<Edge>,
    /// Each comes after the one across its side 0. In a simple polygon they form a tree.
    pub triangles: Vec<Triangle>,
    /// The corners at which rings touch, in the order of their points and then counterclockwise.
    touching: Vec<u32>,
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

    /// The side that lies some steps counterclockwise in the same triangle.
    pub fn turned(self, steps: u8) -> Self {
        Self { side: (self.side + steps) % 3, ..self }
    }
}

impl Triangulation {
    pub fn new(rings: &Rings) -> Self {
        let mut mesh = Self::of_walls(rings);

        // The library takes each point once. A shared one goes by the first corner that has it.
        let mut first_corners: Vec<u32> = Vec::with_capacity(mesh.corners.len());
        let mut vertex_of_touch = vec![None; rings.touches.points.len()];
        let mut vertices: Vec<usize> = Vec::with_capacity(mesh.corners.len());
        for (corner, &point) in (0..).zip(&mesh.corners) {
            let mut vertex = first_corners.len();
            if let Ok(touch) = rings.touches.points.binary_search_by(|&other| plane::compare(other, point)) {
                vertex = *vertex_of_touch[touch].get_or_insert(vertex);
                mesh.touching.push(corner);
            }
            if vertex == first_corners.len() {
                first_corners.push(corner);
            }
            vertices.push(vertex);
        }
        let points = first_corners.iter().map(|&corner| mesh.corners[corner as usize]);
        let walls: Vec<[usize; 2]> =
            mesh.ends.iter().enumerate().map(|(corner, &end)| [vertices[corner], vertices[end as usize]]).collect();
        let touching_walls = mesh.touching.iter().map(|&corner| (walls[corner as usize], corner)).collect();
        let first_wall = walls[0];
        let delaunay = Delaunay::bulk_load_cdt(points.map(|point| Point2::new(point.x, point.y)).collect(), walls)
            .expect("a floor's coordinates are within spade's range");

        mesh.flood(&delaunay, first_wall, &first_corners, &touching_walls);
        mesh.separate_wedges();
        mesh
    }

    /// No triangles yet, and each wall ends at the next corner of its own ring.
    fn of_walls(rings: &Rings) -> Self {
        let mut corners = Vec::with_capacity(rings.corner_count());
        let mut ends = Vec::new();
        let mut whole_walls = Vec::new();
        let mut splits = rings.touches.splits.iter().peekable();
        let mut index = 0;
        for ring in rings.iter() {
            let first = corners.len();
            for wall in plane::walls(ring) {
                corners.push(wall.start);
                let first_split = corners.len();
                while let Some(split) = splits.next_if(|split| split.wall == index) {
                    corners.push(split.at);
                }
                if wall.end < wall.start {
                    corners[first_split..].reverse();
                }
                whole_walls.resize(corners.len(), index as u32);
                index += 1;
            }
            ends.extend(first as u32 + 1..corners.len() as u32);
            ends.push(first as u32);
        }
        let wall_sides = vec![Edge::default(); corners.len()];
        Self { corners, ends, whole_walls, wall_sides, triangles: Vec::new(), touching: Vec::new() }
    }

    /// Copies the triangles that can be reached from a wall without crossing another.
    fn flood(
        &mut self,
        delaunay: &Delaunay,
        first_wall: [usize; 2],
        first_corners: &[u32],
        touching_walls: &HashMap<[usize; 2], u32>,
    ) {
        let [from, to] = first_wall.map(FixedVertexHandle::from_index);
        let first_wall = delaunay.get_edge_from_neighbors(from, to).expect("every wall is an edge").fix();
        let mut copies: Vec<Option<Edge>> = vec![None; delaunay.num_directed_edges()];
        let mut pending: Vec<FixedDirectedEdgeHandle> = vec![first_wall];
        while let Some(entry) = pending.pop() {
            if copies[entry.index()].is_some() {
                continue;
            }
            let entry = delaunay.directed_edge(entry);
            let index = self.triangles.len();
            let mut triangle = Triangle { corners: [0; 3], across: [None; 3] };
            for (side, handle) in [entry, entry.next(), entry.prev()].into_iter().enumerate() {
                let edge = Edge::new(index, side);
                let vertices = handle.vertices().map(|vertex| vertex.fix().index());
                copies[handle.fix().index()] = Some(edge);
                triangle.corners[side] = first_corners[vertices[0]];
                if handle.is_constraint_edge() {
                    let corner = touching_walls.get(&vertices).copied().unwrap_or(triangle.corners[side]);
                    self.wall_sides[corner as usize] = edge;
                } else if let Some(twin) = copies[handle.rev().fix().index()] {
                    triangle.across[side] = Some(twin);
                    self.triangles[twin.triangle as usize].across[usize::from(twin.side)] = Some(edge);
                } else {
                    pending.push(handle.rev().fix());
                }
            }
            self.triangles.push(triangle);
        }
    }

    /// Gives each wedge at a touching point the corner of the wall that leaves the point on its right.
    fn separate_wedges(&mut self) {
        let mut touching = std::mem::take(&mut self.touching);
        for &corner in &touching {
            let mut edge = self.wall_sides[corner as usize];
            loop {
                self.triangles[edge.triangle as usize].corners[usize::from(edge.side)] = corner;
                match self.across(edge.turned(2)) {
                    Some(next) => edge = next,
                    None => break,
                }
            }
        }
        for corner in 0..self.corners.len() {
            self.ends[corner] = self.corner(self.wall_sides[corner].turned(1)) as u32;
        }
        touching.sort_by(|&one, &other| {
            let [one, other] = [one, other].map(|corner| self.wall(corner as usize));
            plane::compare(one.start, other.start).then_with(|| plane::compare_bearings(one.start, one.end, other.end))
        });
        self.touching = touching;
    }

    /// The corners of the wedges round a point where rings touch, counterclockwise. Elsewhere there are none.
    #[inline]
    pub fn wedges_at(&self, point: Point) -> &[u32] {
        let first = self.touching.partition_point(|&corner| self.corners[corner as usize] < point);
        let rest = &self.touching[first..];
        &rest[..rest.iter().take_while(|&&corner| self.corners[corner as usize] == point).count()]
    }

    /// The wall that starts at a corner.
    #[inline]
    pub fn wall(&self, corner: usize) -> Segment {
        Segment::new(self.corners[corner], self.corners[self.ends[corner] as usize])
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

type Delaunay = ConstrainedDelaunayTriangulation<Point2<f64>>;
