//! Whether a point is on the floor, and whether two points see each other.

use smallvec::SmallVec;

use super::Floor;
use super::doors::Beyond;
use super::surroundings::Surroundings;
use crate::geometry::{Error, Place, Point, Segment, Side, Vertex};

impl Floor {
    /// Whether a point lies on the floor or on one of its walls. One [out of range](crate#outlines) does not.
    ///
    /// It takes O(1) time as a rule, and O(n) at worst.
    pub fn contains(&self, point: impl Vertex) -> bool {
        let point = Point::of(point);
        point.is_in_range() && self.locator.find(&self.mesh, point).is_some()
    }

    /// Whether the segment between two points stays on the floor, and passes between no walls that touch.
    ///
    /// It takes one step for each triangle on the way.
    ///
    /// # Errors
    ///
    /// [`Error::Outside`] or [`Error::OutOfRange`], if either point is.
    pub fn sees<P: Vertex>(&self, from: P, to: P) -> Result<bool, Error> {
        let from = self.surroundings(Point::of(from), Place::Start)?;
        let to = self.surroundings(Point::of(to), Place::End)?;
        Ok(self.joins(&from, &to))
    }

    /// Follows the ray through both points, on either side of each corner that it grazes.
    pub(super) fn joins(&self, from: &Surroundings, to: &Surroundings) -> bool {
        if from.homes.iter().any(|home| to.homes.contains(home)) {
            return true;
        }
        let ray = Segment::new(from.point, to.point);
        let mut pending = SmallVec::<[Beyond; 8]>::new();
        for edge in from.facing_sides() {
            let side = self.mesh.segment(edge);
            if ray.side(side.start) != Side::Left && ray.side(side.end) != Side::Right {
                pending.push(Beyond::of(&self.mesh, edge));
            }
        }
        while let Some(next) = pending.pop() {
            let Some(index) = next.door() else { continue };
            if to.homes.contains(&(index / 3)) {
                return true;
            }
            let door = &self.doors[index];
            let side = ray.side(door.apex);
            if side != Side::Right {
                pending.push(door.right);
            }
            if side != Side::Left {
                pending.push(door.left);
            }
        }
        false
    }
}
