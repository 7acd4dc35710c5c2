//! What given cameras cover, measured on their views.

use super::shapes::{Contour, Grid, Shape};
use super::{Camera, exact};
use crate::floor::{Floor, ObstacleKind, Traffic};
use crate::geometry::{Error, Point};
use crate::plane::{self, Bounds};

/// In steps of the grid. Two sides that are one line may be rounded this far apart.
const SEAM: f64 = 2.0;
/// More views than this may cross so often that it is quicker to take away all that is seen twice.
const MOST_JOINED_AGAIN: usize = 24;

/// What some cameras see of a floor. Each share is of the area that crates leave, from 0 to 1.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Coverage {
    /// The share that some camera sees. It is never overstated, and is 1 only if an exact test finds nothing dark.
    pub covered: f64,
    /// The share that two cameras see, or more.
    pub covered_twice: f64,
    /// For each camera, the share that it alone sees.
    pub alone: Vec<f64>,
    /// Largest first. Those thinner than about a billionth of the floor's size are left out.
    pub blind_spots: Vec<BlindSpot>,
}

/// A piece of the floor that no camera sees.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct BlindSpot {
    /// Counterclockwise.
    pub outline: Vec<Point>,
    /// Each clockwise.
    pub holes: Vec<Vec<Point>>,
    /// In the floor's units.
    pub area: f64,
    /// A point inside it.
    pub place: Point,
}

/// The cameras' views, ready to be joined.
pub(crate) struct Views<'a> {
    floor: &'a Floor,
    cameras: &'a [Camera],
    grid: Grid,
    contours: Vec<Contour>,
    boxes: Vec<Bounds>,
    floor_area: f64,
}

/// The least that a search or a screen needs to know.
pub(crate) struct Measure {
    pub covered: f64,
    pub blind_spots: Vec<BlindSpot>,
}

impl Floor {
    /// What cameras see together, twice and alone, and where they are blind.
    ///
    /// It joins their real views, in which an arc is chords of one degree at most that lie inside it. So a range counts
    /// up to 0.004% short, and never long. A camera that stands exactly on a shut door sees both its sides.
    ///
    /// ```
    /// use linklight::{Camera, Floor, Sensor};
    ///
    /// let floor = Floor::from_outline(&[[0., 0.], [8., 0.], [8., 8.], [0., 8.]])?;
    /// let coverage = floor.coverage(&[Camera::new([0., 0.], Sensor::default().with_cone(0., 90.))])?;
    /// assert!((coverage.covered - 0.5).abs() < 1e-6 && coverage.blind_spots.len() == 1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Costs
    ///
    /// A view and a difference for each camera, and two unions of all views. Those take time for each place where the sides
    /// of two views cross.
    ///
    /// # Errors
    ///
    /// Those of [`sense`](Self::sense) for any camera, and [`Error::ViewStopped`] if it is [cancelled](Self::stopped_by).
    pub fn coverage(&self, cameras: &[Camera]) -> Result<Coverage, Error> {
        let views = Views::new(self, cameras)?;
        let Measure { covered, blind_spots } = views.measure()?;
        let one_less = views.grid.one_less();
        let twice = views.grid.difference(views.contours.iter().chain([&one_less]), []);
        let twice_rings: Vec<Contour> =
            twice.iter().flat_map(|shape| &shape.0).map(|ring| views.grid.contour(ring)).collect();
        let mut alone = Vec::with_capacity(cameras.len());
        for (index, own) in views.contours.iter().enumerate() {
            if self.cancel.is_cancelled() {
                return Err(Error::ViewStopped);
            }
            let is_near = |&other: &usize| other != index && views.boxes[other].meets(views.boxes[index]);
            let near: Vec<&Contour> = (0..cameras.len()).filter(is_near).map(|other| &views.contours[other]).collect();
            let shared = if near.len() <= MOST_JOINED_AGAIN { near } else { twice_rings.iter().collect() };
            alone.push(views.share_of(&views.grid.difference([own], shared)));
        }
        Ok(Coverage { covered, covered_twice: views.share_of(&twice).min(covered), alone, blind_spots })
    }

    /// Just the share that [`coverage`](Self::coverage) gives as covered, which takes one union.
    ///
    /// # Errors
    ///
    /// The same.
    pub fn covered_by(&self, cameras: &[Camera]) -> Result<f64, Error> {
        Ok(Views::new(self, cameras)?.measure()?.covered)
    }
}

impl<'a> Views<'a> {
    pub fn new(floor: &'a Floor, cameras: &'a [Camera]) -> Result<Self, Error> {
        let floor_area = floor.cut_for(Traffic::Light)?.area();
        let grid = Grid::over(floor.bounds());
        let mut views = Self { floor, cameras, grid, contours: Vec::new(), boxes: Vec::new(), floor_area };
        for camera in cameras {
            let outline = floor.sense(camera.at, camera.sensor)?.outline;
            views.boxes.push(Bounds::of(&outline));
            views.contours.push(grid.contour(&outline));
        }
        Ok(views)
    }

    pub fn measure(&self) -> Result<Measure, Error> {
        let walls: Vec<Contour> = self.floor.rings().iter().map(|ring| self.grid.contour(ring)).collect();
        let mut crates = Vec::new();
        for (_, obstacle) in self.floor.obstacles().filter(|(_, obstacle)| obstacle.kind() == ObstacleKind::Crate) {
            crates.push(self.grid.contour(&self.floor.bounds().clip_ring(obstacle.corners().to_vec())));
        }
        let dark = self.grid.difference(&walls, self.contours.iter().chain(&crates));
        let mut blind_spots = Vec::new();
        let mut dark_area = 0.0;
        for shape in dark {
            let area = shape.area();
            // Rounding may have moved each side into the dark, and this gives that back.
            let doubt = SEAM * self.grid.step * shape.perimeter();
            dark_area += area + doubt;
            if area > doubt {
                let place = shape.inner_point();
                let Shape(mut holes) = shape;
                blind_spots.push(BlindSpot { outline: holes.remove(0), holes, area, place });
            }
        }
        blind_spots.sort_by(|one, other| other.area.total_cmp(&one.area));
        if blind_spots.is_empty() && exact::dark_points(self.floor, self.cameras, 1)?.is_empty() {
            return Ok(Measure { covered: 1.0, blind_spots });
        }
        // A sliver along any wall may have been rounded away.
        let wall_length: f64 = self.floor.rings().iter().flat_map(plane::walls).map(|wall| wall.length()).sum();
        dark_area += SEAM * self.grid.step * wall_length;
        Ok(Measure { covered: (1.0 - dark_area / self.floor_area).max(0.0), blind_spots })
    }

    fn share_of(&self, shapes: &[Shape]) -> f64 {
        let real = shapes.iter().filter(|shape| shape.area() > SEAM * self.grid.step * shape.perimeter());
        real.fold(0.0, |sum, shape| sum + shape.area()) / self.floor_area
    }
}
