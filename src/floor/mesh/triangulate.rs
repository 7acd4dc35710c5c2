//! The constrained Delaunay triangulation of checked rings.

use std::collections::HashMap;

use spade::Triangulation as _;
use spade::handles::FixedDirectedEdgeHandle;

use super::delaunay::{self, Delaunay};
use super::locator::Locator;
use super::{Edge, Mesh, Triangle, entries};
use crate::floor::rings::Rings;
use crate::geometry::Point;
use crate::plane::{self, Bounds};

impl Mesh {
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
        let points: Vec<Point> = first_corners.iter().map(|&corner| mesh.corners[corner as usize]).collect();
        let walls: Vec<[usize; 2]> =
            mesh.ends.iter().enumerate().map(|(corner, &end)| [vertices[corner], vertices[end as usize]]).collect();
        let touching_walls = mesh.touching.iter().map(|&corner| (walls[corner as usize], corner)).collect();
        let first_wall = walls[0];
        let triangulated = delaunay::of(&points, walls);

        mesh.flood(&triangulated.delaunay, triangulated.edge_of(first_wall), &first_corners, &touching_walls);
        for index in 0..mesh.touching.len() {
            mesh.claim_wedge(mesh.touching[index]);
        }
        mesh.find_ends();
        mesh.finish();
        mesh
    }

    /// No triangles yet, and each wall ends at the next corner of its own ring.
    fn of_walls(rings: &Rings) -> Self {
        let mut corners = Vec::with_capacity(rings.corner_count());
        let mut ends = Vec::new();
        let mut whole_walls = Vec::new();
        let mut splits = rings.touches.splits.iter().peekable();
        let mut first_walls = Vec::new();
        let mut corner_rings = Vec::with_capacity(corners.capacity());
        let mut index = 0;
        for ring in rings.iter() {
            first_walls.push(index);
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
            corner_rings.resize(corners.len(), first_walls.len() as u32 - 1);
        }
        let wall_sides = vec![Edge::default(); corners.len()];
        Self {
            corners,
            ends,
            whole_walls,
            wall_sides,
            corner_rings,
            first_walls,
            bounds: Bounds::of(&rings.outline),
            ..Self::default()
        }
    }

    /// Copies the triangles that can be reached from a wall without crossing another.
    fn flood(
        &mut self,
        delaunay: &Delaunay,
        first_wall: FixedDirectedEdgeHandle,
        first_corners: &[u32],
        touching_walls: &HashMap<[usize; 2], u32>,
    ) {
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
                let vertices = handle.vertices().map(|vertex| vertex.data().index as usize);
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

    /// Gives a corner to the triangles of the wedge that has its wall on the right.
    pub(super) fn claim_wedge(&mut self, corner: u32) {
        let mut edge = self.wall_sides[corner as usize];
        loop {
            self.triangles[edge.triangle as usize].corners[usize::from(edge.side)] = corner;
            match self.across(edge.turned(2)) {
                Some(next) => edge = next,
                None => break,
            }
        }
    }

    /// Each wedge must have its own corner.
    pub(super) fn find_ends(&mut self) {
        self.ends = self.wall_sides.iter().map(|side| self.corner(side.turned(1)) as u32).collect();
    }

    /// Makes the tables that queries read.
    pub(super) fn finish(&mut self) {
        let mut touching = std::mem::take(&mut self.touching);
        touching.sort_by(|&one, &other| {
            let [one, other] = [one, other].map(|corner| self.wall(corner as usize));
            plane::compare(one.start, other.start).then_with(|| plane::compare_bearings(one.start, one.end, other.end))
        });
        self.touching = touching;
        self.entries = entries::of_mesh(self);
        if self.gains_from_cells() {
            self.merge_cells();
        }
        self.locator = Locator::new(self);
    }
}
