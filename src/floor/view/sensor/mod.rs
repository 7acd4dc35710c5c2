//! Views as sensors have them: within a range and a cone, and with each side named.

mod cone;

use super::range;
use crate::floor::light::{Cone, Viewer};
use crate::floor::mesh::{Edge, Mesh, RimSide};
use crate::floor::region::{BorderPoint, BorderRing, without_repeats};
use crate::floor::{Boundary, Floor, Position, Region};
use crate::geometry::{Error, Place, Point, Segment, Side};
use cone::{Sector, SeenWall, is_same_ray};

/// What limits a point's view besides the walls. The default has no limits.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Sensor {
    range: Option<f64>,
    sector: Option<Sector>,
}

impl Sensor {
    /// It sees no further than this.
    pub fn with_range(self, range: f64) -> Self {
        Self { range: Some(range), ..self }
    }

    /// It faces `facing` degrees counterclockwise from the x axis, and sees `width` degrees in all.
    pub fn with_cone(self, facing: f64, width: f64) -> Self {
        Self { sector: Some(Sector { facing, width }), ..self }
    }

    /// Infinite if it has no limit.
    pub fn range(self) -> f64 {
        self.range.unwrap_or(f64::INFINITY)
    }

    /// In degrees. `None` if it has no cone.
    pub fn facing(self) -> Option<f64> {
        self.sector.map(|sector| sector.facing)
    }

    /// In degrees, and 360 if it has no cone.
    pub fn width(self) -> f64 {
        self.sector.map_or(360.0, |sector| sector.width)
    }
}

impl Floor {
    /// What a sensor sees, with what each side of that lies on.
    ///
    /// Walls decide exactly, as for [`visibility`](Self::visibility). The edges of a cone are rays
    /// through rounded points, or run along a wall that the eye stands on if they miss it only by rounding. An arc is cut into chords of one degree at most, with their ends on
    /// it. The region is empty only for a cone that stands on a wall and faces into it.
    ///
    /// ```
    /// use linklight::{Boundary, Floor, Sensor};
    ///
    /// let floor = Floor::new(&[[0f32, 0.], [9., 0.], [9., 9.], [0., 9.]], &[[[4f32, 4.], [5., 4.], [5., 5.]]])?;
    /// let seen = floor.sense([1f32, 1.], Sensor::default().with_range(2.).with_cone(45., 90.))?;
    /// assert!((seen.area() - std::f64::consts::PI).abs() < 1e-3);
    /// assert!(seen.sides[0].iter().all(|side| matches!(side, Boundary::Range | Boundary::Cone)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Costs
    ///
    /// The time of the view within the cone, and O(m log m) more for its m corners.
    ///
    /// # Errors
    ///
    /// [`Error::Outside`] or [`Error::OutOfRange`] if the eye is, [`Error::BadRange`] and [`Error::BadCone`].
    pub fn sense<P: Position<S>, S>(&self, eye: P, sensor: Sensor) -> Result<Region<P>, Error> {
        let eye = eye.widened();
        let mesh = self.mesh();
        let mut wall_ends = Vec::new();
        for side in mesh.surroundings(eye, Place::Viewpoint)?.rim {
            if let RimSide::Underfoot(edge) = side {
                let wall = mesh.segment(edge);
                wall_ends.extend([wall.start, wall.end].into_iter().filter(|&end| end != eye));
            }
        }
        let rays = match sensor.sector {
            Some(sector) => sector.rays(eye, mesh.bounds.diagonal(), &wall_ends)?,
            None => None,
        };
        let mut sight = SensorViewer { mesh, eye, rays: rays.as_deref(), seen: Vec::new(), edge_on: Vec::new() };
        mesh.expand(eye, &mut sight)?;
        let mut cone_edges = Vec::new();
        if let Some(rays) = &rays {
            sight.seen = cone::cut(eye, &sight.seen, rays);
            cone_edges = vec![rays[0], rays[rays.len() - 1]];
        }
        let rings = vec![sight.border(&cone_edges)];
        Ok(Region::of_rings(range::cut(rings, Segment::new(eye, eye), sensor.range, mesh.bounds)?))
    }
}

