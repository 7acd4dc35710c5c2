//! The straight runs that a taut path can make from one corner to the next.
//!
//! Such a run grazes the corners at both its ends. The corners that an eye's rays graze are those that cast its
//! shadows, so a view finds them with no further test. A run ends at the first corner on its line.

use std::sync::OnceLock;

use super::pivot::{Hand, Pivot};
use crate::floor::light::{BATCH, Fan, MeshCone, Scope, WholeView};
use crate::floor::mesh::{Edge, Mesh, Surroundings};
use crate::geometry::predicates::lies_on;
use crate::geometry::{Point, Segment, Side};

/// How far a pivot looks at first, in the mean distances between corners. Most of a long view leads away from the
/// goal, so the rest waits until a search needs it.
const FIRST_RANGE: f64 = 20.0;
/// A larger outlook is made afresh each time, so that the table stays linear in the floor's size.
const MOST_KEPT: usize = 256;

#[derive(Clone, Copy)]
pub(super) struct Tangent {
    pub to: Pivot,
    pub length: f64,
}

/// A cone from a pivot that has not been followed to its end.
#[derive(Clone, Copy)]
pub(super) struct OpenCone {
    cone: MeshCone,
    /// The range at which it halted.
    range: f64,
    /// All that it has yet to find is at least this far from the eye.
    depth: f64,
    /// The points at that depth on its right edge and its left.
    edges: [Point; 2],
}

impl OpenCone {
    /// No way from the eye to the goal by a corner that it has yet to find is shorter.
    #[inline]
    pub fn least_way(&self, eye: Point, goal: Point) -> f64 {
        let [right, left] = self.edges;
        let faces_goal = (right - eye).cross(goal - eye) >= 0.0 && (goal - eye).cross(left - eye) >= 0.0;
        if faces_goal { eye.distance(goal) } else { self.depth + right.distance(goal).min(left.distance(goal)) }
    }
}

/// What a pivot finds within some range.
#[derive(Clone, Default)]
pub(super) struct Outlook {
    pub tangents: Vec<Tangent>,
    pub open_cones: Vec<OpenCone>,
}

/// Each pivot's first outlook, kept from the first path that asks for it.
pub(in crate::floor) struct TangentTable {
    kept: Vec<OnceLock<Outlook>>,
    first_range: f64,
}

impl TangentTable {
    pub fn new(mesh: &Mesh) -> Self {
        let size = mesh.bounds.size();
        let spacing = (size.x * size.y / mesh.corners.len() as f64).sqrt();
        Self { kept: vec![OnceLock::new(); Pivot::count(mesh)], first_range: FIRST_RANGE * spacing }
    }

    /// `scratch` is room to make it in.
    #[inline]
    pub(super) fn outlook<'a>(&'a self, mesh: &Mesh, pivot: Pivot, scratch: &'a mut Outlook) -> &'a Outlook {
        let cell = &self.kept[pivot.index()];
        if let Some(kept) = cell.get() {
            return kept;
        }
        Lookout::new(mesh, pivot, self.first_range).look_round(scratch);
        if scratch.tangents.len() + scratch.open_cones.len() <= MOST_KEPT {
            cell.get_or_init(|| scratch.clone());
        }
        scratch
    }
}

impl Mesh {
    /// The pivots that a path from the eye can go round first.
    #[inline]
    pub(super) fn grazed_from(&self, eye: &Surroundings, mut take: impl FnMut(Pivot)) {
        Fan::new(self, eye.point).trace(self.cones_round(eye), WholeView, |seen| {
            // Every place is written, and the count moves on only past a shadow, which leaves no branch to guess.
            let mut pivots = [Pivot::default(); 2 * BATCH];
            let mut count = 0;
            for cone in seen {
                for (pivot, is_grazed) in self.pivots_beside(*cone) {
                    pivots[count % pivots.len()] = pivot;
                    count += usize::from(is_grazed);
                }
            }
            for &pivot in &pivots[..count] {
                take(pivot);
            }
        });
    }

    /// The corners that bound a cone which ends on a wall, and whether it passes each.
    #[inline(always)]
    fn pivots_beside(&self, cone: MeshCone) -> [(Pivot, bool); 2] {
        let wall = cone.beyond.wall();
        [
            (Pivot::new(cone.right, Hand::Right), cone.right != wall),
            (Pivot::new(cone.left, Hand::Left), cone.left != self.ends[wall as usize]),
        ]
    }

