//! Triangulates a network, and keeps the triangles that lie within the walls and in no crate.

use foldhash::{HashMap, HashMapExt};
use spade::Triangulation as _;
use spade::handles::FixedDirectedEdgeHandle;

use super::network::{Body, Network, Strand};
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

/// All the strands between two points.
#[derive(Clone, Copy)]
struct Barrier {
    /// What is gained by crossing it to the left of the way from its lesser point to its greater.
    step: Windings,
    /// The one that names it: a wall if there is one, and otherwise the oldest obstacle.
    strand: Strand,
}

struct Triangulated {
    delaunay: Delaunay,
    barriers: HashMap<[usize; 2], Barrier>,
}

/// Part by part. Within a part, each comes after the one across its side 0.
pub(super) fn triangles(network: &Network) -> Vec<FreeTriangle> {
    let triangulated = Triangulated::new(network);
    let windings = triangulated.windings();
    let mut triangles = Vec::with_capacity(windings.len());
    let mut copies = vec![None; triangulated.delaunay.num_directed_edges()];
    for edge in triangulated.delaunay.directed_edges() {
        let is_free = windings[edge.face().index()].is_some_and(|Windings { walls, crates }| walls > 0 && crates == 0);
        if is_free && edge.is_constraint_edge() {
            triangulated.flood(edge.fix(), &mut copies, &mut triangles);
        }
    }
    triangles
}

impl Triangulated {
    fn new(network: &Network) -> Self {
        // Only the points that some strand ends on are kept, so that each lies on a wall.
        let mut places: Vec<Option<usize>> = vec![None; network.pool.len()];
        let mut points = Vec::with_capacity(places.len());
        let mut walls = Vec::with_capacity(network.strands.len());
        let mut barriers = HashMap::with_capacity(network.strands.len());
        for strand in &network.strands {
            let [from, to] = strand.ends.map(|id| {
                *places[id.0 as usize].get_or_insert_with(|| {
                    points.push(network.pool.get(id));
                    points.len() - 1
                })
            });
            let barrier = barriers.entry([from.min(to), from.max(to)]).or_insert_with(|| {
                walls.push([from, to]);
                Barrier { step: Windings::default(), strand: *strand }
            });
            let sign = if from < to { 1 } else { -1 };
            match strand.body {
                Body::Walls => {
                    barrier.step.walls += sign;
                    barrier.strand = *strand;
                }
                Body::Crate => barrier.step.crates -= sign,
                Body::Sheet => {}
            }
        }
        Self { delaunay: delaunay::of(&points, walls).0, barriers }
    }

    /// With the step that is gained by crossing it to the edge's left.
    fn barrier_on(&self, edge: FixedDirectedEdgeHandle) -> Option<Barrier> {
        let edge = self.delaunay.directed_edge(edge);
        if !edge.is_constraint_edge() {
            return None;
        }
        let [from, to] = edge.vertices().map(|vertex| vertex.data().index as usize);
        let Barrier { step, strand } = *self.barriers.get(&[from.min(to), from.max(to)])?;
        let sign = if from < to { 1 } else { -1 };
        Some(Barrier { step: Windings { walls: sign * step.walls, crates: sign * step.crates }, strand })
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
            let step = self.barrier_on(entry.fix()).map_or(Windings::default(), |barrier| barrier.step);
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
                if let Some(Barrier { strand, .. }) = self.barrier_on(handle.fix()) {
                    let [start, end] = handle.positions().map(|at| Point::new(at.x, at.y));
                    let source = strand.source.facing(Side::of_sign(strand.source.span().dot(end - start)));
                    triangle[side] = FreeSide::Wall { start, source: Face { wall: source, boundary: strand.boundary } };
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
