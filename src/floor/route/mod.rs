//! A path of straight links, and whether it stays on the floor.

mod links;
mod pivot;
mod shortest;
mod tangents;

pub(super) use tangents::TangentTable;

use super::position::Position;
use super::{Floor, Traffic};
use crate::geometry::{Error, Point};
use crate::plane::path_length;

/// A path of straight links.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Route<P> {
    /// The start, each bend, then the goal. If the start is the goal, that one point is the path.
    pub path: Vec<P>,
    /// As a rule every link lies on the floor by the exact predicates, and this is false. A route
    /// that is pinned to a line of no width may have no float to bend on, and then strays by a rounding.
    pub strays: bool,
    length: f64,
}

impl<P> Route<P> {
    /// One fewer than the points of the path.
    pub fn links(&self) -> usize {
        self.path.len().saturating_sub(1)
    }

    /// The sum of the links' lengths.
    pub fn length(&self) -> f64 {
        self.length
    }

    /// `P` can hold each point as it is.
    pub(super) fn on<S>(floor: &Floor, path: &[Point]) -> Self
    where
        P: Position<S>,
    {
        let strays = !path.windows(2).all(|link| floor.passes(link[0], link[1]));
        Self { strays, ..Self::inside(path) }
    }

    /// For a path whose links are known to lie on the floor.
    pub(super) fn inside<S>(path: &[Point]) -> Self
    where
        P: Position<S>,
    {
        Self {
            path: path.iter().map(|&point| P::rounded_from(point)).collect(),
            strays: false,
            length: path_length(path),
        }
    }
}

impl Floor {
    /// Runs a search for a path on the floor that the obstacles leave, and gives the path the ends that were asked for.
    fn path_past_obstacles(
        &self,
        start: Point,
        goal: Point,
        search: impl FnOnce(&Self, Point, Point) -> Result<Vec<Point>, Error>,
    ) -> Result<Vec<Point>, Error> {
        if !self.obstructs(Traffic::Travel) {
            return search(self, start, goal);
        }
        if self.lets_through(Traffic::Travel, start, goal)? {
            return Ok(if start == goal { vec![start] } else { vec![start, goal] });
        }
        let (cut, [from, to]) = self.trip_on_cut(start, goal)?;
        let found = search(&cut, from, to)?;
        let mut path = vec![start];
        path.extend(found.get(1..found.len() - 1).unwrap_or_default());
        path.push(goal);
        Ok(path)
    }
}
