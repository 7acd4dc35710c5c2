//! The glue to spade, which finds the constrained Delaunay triangulation of points and walls.

use spade::handles::{FixedDirectedEdgeHandle, FixedVertexHandle};
use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation as _};

use crate::geometry::Point;
use crate::plane::{self, Bounds};
use crate::rng::Rng;

/// spade's own bulk loading takes n² steps on long rows of points or of walls, which is little up to this size.
/// Where points lie on one circle the two ways differ, and generated levels rest on its choice.
const MOST_POINTS_IN_BULK: usize = 2500;
/// Each round leaves this many times the walls that there were before it.
const GROWTH: usize = 4;
/// So many points show which way a set of them is longer.
const POINTS_MEASURED: usize = 16;
/// Such a cut parts two rows, between which a long wall would make every walk cross a whole fan of triangles.
const HALVINGS_A_LENGTHWISE_CUT: usize = 5;
const IN_RANGE: &str = "a floor's coordinates are within spade's range";

pub(crate) type Delaunay = ConstrainedDelaunayTriangulation<Vertex>;

#[derive(Clone, Copy)]
pub(crate) struct Vertex {
    at: Point,
    /// Among the points that were given.
    pub index: u32,
}

impl spade::HasPosition for Vertex {
    type Scalar = f64;

    #[inline]
    fn position(&self) -> Point2<f64> {
        Point2::new(self.at.x, self.at.y)
    }
}

/// With the handle of each point that it has, by the point's index.
#[derive(Clone)]
pub(crate) struct Triangulated {
    pub delaunay: Delaunay,
    handles: Vec<Option<FixedVertexHandle>>,
}

/// The points are all different, and a wall is the indices of its ends.
pub(crate) fn of(points: &[Point], walls: Vec<[usize; 2]>) -> Triangulated {
    if points.len() <= MOST_POINTS_IN_BULK {
        let delaunay = Delaunay::bulk_load_cdt(vertices_at(points), walls).expect(IN_RANGE);
        return Triangulated {
            delaunay,
            handles: (0..points.len()).map(|index| Some(FixedVertexHandle::from_index(index))).collect(),
        };
    }
    let delaunay = Delaunay::with_capacity(points.len(), 3 * points.len(), 2 * points.len());
    let mut triangulated = Triangulated { delaunay, handles: Vec::new() };
    triangulated.add_walls(points, &walls);
    triangulated
}

fn vertices_at(points: &[Point]) -> Vec<Vertex> {
    points.iter().zip(0..).map(|(&at, index)| Vertex { at, index }).collect()
}

impl Triangulated {
    /// For a wall that it has.
    pub fn edge_of(&self, wall: [usize; 2]) -> FixedDirectedEdgeHandle {
        let [from, to] = wall.map(|end| self.handles[end].expect("it has the ends of every wall"));
        self.delaunay.get_edge_from_neighbors(from, to).expect("every wall is an edge").fix()
    }

    /// Its ends stay.
    pub fn remove_wall(&mut self, wall: [usize; 2]) {
        self.delaunay.remove_constraint_edge(self.edge_of(wall).as_undirected());
    }

    /// Adds walls in rounds of growing size, each after its ends. The points begin with those that it has.
    ///
    /// Invariant: the walls so far are a random sample, in which long ones are the likeliest. So few edges are left for
    /// a new wall to cross, whatever the floor looks like.
    pub fn add_walls(&mut self, points: &[Point], walls: &[[usize; 2]]) {
        let vertices = vertices_at(points);
        let mut walls_at = vec![0u32; vertices.len()];
        for &end in walls.iter().flatten() {
            walls_at[end] += 1;
        }
        self.handles.resize(vertices.len(), None);
        let mut is_added: Vec<bool> = self.handles.iter().map(Option::is_some).collect();
        for round in rounds(&vertices, walls) {
            let mut fresh = Vec::new();
            for &end in round.iter().flatten() {
                if !is_added[end] {
                    is_added[end] = true;
                    fresh.push(vertices[end]);
                }
            }
            sort_by_place(&mut fresh, 0);
            for vertex in fresh {
                self.handles[vertex.index as usize] = Some(self.delaunay.insert(vertex).expect(IN_RANGE));
            }
            for mut wall in round {
                // spade turns round the first end to find the second, and thousands of walls can meet at one point.
                wall.sort_by_key(|&end| walls_at[end]);
                let [from, to] = wall.map(|end| self.handles[end].expect("its ends have just been added"));
                self.delaunay.add_constraint(from, to);
            }
        }
    }
}

/// The smallest comes first. Within a round the walls keep their order, in which neighbours are near in memory.
fn rounds(vertices: &[Vertex], walls: &[[usize; 2]]) -> Vec<Vec<[usize; 2]>> {
    let mut rng = Rng::new(0);
    let lateness: Vec<f64> =
        walls.iter().map(|&[from, to]| rng.share() / vertices[from].at.distance(vertices[to].at)).collect();
    let mut order: Vec<usize> = (0..walls.len()).collect();
    let mut rounds = Vec::new();
    while !order.is_empty() {
        let earlier = order.len() / GROWTH;
        order.select_nth_unstable_by(earlier, |&one, &other| lateness[one].total_cmp(&lateness[other]));
        let mut round = order.split_off(earlier);
        round.sort_unstable();
        rounds.push(round.into_iter().map(|index| walls[index]).collect());
    }
    rounds.reverse();
    rounds
}

/// Halves the points again and again, mostly across their longer extent, so that most follow one that is near.
fn sort_by_place(vertices: &mut [Vertex], depth: usize) {
    if vertices.len() <= 2 {
        return;
    }
    let mut bounds = Bounds::of(&[vertices[0].at]);
    for vertex in vertices.iter().step_by(vertices.len() / POINTS_MEASURED + 1) {
        bounds = Bounds::of(&[bounds.min, bounds.max, vertex.at]);
    }
    let middle = vertices.len() / 2;
    let is_wide = bounds.size().x > bounds.size().y;
    if is_wide != depth.is_multiple_of(HALVINGS_A_LENGTHWISE_CUT) {
        vertices.select_nth_unstable_by(middle, |one, other| plane::compare(one.at, other.at));
    } else {
        vertices.select_nth_unstable_by(middle, |one, other| {
            one.at.y.total_cmp(&other.at.y).then(one.at.x.total_cmp(&other.at.x))
        });
    }
    let (low, high) = vertices.split_at_mut(middle);
    sort_by_place(low, depth + 1);
    sort_by_place(high, depth + 1);
}
