//! Triangulates a network, and keeps the triangles that lie within the walls and in no crate.

use spade::Triangulation as _;
use spade::handles::FixedDirectedEdgeHandle;

use super::network::{Body, Network};
use super::pool::PointId;
use crate::floor::Floor;
use crate::floor::mesh::delaunay::{self, Delaunay};
use crate::floor::mesh::{Edge, FreeSide, FreeTriangle};
use crate::floor::region::Face;
use crate::geometry::{Point, Side};

/// How many times the walls, and the crates, run round a place.
#[derive(Clone, Copy, Default)]
struct Windings {
    walls: i32,
    crates: i32,
}

/// All that lies along one edge.
#[derive(Clone, Copy, Default)]
struct Barrier {
    /// What is gained by crossing it from its right to its left.
    step: Windings,
    /// Its index among the sources: a wall if there is one, and otherwise the oldest obstacle.
    source: u32,
}

struct Barred {
    delaunay: Delaunay,
    /// For each directed edge.
    barriers: Vec<Option<Barrier>>,
    sources: Vec<Face>,
}

/// Part by part. Within a part, each comes after the one across its side 0.
pub(super) fn triangles(floor: &Floor, network: &Network) -> Vec<FreeTriangle> {
    let barred = Barred::new(floor, network);
    let windings = barred.windings();
    let mut triangles = Vec::with_capacity(windings.len());
    let mut copies = vec![None; barred.barriers.len()];
    for edge in barred.delaunay.directed_edges().filter(|edge| barred.barriers[edge.index()].is_some()) {
        if windings[edge.face().index()].is_some_and(|Windings { walls, crates }| walls > 0 && crates == 0) {
            barred.flood(edge.fix(), &mut copies, &mut triangles);
        }
    }
    triangles
}

fn indices(ends: [PointId; 2]) -> [usize; 2] {
    ends.map(|end| end.0 as usize)
}

impl Barred {
    fn new(floor: &Floor, network: &Network) -> Self {
        let points = network.pool.points();
        let uncut = floor.shared.uncut.get_or_init(|| {
            let walls: Vec<[usize; 2]> = network.walls.iter().map(|wall| indices(wall.ends)).collect();
            // The floor's own corners come first in every pool.
            let corners = walls.iter().map(|wall| wall[0] + 1).max().unwrap_or(0);
            delaunay::of(&points[..corners], walls)
        });
        let mut triangulated = uncut.clone();
        for wall in network.walls.iter().filter(|wall| wall.takes_part) {
            triangulated.remove_wall(indices(wall.ends));
        }
        let strands: Vec<[usize; 2]> = network.strands.iter().map(|strand| indices(strand.ends)).collect();
        triangulated.add_walls(points, &strands);

        let mut barriers = vec![None; triangulated.delaunay.num_directed_edges()];
        let mut sources = Vec::with_capacity(network.walls.len() + strands.len());
        let mut bar = |ends: [PointId; 2], body: Body, source: Face| {
            let edge = triangulated.edge_of(indices(ends));
            let own = sources.len() as u32;
            sources.push(source);
            for (edge, sign) in [(edge, 1), (edge.rev(), -1)] {
                let barrier = barriers[edge.index()].get_or_insert(Barrier { source: own, ..Barrier::default() });
                match body {
                    Body::Walls => {
                        barrier.step.walls += sign;
                        barrier.source = own;
                    }
                    Body::Crate => barrier.step.crates -= sign,
                    Body::Sheet => {}
                }
            }
        };
        for strand in &network.strands {
            bar(strand.ends, strand.body, Face { wall: strand.source, boundary: strand.boundary });
        }
        let mesh = floor.mesh();
        for (corner, wall) in network.walls.iter().enumerate() {
            if !wall.takes_part {
                bar(wall.ends, Body::Walls, Face { wall: mesh.wall(corner), boundary: mesh.boundary_at(corner) });
            }
        }
        Self { delaunay: triangulated.delaunay, barriers, sources }
    }

    /// For each face. They are counted from outside.
    fn windings(&self) -> Vec<Option<Windings>> {
        let mut windings = vec![None; self.delaunay.num_all_faces()];
        windings[self.delaunay.outer_face().index()] = Some(Windings::default());
        let mut pending: Vec<_> = self.delaunay.convex_hull().map(|edge| (edge.rev(), Windings::default())).collect();
        while let Some((entry, behind)) = pending.pop() {
            if windings[entry.face().index()].is_some() {
                continue;
            }
            let step = self.barriers[entry.index()].map_or(Windings::default(), |barrier| barrier.step);
            let here = Windings { walls: behind.walls + step.walls, crates: behind.crates + step.crates };
            windings[entry.face().index()] = Some(here);
            pending.extend([(entry.next().rev(), here), (entry.prev().rev(), here)]);
        }
        windings
    }

    /// Copies the triangles that can be reached from a side without crossing a barrier, unless they have been.
    fn flood(&self, first: FixedDirectedEdgeHandle, copies: &mut [Option<Edge>], triangles: &mut Vec<FreeTriangle>) {
        let mut pending = vec![first];
        while let Some(entry) = pending.pop() {
            if copies[entry.index()].is_some() {
                continue;
            }
            let entry = self.delaunay.directed_edge(entry);
            let index = triangles.len();
            let mut triangle = [FreeSide::Open(Edge::default()); 3];
            for (side, handle) in [entry, entry.next(), entry.prev()].into_iter().enumerate() {
                let edge = Edge::new(index, side);
                copies[handle.fix().index()] = Some(edge);
                if let Some(barrier) = self.barriers[handle.index()] {
                    let [start, end] = handle.positions().map(|at| Point::new(at.x, at.y));
                    let Face { wall, boundary } = self.sources[barrier.source as usize];
                    let wall = wall.facing(Side::of_sign(wall.span().dot(end - start)));
                    triangle[side] = FreeSide::Wall { start, source: Face { wall, boundary } };
                } else if let Some(twin) = copies[handle.rev().fix().index()] {
                    triangle[side] = FreeSide::Open(twin);
                    triangles[twin.triangle as usize][usize::from(twin.side)] = FreeSide::Open(edge);
                } else {
                    pending.push(handle.rev().fix());
                }
            }
            triangles.push(triangle);
        }
    }
}
