//! A floor with things placed in it: drafts, the check that makes a level of one, and generators.

mod check;
mod collect;
mod draft;
mod error;
mod fields;
pub(crate) mod generate;
mod ground;
mod prepared;
pub(crate) mod sentries;

pub(crate) use crate::guards::GuardKind;
pub(crate) use collect::streamed_route;
pub use collect::{link_route, visibility_polygon, weak_visibility_polygon};
pub(crate) use draft::{Draft, Mission, Rail};
pub use error::LevelError;
pub(crate) use error::{Fault, MOST_CORNERS, check_corners};
pub(crate) use fields::Version;
pub(crate) use sentries::{Patrol, PatrolWay, SecurityCamera, Switch};

pub use prepared::Prepared;

use std::sync::Arc;

use crate::floor::{Floor, Rings, Route};
use crate::geometry::observer::Unobserved;
use crate::geometry::ring::Ring;
use crate::geometry::{Error, Location, Place, Point, Segment, Vertex};
use crate::plane::Bounds;
use ground::Ground;

/// A simple polygon that has been checked, with whatever a level file placed in it.
///
/// ```
/// let level = linklight::Level::from_outline(&[[0., 0.], [0., 5.], [8., 5.], [8., 0.], [0., 0.]])?;
/// assert_eq!(level.outline().len(), 4);
/// assert!(linklight::Level::from_outline(&[[0., 0.], [2., 2.], [2., 0.], [0., 2.]]).is_err());
/// # Ok::<(), linklight::LevelError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Level {
    draft: Draft,
    bounds: Bounds,
    ground: Ground,
}

impl Level {
    /// Checks an outline in O(n log n) time. Either winding will do, and repeats are dropped.
    ///
    /// # Errors
    ///
    /// The outline must be a simple polygon with coordinates [in range](crate#outlines).
    pub fn from_outline<P: Vertex>(outline: &[P]) -> Result<Self, LevelError> {
        let outline = outline.iter().map(|&corner| Point::of(corner)).collect();
        Ok(Draft { outline, ..Draft::default() }.check()?)
    }

    /// The corners, counterclockwise and each once.
    pub fn outline(&self) -> &[Point] {
        &self.draft.outline
    }

    /// The name in the file, or else the file's own name.
    pub fn name(&self) -> &str {
        &self.draft.name
    }

    /// What was left out of the file, or assumed about it, one sentence each.
    pub fn notes(&self) -> impl Iterator<Item = &str> {
        self.draft.notes.iter().map(String::as_str)
    }

    pub(crate) fn plan(&self) -> &Draft {
        &self.draft
    }

    /// The same place as a puzzle, which asks nothing more of a level.
    pub(crate) fn into_gallery(mut self, kind: GuardKind) -> Self {
        if self.draft.mission != Mission::Gallery(kind) {
            self.draft.solution.clear();
            self.draft.timing.clear();
            self.draft.brief.clear();
            self.draft.mission = Mission::Gallery(kind);
        }
        self
    }

    pub(crate) fn into_free_play(mut self) -> Self {
        self.draft.mission = Mission::Free;
        self.draft.brief.clear();
        self.draft.forget_solution();
        self
    }

    pub(crate) fn bounds(&self) -> Bounds {
        self.bounds
    }

    pub(crate) fn walls(&self) -> impl Iterator<Item = Segment> {
        self.rings().walls()
    }

    /// Each clockwise. A level that the public API gives out has none.
    pub(crate) fn holes(&self) -> &[Vec<Point>] {
        &self.draft.holes
    }

    pub(crate) fn rings(&self) -> &Rings {
        &self.ground.rings
    }

    pub(crate) fn area(&self) -> f64 {
        self.rings().area()
    }

    /// Triangulated on first use.
    pub(crate) fn floor(&self) -> &Floor {
        self.ground.floor()
    }

    pub(crate) fn of_floor(floor: &Floor) -> Self {
        Self { ground: Ground::of_floor(floor.clone()), ..Draft::default().on_rings(floor.rings.clone()) }
    }

    /// A short route with the fewest links. On a simple polygon the paper's algorithm counts them.
    pub(crate) fn link_route(&self, start: Point, goal: Point) -> Result<Route<Point>, Error> {
        if !self.holes().is_empty() {
            return self.floor().link_route(start, goal);
        }
        let streamed = streamed_route(self.outline(), start, goal)?;
        if streamed.len() > 2 { self.floor().tidied_route(streamed) } else { Ok(Route::inside(streamed)) }
    }

