//! Whether a point is on the floor, and whether two points see each other.

use smallvec::SmallVec;

use super::Floor;
use super::doors::Beyond;
use super::position::Position;
use super::surroundings::Surroundings;
use crate::geometry::{Error, Place, Point, Segment};

impl Floor {
    /// Whether a point lies on the floor or on one of its walls. One [out of range](crate#outlines) does not.
    ///
    /// It takes O(1) time as a rule, and O(n) at worst.
    pub fn contains<S>(&self, point: impl Position<S>) -> bool {
        let point = point.widened();
        point.is_in_range() && self.locator.find(&self.mesh, point).is_some()
    }

    /// Whether the segment between two points stays on the floor, and passes between no walls that touch.
    ///
    /// It takes one step for each triangle on the way.
    ///
    /// # Errors
    ///
    /// [`Error::Outside`] or [`Error::OutOfRange`], if either point is.
    pub fn sees<P: Position<S>, S>(&self, from: P, to: P) -> Result<bool, Error> {
        let from = self.surroundings(from.widened(), Place::Start)?;
        let to = self.surroundings(to.widened(), Place::End)?;
        Ok(self.joins(&from, &to))
    }

    /// As `sees`, where a point off the floor sees nothing.
    pub(super) fn holds_link(&self, from: Point, to: Point) -> bool {
        self.sees(from, to) == Ok(true)
    }

    /// Where there is one, it is both the shortest path and the one with the fewest links.
    pub(super) fn path_without_bends(&self, start: &Surroundings, goal: &Surroundings) -> Option<Vec<Point>> {
        if start.point == goal.point {
            Some(vec![start.point])
        } else if self.joins(start, goal) {
            Some(vec![start.point, goal.point])
        } else {
            None
        }
    }

    /// Follows the ray through both points, on either side of each corner that it grazes.
    fn joins(&self, from: &Surroundings, to: &Surroundings) -> bool {
        if from.homes.iter().any(|home| to.homes.contains(home)) {
            return true;
        }
        let ray = Segment::new(from.point, to.point);
        let mut pending = SmallVec::<[Beyond; 8]>::new();
        for edge in from.facing_sides() {
            if self.mesh.is_on_ray(edge, ray) {
                pending.push(Beyond::of(&self.mesh, edge));
            }
        }
        while let Some(next) = pending.pop() {
            let Some(index) = next.door() else { continue };
            if to.homes.contains(&(index / 3)) {
                return true;
            }
            self.doors[index].pass(ray, &mut pending);
        }
        false
    }
}
