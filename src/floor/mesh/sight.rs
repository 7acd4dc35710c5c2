//! Follows a line of sight through the triangles.

use smallvec::SmallVec;

use super::{Beyond, Mesh, Surroundings};
use crate::geometry::{Error, Place, Point, Segment};

impl Mesh {
    pub fn sees(&self, from: Point, to: Point) -> Result<bool, Error> {
        let from = self.surroundings(from, Place::Start)?;
        let to = self.surroundings(to, Place::End)?;
        Ok(self.joins(&from, &to))
    }

    /// As `sees`, where a point off the floor sees nothing.
    pub(in crate::floor) fn holds_link(&self, from: Point, to: Point) -> bool {
        self.sees(from, to) == Ok(true)
    }

    /// Where there is one, it is both the shortest path and the one with the fewest links.
    pub(in crate::floor) fn path_without_bends(&self, start: &Surroundings, goal: &Surroundings) -> Option<Vec<Point>> {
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
            if self.is_on_ray(edge, ray) {
                pending.push(Beyond::of(self, edge));
            }
        }
        while let Some(next) = pending.pop() {
            let Some(index) = next.entry() else { continue };
            if to.homes.contains(&(index / 3)) {
                return true;
            }
            self.entries[index].pass(ray, &mut pending);
        }
        false
    }
}
