//! Points of the floor, sorted into their triangles, so that one expansion finds all that an eye sees of them.

use crate::floor::light::{Cone, Viewer};
use crate::floor::mesh::Mesh;
use crate::geometry::{Error, Place, Point, Segment};
use crate::rng::Rng;

/// A random weight is raised to this, so that most spots lie close to a side or a corner, where least is seen.
const SKEW: i32 = 6;

/// A point, with a triangle that holds it.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    pub point: Point,
    pub triangle: usize,
}

impl Spot {
    /// `None` off the floor.
    pub fn at(mesh: &Mesh, point: Point) -> Option<Self> {
        let triangle = mesh.surroundings(point, Place::Viewpoint).ok()?.homes[0];
        Some(Self { point, triangle })
    }

    /// `None` if rounding has taken it out of the triangle.
    pub fn within(mesh: &Mesh, triangle: usize, point: Point) -> Option<Self> {
        let point = point.into_range();
        mesh.holds(triangle, point).then_some(Self { point, triangle })
    }
}

/// A random point of a convex ring, as a rule near its border.
pub(super) fn near_border(ring: &[Point], rng: &mut Rng) -> Point {
    let mut offset = Point::default();
    let mut total = 0.0;
    for &corner in ring {
        let weight = rng.share().powi(SKEW) + 1e-7;
        offset = offset + (corner - ring[0]) * weight;
        total += weight;
    }
    (ring[0] + offset * total.recip()).into_range()
}

/// A step in any direction, of any size from the longest down to a thousandth of it.
pub(super) fn random_step(longest: f64, rng: &mut Rng) -> Point {
    let size = longest / f64::from(1 << rng.below(10));
    Point::new(2.0 * rng.share() - 1.0, 2.0 * rng.share() - 1.0) * size
}

/// Spots, each under a number of the caller's.
pub(super) struct Spots {
    in_triangle: Vec<Vec<(u32, Point)>>,
    /// The triangles that have any.
    filled: Vec<usize>,
}

impl Spots {
    pub fn new(mesh: &Mesh) -> Self {
        Self { in_triangle: vec![Vec::new(); mesh.triangles.len()], filled: Vec::new() }
    }

    /// Numbered in their order.
    pub fn of(mesh: &Mesh, spots: impl IntoIterator<Item = Spot>) -> Self {
        let mut all = Self::new(mesh);
        for (number, spot) in (0..).zip(spots) {
            all.add(number, spot);
        }
        all
    }

    pub fn add(&mut self, number: u32, spot: Spot) {
        if self.in_triangle[spot.triangle].is_empty() {
            self.filled.push(spot.triangle);
        }
        self.in_triangle[spot.triangle].push((number, spot.point));
    }

    pub fn clear(&mut self) {
        for triangle in self.filled.drain(..) {
            self.in_triangle[triangle].clear();
        }
    }

    /// Tells `see` of each spot in view, once. One that is exactly on the border of a cone is left out.
    ///
    /// # Errors
    ///
    /// If the eye is off the floor.
    pub fn look(&self, mesh: &Mesh, eye: Point, see: impl FnMut(u32)) -> Result<(), Error> {
        mesh.expand(eye, &mut Look { spots: self, eye, see })
    }
}

struct Look<'a, S> {
    spots: &'a Spots,
    eye: Point,
    see: S,
}

impl<S: FnMut(u32)> Viewer for Look<'_, S> {
    fn home(&mut self, triangle: usize) {
        for &(number, _) in &self.spots.in_triangle[triangle] {
            (self.see)(number);
        }
    }

    #[inline]
    fn enter(&mut self, triangle: usize, cone: Cone) {
        let spots = &self.spots.in_triangle[triangle];
        if spots.is_empty() {
            return;
        }
        // Nothing that is reported rests on this test, so rounding does no harm.
        let [right, left] = [cone.right - self.eye, cone.left - self.eye];
        for &(number, point) in spots {
            let ray = point - self.eye;
            if right.cross(ray).min(ray.cross(left)) > 0.0 {
                (self.see)(number);
            }
        }
    }

    fn wall(&mut self, _: usize, _: Segment, _: Option<Cone>) {}
}