    /// Follows one of a pivot's cones to twice its range.
    pub(super) fn look_further(&self, pivot: Pivot, open: OpenCone, outlook: &mut Outlook) {
        let range = 2.0 * open.range.max(open.depth);
        Lookout::new(self, pivot, range).follow([open.cone].into_iter(), outlook);
    }
}

/// A path that goes round a corner leaves it between the lines of its two walls, so it looks only there.
#[derive(Clone, Copy)]
struct Lookout<'a> {
    mesh: &'a Mesh,
    pivot: Pivot,
    /// The wall that the path has passed. It leaves on the right of this wall's line.
    passed: Segment,
    range: f64,
}

impl Scope for Lookout<'_> {
    #[inline(always)]
    fn wants(self, cone: MeshCone) -> bool {
        self.can_turn_to(match self.pivot.hand() {
            Hand::Right => cone.right as usize,
            Hand::Left => cone.left as usize,
        })
    }

    #[inline(always)]
    fn halts_before(self, apex: Point) -> bool {
        apex.dot(apex) > self.range * self.range
    }
}

impl<'a> Lookout<'a> {
    fn new(mesh: &'a Mesh, pivot: Pivot, range: f64) -> Self {
        let passed = match pivot.hand() {
            Hand::Right => mesh.wall(mesh.corner_before(pivot.corner())),
            Hand::Left => mesh.wall(pivot.corner()),
        };
        Self { mesh, pivot, passed, range }
    }

    #[inline(always)]
    fn can_turn_to(self, corner: usize) -> bool {
        self.passed.side(self.mesh.corners[corner]) != Side::Left
    }

    #[cold]
    fn look_round(self, outlook: &mut Outlook) {
        let mesh = self.mesh;
        let corner = self.pivot.corner();
        let [before, after] = [mesh.corner_before(corner), mesh.ends[corner] as usize];
        if !lies_on(mesh.corners[before], mesh.corners[after], mesh.corners[corner]) {
            self.follow(mesh.cones_round(&mesh.wedge(corner)), outlook);
            return;
        }
        // Each corner of a long straight wall would otherwise look along the whole of it.
        let next = match self.pivot.hand() {
            Hand::Right => after,
            Hand::Left => before,
        };
        outlook.clear();
        outlook.tangents.push(self.tangent_to(Pivot::new(next as u32, self.pivot.hand())));
    }

    fn follow(self, cones: impl DoubleEndedIterator<Item = MeshCone>, outlook: &mut Outlook) {
        outlook.clear();
        Fan::new(self.mesh, self.eye()).trace(cones, self, |ended| {
            for &cone in ended {
                let beside = match cone.beyond.entry() {
                    None => self.mesh.pivots_beside(cone),
                    Some(entry) => {
                        outlook.open_cones.push(self.left_open(cone, Edge::of_entry(entry)));
                        // It may yet pass both, and they are nearer than all that it stands for in the search.
                        [(Pivot::new(cone.right, Hand::Right), true), (Pivot::new(cone.left, Hand::Left), true)]
                    }
                };
                for (pivot, is_grazed) in beside {
                    if is_grazed && self.can_turn_to(pivot.corner()) {
                        outlook.tangents.push(self.tangent_to(pivot));
                    }
                }
            }
        });
    }

    fn eye(self) -> Point {
        self.mesh.corners[self.pivot.corner()]
    }

    fn tangent_to(self, to: Pivot) -> Tangent {
        Tangent { to, length: self.eye().distance(self.mesh.corners[to.corner()]) }
    }

    fn left_open(self, cone: MeshCone, side: Edge) -> OpenCone {
        let eye = self.eye();
        let depth = self.mesh.segment(side).distance(eye);
        let edges =
            [cone.right, cone.left].map(|corner| eye + (self.mesh.corners[corner as usize] - eye).unit() * depth);
        OpenCone { cone, range: self.range, depth, edges }
    }
}

impl Outlook {
    fn clear(&mut self) {
        self.tangents.clear();
        self.open_cones.clear();
    }
}