struct SensorViewer<'a> {
    mesh: &'a Mesh,
    eye: Point,
    /// Those that divide the sensor's cone, if it has one.
    rays: Option<&'a [Point]>,
    /// Counterclockwise.
    seen: Vec<SeenWall>,
    /// The walls that are in line with the eye, by their corners. A side of the view may run along one.
    edge_on: Vec<usize>,
}

impl Viewer for SensorViewer<'_> {
    fn wants(&self, cone: Cone) -> bool {
        self.rays.is_none_or(|rays| cone::meets(self.eye, cone, rays))
    }

    fn home(&mut self, triangle: usize) {
        self.note_walls_in_line(triangle);
    }

    fn enter(&mut self, triangle: usize, _: Cone) {
        self.note_walls_in_line(triangle);
    }

    fn wall(&mut self, corner: usize, _: Segment, cone: Option<Cone>) {
        if let Some(cone) = cone {
            self.seen.push(SeenWall { corner, cone });
        }
    }
}

impl SensorViewer<'_> {
    fn note_walls_in_line(&mut self, triangle: usize) {
        for edge in (0..3).map(|side| Edge::new(triangle, side)) {
            if self.mesh.across(edge).is_none() && self.mesh.segment(edge).side(self.eye) == Side::On {
                self.edge_on.push(self.mesh.corner(edge));
            }
        }
    }

    fn border(&self, cone_edges: &[Point]) -> BorderRing {
        let meeting = |seen: &SeenWall, ray: Point| self.mesh.wall(seen.corner).meeting(self.eye, ray);
        let kind = |ray: Point| {
            if cone_edges.iter().any(|&edge| is_same_ray(self.eye, edge, ray)) {
                Boundary::Cone
            } else {
                Boundary::Window
            }
        };
        let mut ring = Vec::new();
        for (index, seen) in self.seen.iter().enumerate() {
            let next = &self.seen[(index + 1) % self.seen.len()];
            let [ray, next_ray] = [seen.cone.left, next.cone.right];
            let [end, next_start] = [meeting(seen, ray), meeting(next, next_ray)];
            ring.push(BorderPoint { at: meeting(seen, seen.cone.right), side: self.mesh.boundary_at(seen.corner) });
            if is_same_ray(self.eye, ray, next_ray) {
                self.add_radial(Segment::new(end, next_start), ray, Boundary::Window, &mut ring);
            } else {
                self.add_radial(Segment::new(end, self.eye), ray, kind(ray), &mut ring);
                self.add_radial(Segment::new(self.eye, next_start), next_ray, kind(next_ray), &mut ring);
            }
        }
        without_repeats(&ring)
    }

    /// Adds a side that lies on a ray. It is of this kind, except where it runs along a wall.
    fn add_radial(&self, side: Segment, ray: Point, kind: Boundary, ring: &mut BorderRing) {
        ring.push(BorderPoint { at: side.start, side: kind });
        let line = Segment::new(self.eye, ray);
        let mut along = Vec::new();
        for &corner in &self.edge_on {
            let wall = self.mesh.wall(corner);
            let [from, to] = [wall.start, wall.end].map(|end| side.fraction_of(end));
            if from.max(0.0) < to.min(1.0) && line.side(wall.start) == Side::On && line.side(wall.end) == Side::On {
                along.push((from, corner));
            }
        }
        along.sort_by(|one, other| one.0.total_cmp(&other.0));
        along.dedup();
        for (from, corner) in along {
            let wall = self.mesh.wall(corner);
            ring.push(BorderPoint {
                at: if from > 0.0 { wall.start } else { side.start },
                side: self.mesh.boundary_at(corner),
            });
            if side.fraction_of(wall.end) < 1.0 {
                ring.push(BorderPoint { at: wall.end, side: kind });
            }
        }
    }
}
