//! Where a point is, from one pass along the rightward ray through it.

use super::observer::Observer;
use super::ring::Ring;
use super::sieve::Sieve;
use super::{Error, Place, Point, Segment, Side, Vertex};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Location {
    Outside,
    OnCorner(usize),
    OnWall(usize),
    Inside {
        winding: Side,
        /// The first walls met a hair above the ray, and a hair below it.
        above: usize,
        below: usize,
    },
}

/// The nearest of some facing walls that one ray meets.
#[derive(Default)]
pub(super) struct Nearest(Option<(usize, Segment)>);

impl Nearest {
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn offer(&mut self, index: usize, wall: Segment) {
        if self.0.is_none_or(|(_, nearest)| wall.is_nearer(nearest)) {
            self.0 = Some((index, wall));
        }
    }

    pub fn wall(&self) -> Option<Segment> {
        self.0.map(|(_, wall)| wall)
    }

    pub fn index(&self) -> Option<usize> {
        self.0.map(|(index, _)| index)
    }
}

impl<P: Vertex, O: Observer> Ring<'_, P, O> {
    #[inline]
    pub fn locate(&self, point: Point) -> Location {
        let mut above = Nearest::default();
        let mut below = Nearest::default();
        let mut turns = 0;
        for index in self.walls_near(Sieve::level(point.y)) {
            let wall = self.wall(index);
            if wall.start.x < point.x && wall.end.x < point.x {
                continue;
            }
            let direction = wall.direction(point);
            if direction == Side::On {
                if point == wall.start {
                    return Location::OnCorner(index);
                } else if point != wall.end && wall.holds(point) {
                    return Location::OnWall(index);
                }
                continue;
            }
            let wall = wall.facing(direction);
            if wall.start.y <= point.y && point.y < wall.end.y {
                turns += direction.sign();
                above.offer(index, wall);
            }
            if wall.start.y < point.y && point.y <= wall.end.y {
                below.offer(index, wall);
            }
        }
        match (above.index(), below.index()) {
            (Some(above), Some(below)) if turns != 0 => {
                Location::Inside { winding: Side::of_sign(turns as f64), above, below }
            }
            _ => Location::Outside,
        }
    }

    /// Checks a query point, and finds where it is.
    #[inline]
    pub fn admit(&self, point: Point, place: Place) -> Result<Location, Error> {
        if !point.is_in_range() {
            return Err(Error::OutOfRange(place));
        }
        match self.locate(point) {
            Location::Outside => Err(Error::Outside(place)),
            location => Ok(location),
        }
    }
}
