//! Finds the walls that a sensor sees, and looks no further than its cone and its range.

use super::circle::Circle;
use super::cone;
use super::seen::SeenWall;
use crate::floor::Boundary;
use crate::floor::light::{Cone, Viewer};
use crate::floor::mesh::{Edge, Mesh};
use crate::floor::region::Face;
use crate::geometry::{Point, Segment, Side};

/// No distance to a side is wrong by this many units in the last place.
const ROUNDINGS: f64 = 64.0;

pub(super) struct SensorViewer<'a> {
    mesh: &'a Mesh,
    eye: Point,
    /// Those that divide the sensor's cone, if it has one.
    rays: Option<&'a [Point]>,
    /// A hair wider than the range.
    pub horizon: Option<Circle>,
    /// Counterclockwise. A cone that goes out of range ends on a side that is named `Range`.
    pub seen: Vec<SeenWall>,
    /// The walls that are in line with the eye. A side of the view may run along one.
    pub edge_on: Vec<Face>,
}

impl<'a> SensorViewer<'a> {
    pub fn new(mesh: &'a Mesh, eye: Point, rays: Option<&'a [Point]>, range: Option<f64>) -> Self {
        let margin = ROUNDINGS * f64::EPSILON * mesh.bounds.reach();
        let horizon = range.map(|range| Circle { centre: eye, radius: range + margin });
        Self { mesh, eye, rays, horizon, seen: Vec::with_capacity(64), edge_on: Vec::new() }
    }

    fn note_walls_in_line(&mut self, triangle: usize) {
        for edge in (0..3).map(|side| Edge::new(triangle, side)) {
            if self.mesh.across(edge).is_none() && self.mesh.segment(edge).side(self.eye) == Side::On {
                let boundary = self.mesh.boundary_at(self.mesh.corner(edge));
                self.edge_on.push(Face { wall: self.mesh.segment(edge), boundary });
            }
        }
    }
}

impl Viewer for SensorViewer<'_> {
    fn wants(&self, cone: Cone) -> bool {
        self.rays.is_none_or(|rays| cone::meets(self.eye, cone, rays))
    }

    fn ends_at(&mut self, entry: usize, cone: Cone) -> bool {
        let Some(horizon) = self.horizon else { return false };
        if horizon.holds(self.mesh.entries[entry].apex) {
            return false;
        }
        let wall = self.mesh.segment(Edge::new(entry / 3, entry % 3)).facing(Side::Right);
        if horizon.holds(wall.nearest(self.eye)) {
            return false;
        }
        self.seen.push(SeenWall { face: Face { wall, boundary: Boundary::Range }, cone });
        true
    }

    fn home(&mut self, triangle: usize) {
        self.note_walls_in_line(triangle);
    }

    fn enter(&mut self, triangle: usize, _: Cone) {
        self.note_walls_in_line(triangle);
    }

    fn wall(&mut self, corner: usize, wall: Segment, cone: Option<Cone>) {
        if let Some(cone) = cone {
            self.seen.push(SeenWall { face: Face { wall, boundary: self.mesh.boundary_at(corner) }, cone });
        }
    }
}