    /// What a point sees, by the paper's algorithm on a simple polygon.
    pub(crate) fn view_from(&self, eye: Point) -> Result<Vec<Point>, Error> {
        if self.holes().is_empty() {
            return visibility_polygon(self.outline(), eye);
        }
        let mut region = Vec::new();
        self.floor().visibility(eye, |corner| region.push(corner))?;
        Ok(region)
    }

    /// The outline and then the holes of what a segment sees, by the paper's algorithm on a simple polygon.
    pub(crate) fn view_along(&self, rail: Segment) -> Result<Vec<Vec<Point>>, Error> {
        if self.holes().is_empty() {
            return Ok(vec![weak_visibility_polygon(self.outline(), rail.start, rail.end)?]);
        }
        Ok(self.floor().weak_visibility(rail.start, rail.end)?.into_rings())
    }

    pub(crate) fn without_holes(&self) -> Self {
        let outline = Draft { name: self.draft.name.clone(), ..Draft::default() };
        outline.on_rings(self.rings().without_holes())
    }

    /// The nearest point of the floor to one that is off it. It takes O(n) time.
    pub(crate) fn nearest_inside(&self, point: Point) -> Option<Point> {
        let wall = self.walls().min_by(|one, other| one.distance(point).total_cmp(&other.distance(point)))?;
        let neighbour = point.and_neighbours().find(|&neighbour| self.contains(neighbour));
        neighbour.or_else(|| self.nudged_inside(wall.nearest(point)))
    }

    pub(crate) fn into_floor(self) -> Floor {
        Floor::of_rings(self.rings().clone())
    }

    pub(crate) fn shared_floor(&self) -> Arc<Floor> {
        Arc::clone(self.ground.floor())
    }

    /// The outline alone, for the paper's algorithms.
    pub(crate) fn ring(&self) -> Ring<'_, Point, Unobserved> {
        Ring::checked(self.outline(), self.bounds.reach())
    }

    pub(crate) fn contains(&self, point: Point) -> bool {
        if self.holes().is_empty() {
            point.is_in_range() && self.ring().locate(point) != Location::Outside
        } else {
            self.floor().contains(point)
        }
    }

    /// For a point that was computed on a wall, and may have been rounded to its outside.
    pub(crate) fn nudged_inside(&self, point: Point) -> Option<Point> {
        // More than the few roundings that computing such a point takes.
        let hair = 8.0 * f64::EPSILON * self.bounds.reach();
        let further = [[1.0, 1.0], [1.0, -1.0], [-1.0, 1.0], [-1.0, -1.0]].map(|way| point + Point::from(way) * hair);
        point.and_neighbours().chain(further).find(|&point| self.contains(point))
    }

    /// Whether the closed segment between two points of the level stays in it.
    pub(crate) fn sees(&self, from: Point, to: Point) -> bool {
        if self.holes().is_empty() {
            self.ring().sees(&from.into(), &to.into())
        } else {
            self.floor().sees(from, to) == Ok(true)
        }
    }

    /// For drawing: O(n) time for each bend. `from` may have been rounded to just outside a wall.
    pub(crate) fn shortest_path(&self, from: Point, to: Point) -> Result<Vec<Point>, Error> {
        let mut at = self.nudged_inside(from).ok_or(Error::Outside(Place::Start))?;
        self.ring().admit(to, Place::End)?;
        let mut path = vec![at];
        while at != to {
            // A shortest path bends at no corner twice.
            if path.len() > self.outline().len() + 1 {
                return Err(Error::NotSimple);
            }
            at = self.ring().first_step(at, to)?;
            path.push(at);
        }
        Ok(path)
    }

    pub(crate) fn holds(&self, segment: Segment) -> bool {
        self.contains(segment.start) && self.contains(segment.end) && self.sees(segment.start, segment.end)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_shortest_path_is_whole_or_an_error() {
        let ell = Level::from_outline(&[[0., 0.], [4., 0.], [4., 2.], [2., 2.], [2., 4.], [0., 4.]]).unwrap();
        let [east, bend, north, outside] = [[4., 1.], [2., 2.], [1., 4.], [3., 3.]].map(Point::from);
        assert_eq!(ell.shortest_path(east, north), Ok(vec![east, bend, north]));
        assert_eq!(ell.shortest_path(outside, north), Err(Error::Outside(Place::Start)));
        assert_eq!(ell.shortest_path(east, outside), Err(Error::Outside(Place::End)));
    }
}
