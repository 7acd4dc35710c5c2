//! Whether a point is on the floor, and whether two points see each other.

use super::stop::Stop;
use crate::floor::light::Cone;
use crate::floor::obstacles::Wedge;
use crate::floor::{Floor, Position, Traffic};
use crate::geometry::{Error, Place, Point, Segment};
use crate::plane::Bounds;

impl Floor {
    /// Whether a point lies on the floor or on one of its walls. One in a crate, or [out of range](crate#outlines), does not.
    ///
    /// It takes O(1) time as a rule, and O(n) at worst.
    pub fn contains<S>(&self, point: impl Position<S>) -> bool {
        let point = point.widened();
        self.mesh().contains(point) && self.check_crates(point, Place::Start).is_ok()
    }

    /// Whether the segment between two points stays on the floor, passes no shut door and no crate, and passes between
    /// nothing that touches.
    ///
    /// It takes one step for each triangle on the way, and for each obstacle near it.
    ///
    /// # Errors
    ///
    /// [`Error::Outside`], [`Error::InCrate`] or [`Error::OutOfRange`], if either point is.
    pub fn sees<P: Position<S>, S>(&self, from: P, to: P) -> Result<bool, Error> {
        self.lets_through(Traffic::Light, from.widened(), to.widened())
    }

    pub(crate) fn lets_through(&self, traffic: Traffic, from: Point, to: Point) -> Result<bool, Error> {
        let is_clear_of_walls = self.mesh().sees(from, to)?;
        if !self.obstructs(traffic) {
            return Ok(is_clear_of_walls);
        }
        self.check_crates(from, Place::Start)?;
        self.check_crates(to, Place::End)?;
        Ok(is_clear_of_walls
            && (from == to || self.stop_before(Segment::new(from, to), Stop::At(to), traffic).is_none()))
    }

    /// As `sees`, where a point off the floor sees nothing.
    #[cfg(feature = "cli")]
    pub(crate) fn holds(&self, from: Point, to: Point) -> bool {
        self.sees(from, to) == Ok(true)
    }

    /// Whether a point can move straight from one place to another. Glass stops it too.
    pub(crate) fn passes(&self, from: Point, to: Point) -> bool {
        self.lets_through(Traffic::Travel, from, to) == Ok(true)
    }

    /// For a point within the walls. On a crate's side it is free only if some floor meets it, and the
    /// directions that lead into crates are given.
    #[inline]
    pub(in crate::floor) fn check_crates(&self, point: Point, place: Place) -> Result<Vec<Wedge>, Error> {
        if !self.obstructs(Traffic::Light) {
            return Ok(Vec::new());
        }
        let near = self.obstacles.within(Bounds::of(&[point]), Traffic::Light);
        if near.iter().any(|(_, obstacle)| obstacle.surrounds(point)) {
            return Err(Error::InCrate(place));
        }
        let wedges: Vec<_> = near.iter().filter_map(|(_, obstacle)| obstacle.wedge_at(point)).collect();
        if wedges.is_empty() {
            return Ok(wedges);
        }
        let mesh = self.mesh();
        for edge in mesh.surroundings(point, place)?.facing_sides() {
            let Segment { start: right, end: left } = mesh.segment(edge);
            if !(Cone { right, left }).outside_of(&wedges).is_empty() {
                return Ok(wedges);
            }
        }
        Err(Error::InCrate(place))
    }
}
