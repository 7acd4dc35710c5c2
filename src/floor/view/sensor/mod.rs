//! Views as sensors have them: within a range and a cone, and with each side named.

mod border;
mod circle;
mod cone;
mod seen;
mod shadows;
mod viewer;

use super::range;
use crate::floor::mesh::RimSide;
use crate::floor::region::area_of;
use crate::floor::{Floor, Position, Region, Traffic};
use crate::geometry::{Error, Place, Point};
use crate::plane::Bounds;
use border::BorderTracer;
use circle::Circle;
use cone::Sector;
use seen::{Piece, SeenWall};
use shadows::Shadows;
use viewer::SensorViewer;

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

    /// The same, turned counterclockwise.
    #[cfg(feature = "bevy_0_19")]
    pub(crate) fn turned(self, degrees: f64) -> Self {
        Self { sector: self.sector.map(|sector| Sector { facing: sector.facing + degrees, ..sector }), ..self }
    }

    /// Whether an offset from the eye lies within its range and its cone.
    #[cfg(feature = "bevy_0_19")]
    pub(crate) fn covers(self, offset: Point) -> bool {
        let is_in_cone = |Sector { facing, width }| {
            let aside = (offset.y.atan2(offset.x).to_degrees() - facing + 180.0).rem_euclid(360.0) - 180.0;
            offset == Point::default() || aside.abs() <= width / 2.0
        };
        offset.length() <= self.range() && self.sector.is_none_or(is_in_cone)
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
    /// Walls and obstacles decide exactly, as for [`visibility`](Self::visibility). The edges of a cone are rays
    /// through rounded points, or run along a wall that the eye stands on if they miss it only by
    /// rounding. An arc is cut into chords of one degree at most, with their ends on it. The region is
    /// empty only for a cone that stands on a wall or a crate, and faces into it.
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
    /// The time of the view within the cone and the range, and O(m log m) more for its m corners.
    ///
    /// # Errors
    ///
    /// [`Error::Outside`], [`Error::InCrate`] or [`Error::OutOfRange`] if the eye is, [`Error::BadRange`] and [`Error::BadCone`].
    pub fn sense<P: Position<S>, S>(&self, eye: P, sensor: Sensor) -> Result<Region<P>, Error> {
        let eye = eye.widened();
        let mesh = self.mesh();
        let rays = self.cone_rays(eye, sensor)?;
        let range = range::in_force(sensor.range, mesh.bounds)?;
        let mut sight = SensorViewer::new(mesh, eye, rays.as_deref(), range);
        mesh.expand(eye, &mut sight)?;
        let SensorViewer { mut seen, mut edge_on, horizon, .. } = sight;
        let mut cone_edges = Vec::new();
        if let Some(rays) = &rays {
            seen = cone::cut(eye, &seen, rays);
            cone_edges = vec![rays[0], rays[rays.len() - 1]];
        }
        let pieces = if self.obstructs(Traffic::Light) {
            let mut shadows = Shadows::new(self, eye, bounds_of(eye, &seen, range), horizon);
            edge_on.append(&mut shadows.edge_on);
            shadows.cast_on(&seen)
        } else {
            seen.into_iter().map(Piece::from).collect()
        };
        let reach = horizon.map_or(f64::INFINITY, |horizon| horizon.radius);
        let mut ring = BorderTracer { eye, range: reach, cone_edges: &cone_edges, edge_on: &edge_on }.trace(&pieces);
        if let Some(radius) = range.filter(|_| !ring.is_empty()) {
            ring = Circle { centre: eye, radius }.cut(ring);
            if range::is_lost_in_rounding(radius, mesh.bounds) && area_of(&ring) <= 0.0 {
                return Err(Error::BadRange);
            }
        }
        Ok(Region::of_rings(vec![ring]))
    }

    /// Checks an eye, and gives the rays that divide a sensor's cone there. `None` if it sees all round.
    pub(crate) fn cone_rays(&self, eye: Point, sensor: Sensor) -> Result<Option<Vec<Point>>, Error> {
        let mesh = self.mesh();
        let mut wall_ends = Vec::new();
        for side in mesh.surroundings(eye, Place::Viewpoint)?.rim {
            if let RimSide::Underfoot(edge) = side {
                let wall = mesh.segment(edge);
                wall_ends.extend([wall.start, wall.end].into_iter().filter(|&end| end != eye));
            }
        }
        for wedge in self.check_crates(eye, Place::Viewpoint)? {
            wall_ends.extend([wedge.from, wedge.to]);
        }
        match sensor.sector {
            Some(sector) => sector.rays(eye, mesh.bounds.diagonal(), &wall_ends),
            None => Ok(None),
        }
    }
}

/// A box that holds all that is seen.
fn bounds_of(eye: Point, seen: &[SeenWall], range: Option<f64>) -> Bounds {
    if let Some(range) = range {
        return Bounds::of(&[eye]).grown(range);
    }
    let mut bounds = Bounds::of(&[eye]);
    for SeenWall { face, .. } in seen {
        bounds = Bounds::of(&[bounds.min, bounds.max, face.wall.start, face.wall.end]);
    }
    bounds
}
