//! The nearest point of the floor, and the nearest thing in the way.

use crate::floor::position::{Position, snapped};
use crate::floor::{Floor, ObstacleKind, Traffic};
use crate::geometry::{Error, Place, Point, Segment, Side};
use crate::plane::Bounds;

/// The slope of a step that stays within a sharp corner.
const SHALLOW: f64 = 1.0 / 1024.0;

impl Floor {
    /// The point itself if it is on the floor, and otherwise the nearest one that is, to within a few roundings.
    ///
    /// Every query accepts the result. A point that was computed on a wall, such as [`Hit::point`](crate::Hit::point)
    /// or a corner of a view, may have been rounded to the wall's far side, and this brings it back.
    ///
    /// ```
    /// let floor = linklight::Floor::from_outline(&[[0., 0.], [7., 0.], [0., 3.]])?;
    /// let on_wall = floor.nearest_point(floor.ray_cast([1., 1.], [2., 1.3])?.point)?;
    /// assert!(floor.sees([1., 1.], on_wall)?);
    /// assert_eq!(floor.nearest_point([2., -5.])?, [2., 0.]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Costs
    ///
    /// O(log n) time as a rule. The first point that is off the floor builds an index of the walls. One in a
    /// crate needs the triangles that a segment's view does.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfRange`] if the point is, and [`Error::Outside`] if the floor is so thin there that it holds no
    /// point of type `P`.
    pub fn nearest_point<P: Position<S>, S>(&self, point: P) -> Result<P, Error> {
        let given = point.widened();
        if !given.is_in_range() {
            return Err(Error::OutOfRange(Place::Start));
        }
        if self.contains(given) {
            return Ok(point);
        }
        let wall = self.wall_index().nearest(given).ok_or(Error::BrokenInvariant)?.wall;
        let surroundings = Bounds::of(&[given, wall.nearest(given)]).grown(self.cutting_tolerance(Traffic::Light));
        if self.obstacles_within(surroundings, Traffic::Light).all(|obstacle| obstacle.kind() != ObstacleKind::Crate) {
            return self.point_beside(wall, given);
        }
        let cut = self.cut_for(Traffic::Light)?;
        self.point_beside(cut.wall_index().nearest(given).ok_or(Error::BrokenInvariant)?.wall, given)
    }

    /// The same, as if there were no crates.
    pub(crate) fn nearest_within_walls(&self, point: Point) -> Result<Point, Error> {
        if self.mesh().contains(point) { Ok(point) } else { self.bare().nearest_point(point) }
    }

    /// The nearest wall, or side of something that stops travel. What is free lies on its left.
    pub(crate) fn nearest_face(&self, point: Point) -> Option<Segment> {
        let mut nearest = self.wall_index().nearest(point)?.wall;
        for obstacle in self.obstacles_within(Bounds::of(&[point]).grown(nearest.distance(point)), Traffic::Travel) {
            let is_thin = obstacle.kind() != ObstacleKind::Crate;
            for face in obstacle.faces().filter(|face| !is_thin || face.side(point) != Side::Right) {
                if face.distance(point) < nearest.distance(point) {
                    nearest = face;
                }
            }
        }
        Some(nearest)
    }

    /// How far a point is from all that stops travel.
    #[cfg(feature = "cli")]
    pub(crate) fn room_at(&self, point: Point) -> f64 {
        self.nearest_face(point).map_or(0.0, |face| face.distance(point))
    }

    /// Every wall and every side that stops travel in a box, and some that only come close.
    #[cfg(feature = "cli")]
    pub(crate) fn faces_within(&self, bounds: Bounds) -> impl Iterator<Item = Segment> {
        let obstacles = self.obstacles_within(bounds, Traffic::Travel);
        self.wall_index().within(bounds).map(|near| near.wall).chain(obstacles.flat_map(|obstacle| obstacle.faces()))
    }

    /// A point of the floor at the foot of another on a wall.
    fn point_beside<P: Position<S>, S>(&self, wall: Segment, given: Point) -> Result<P, Error> {
        let foot = wall.nearest(given).into_range();
        let corner = if wall.fraction_of(given) < 0.5 { wall.start } else { wall.end };
        let accept = |place: Point| {
            let place = snapped::<P, S>(place.into_range());
            (wall.side(place) != Side::Right && self.contains(place)).then(|| P::rounded_from(place))
        };
        if let Some(found) = given.and_neighbours().chain(foot.and_neighbours()).find_map(accept) {
            return Ok(found);
        }
        // Steps of growing length lead off the wall, and along it out of a sharp corner.
        let along = (wall.at(0.5) - corner).unit();
        let inward = wall.span().perp().unit();
        let mut step = f64::EPSILON * wall.start.magnitude().max(wall.end.magnitude());
        while step < self.bounds().diagonal() {
            if foot.distance(corner) <= step
                && let Some(found) = accept(corner)
            {
                return Ok(found);
            }
            for way in [inward, inward + along, inward * SHALLOW + along] {
                if let Some(found) = accept(foot + way * step) {
                    return Ok(found);
                }
            }
            step *= 2.0;
        }
        Err(Error::Outside(Place::Start))
    }
}
