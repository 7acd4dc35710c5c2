//! An outline and its holes, checked.

mod error;
pub(crate) mod sweep;
mod touches;

use crate::geometry::{Point, Segment, Side, side_of};
use crate::plane::{self, wall_at};
use error::NumberedWall;
pub(crate) use error::RingFault;
pub use error::{FloorError, RingId};
use touches::Touches;

/// The floor is on the left of every wall.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Rings {
    pub outline: Vec<Point>,
    pub holes: Vec<Vec<Point>>,
    pub(in crate::floor) touches: Touches,
}

impl Rings {
    pub fn check(outline: &[Point], holes: &[Vec<Point>]) -> Result<Self, RingFault> {
        let mut rings = Self { outline: simple_ring(RingId::Outline, outline)?, ..Self::default() };
        for (index, hole) in holes.iter().enumerate() {
            rings.holes.push(simple_ring(RingId::Hole(index), hole)?);
        }
        if !holes.is_empty() {
            rings.touches = touches::check(&rings.iter().collect::<Vec<_>>())?;
        }
        Ok(rings)
    }

    #[cfg(feature = "game")]
    pub fn without_holes(&self) -> Self {
        Self { outline: self.outline.clone(), ..Self::default() }
    }

    /// The outline, then the holes.
    pub fn iter(&self) -> impl Iterator<Item = &[Point]> {
        [&self.outline].into_iter().chain(&self.holes).map(Vec::as_slice)
    }

    /// Walls are numbered in this order.
    pub fn walls(&self) -> impl Iterator<Item = Segment> {
        self.iter().flat_map(plane::walls)
    }

    /// Whether rings meet at a point.
    #[cfg(feature = "std")]
    pub fn touch_at(&self, point: Point) -> bool {
        self.touches.points.binary_search_by(|&other| plane::compare(other, point)).is_ok()
    }

    /// For each ring, at how many points it meets others.
    #[cfg(feature = "std")]
    pub fn touch_counts(&self) -> Vec<usize> {
        let mut splits = self.touches.splits.iter().peekable();
        let mut walls_so_far = 0;
        let mut counts = Vec::new();
        for ring in self.iter() {
            walls_so_far += ring.len();
            let mut count = ring.iter().filter(|&&corner| self.touch_at(corner)).count();
            while splits.next_if(|split| split.wall < walls_so_far).is_some() {
                count += 1;
            }
            counts.push(count);
        }
        counts
    }

    pub fn corner_count(&self) -> usize {
        self.iter().map(<[Point]>::len).sum()
    }

    pub fn area(&self) -> f64 {
        self.iter().map(plane::area).sum()
    }
}

/// Drops repeated corners, and winds the ring with the floor on its left. The first corner stays first.
fn simple_ring(name: RingId, given: &[Point]) -> Result<Vec<Point>, RingFault> {
    if let Some(index) = given.iter().position(|corner| !corner.is_in_range()) {
        return Err(RingFault::OutOfRange { ring: name, number: index + 1, point: given[index] });
    }
    // Of a run of equal corners the last is kept, as that is where the wall starts in the file.
    let starts_wall = |&index: &usize| given[index] != wall_at(given, index).end;
    let mut ring: Vec<Point> = (0..given.len()).filter(starts_wall).map(|index| given[index]).collect();
    if ring.len() < 3 {
        // One corner, however often it is repeated, starts no wall.
        let count = if ring.is_empty() && !given.is_empty() { 1 } else { ring.len() };
        return Err(RingFault::TooFewCorners { ring: name, count });
    }
    if let Err(clash) = sweep::check_simple(&ring) {
        let walls = clash.walls.map(|kept| NumberedWall {
            number: (0..given.len()).filter(starts_wall).nth(kept).map_or(0, |index| index + 1),
            wall: wall_at(&ring, kept),
        });
        let touches = walls.iter().any(|numbered| [numbered.wall.start, numbered.wall.end].contains(&clash.at));
        return Err(RingFault::NotSimple { ring: name, walls, at: clash.at, crosses: !touches });
    }
    let wanted = if name == RingId::Outline { Side::Left } else { Side::Right };
    if winding(&ring) != wanted {
        ring[1..].reverse();
    }
    Ok(ring)
}

/// A simple ring turns its own way at its least corner.
fn winding(ring: &[Point]) -> Side {
    let mut least = 0;
    for (index, &corner) in ring.iter().enumerate() {
        if corner < ring[least] {
            least = index;
        }
    }
    let before = ring[(least + ring.len() - 1) % ring.len()];
    side_of(before, ring[least], wall_at(ring, least).end)
}
