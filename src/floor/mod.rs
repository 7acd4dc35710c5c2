//! A checked polygon with holes, and every query on it. No files and no threads.

mod beams;
mod budget;
mod chord;
pub(crate) mod cones;
pub(crate) mod coverage;
mod doors;
mod error;
mod fan;
mod gaps;
mod guard_view;
mod links;
mod locator;
mod position;
mod ray_cast;
mod region;
mod rings;
mod route;
mod segment_view;
mod sensor;
mod shade;
mod shortest;
mod sight;
mod surroundings;
pub(crate) mod sweep;
mod touches;
pub(crate) mod triangulation;

use std::fmt;

pub use budget::Progress;
pub use error::FloorError;
pub(crate) use error::RingFault;
pub(crate) use gaps::Gaps;
pub use position::Position;
pub use ray_cast::Hit;
pub use region::{Boundary, Region, WallId};
pub(crate) use rings::Rings;
pub use route::Route;
pub use sensor::Sensor;

use crate::geometry::Point;
use crate::plane::Bounds;
use doors::Door;
use locator::Locator;
use triangulation::Triangulation;

/// A polygon with holes, checked and triangulated for many queries.
///
/// The floor is closed: a line of sight may graze a corner or run along a wall, and a query point
/// may lie on either. Rings may touch at points. Nothing passes between walls that touch, and an eye
/// on such a point sees every side. Every decision is exact, and only output points are rounded.
/// Points may be `f64` or `f32`: see [`Position`].
///
/// ```
/// let outline = [[0., 0.], [10., 0.], [10., 10.], [0., 10.]];
/// let pillar = vec![[4., 4.], [6., 4.], [6., 6.], [4., 6.]];
/// let floor = linklight::Floor::new(&outline, &[pillar])?;
/// assert!(!floor.sees([1., 5.], [9., 5.])?);
/// assert_eq!(floor.link_route([1., 5.], [9., 5.])?.links(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Floor {
    pub(crate) rings: Rings,
    pub(crate) mesh: Triangulation,
    /// Three for each triangle, in the order of its sides.
    doors: Vec<Door>,
    locator: Locator,
    bounds: Bounds,
    /// For each hole, the index of its first wall.
    first_walls: Vec<usize>,
}

impl Floor {
    /// Checks the rings in O(n log n) time, and triangulates them, as a rule in the same time.
    /// Either winding will do for each ring, and repeated corners are dropped.
    ///
    /// # Errors
    ///
    /// Each ring must be simple, with coordinates [in range](crate#outlines). The holes must lie
    /// inside the outline and outside one another, share no length of wall, and leave the floor in
    /// one piece. The error names the ring and the place.
    pub fn new<P: Position<S>, S>(outline: &[P], holes: &[impl AsRef<[P]>]) -> Result<Self, FloorError> {
        let points = |ring: &[P]| ring.iter().map(|&corner| corner.widened()).collect::<Vec<_>>();
        let holes: Vec<Vec<Point>> = holes.iter().map(|hole| points(hole.as_ref())).collect();
        Ok(Self::of_rings(Rings::check(&points(outline), &holes)?))
    }

    pub(crate) fn of_rings(rings: Rings) -> Self {
        let mesh = Triangulation::new(&rings);
        let bounds = Bounds::of(&rings.outline);
        let mut first_walls = Vec::new();
        let mut walls = rings.outline.len();
        for hole in &rings.holes {
            first_walls.push(walls);
            walls += hole.len();
        }
        Self { doors: doors::of_mesh(&mesh), locator: Locator::new(&mesh, bounds), bounds, first_walls, mesh, rings }
    }

    fn diagonal(&self) -> f64 {
        self.bounds.diagonal()
    }

    /// The whole wall of which a piece starts at a corner of the mesh.
    fn wall_at(&self, corner: usize) -> WallId {
        let index = self.mesh.whole_walls[corner] as usize;
        let hole = self.first_walls.partition_point(|&first| first <= index).checked_sub(1);
        WallId { hole, corner: index - hole.map_or(0, |hole| self.first_walls[hole]) }
    }

    fn boundary_at(&self, corner: usize) -> Boundary {
        Boundary::Wall(self.wall_at(corner))
    }

    /// The outer corners, counterclockwise and each once.
    pub fn outline(&self) -> &[Point] {
        &self.rings.outline
    }

    /// The corners of each hole, clockwise and each once.
    pub fn holes(&self) -> &[Vec<Point>] {
        &self.rings.holes
    }

    /// The area inside the outline and outside the holes, rounded.
    pub fn area(&self) -> f64 {
        self.rings.area()
    }
}

impl fmt::Debug for Floor {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Floor").field("outline", &self.rings.outline).field("holes", &self.rings.holes).finish()
    }
}
