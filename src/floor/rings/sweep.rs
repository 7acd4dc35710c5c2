//! Finds two walls that meet, in O(n log n) time, with the sweep of Shamos and Hoey.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::ops::Bound::{Excluded, Unbounded};

use crate::geometry::{Point, Segment, Side};
use crate::plane::wall_at;

/// Two walls that share a point which they should not.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Clash {
    pub walls: [usize; 2],
    pub at: Point,
}

/// A wall that the sweep line cuts, turned to run from its lesser end.
#[derive(Clone, Copy)]
pub(crate) struct OpenWall {
    pub wall: Segment,
    pub index: usize,
}

impl OpenWall {
    pub fn new(wall: Segment, index: usize) -> Self {
        Self { wall: wall.facing(if wall.start < wall.end { Side::Left } else { Side::Right }), index }
    }
}

/// Bottom to top. Until the first clash, open walls do not cross, so where the later one starts decides.
impl Ord for OpenWall {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.index == other.index {
            return Ordering::Equal;
        }
        let side = |base: Segment, later: Segment| match base.side(later.start) {
            Side::On => base.side(later.end),
            side => side,
        };
        let own_side =
            if self.wall.start < other.wall.start { -side(self.wall, other.wall) } else { side(other.wall, self.wall) };
        own_side.sign().cmp(&0).then(self.index.cmp(&other.index))
    }
}

impl PartialOrd for OpenWall {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for OpenWall {
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index
    }
}

impl Eq for OpenWall {}

/// Neighbouring walls may share their corner, and clash only if one folds back along the other.
pub(crate) fn clash(ring: &[Point], one: usize, other: usize) -> Option<Clash> {
    let follows = |first: usize, second: usize| (first + 1) % ring.len() == second;
    let fold = |first: usize, second: usize| {
        let (first, second) = (wall_at(ring, first), wall_at(ring, second));
        (first.holds(second.end).then_some(second.end)).or(second.holds(first.start).then_some(first.start))
    };
    let at = if follows(one, other) {
        fold(one, other)
    } else if follows(other, one) {
        fold(other, one)
    } else {
        wall_at(ring, one).contact(wall_at(ring, other))
    };
    at.map(|at| Clash { walls: [one.min(other), one.max(other)], at })
}

/// The ring has three corners or more, all in range, and none repeats its neighbour.
pub(super) fn check_simple(ring: &[Point]) -> Result<(), Clash> {
    let mut corners: Vec<(Point, usize)> = ring.iter().copied().zip(0..).collect();
    corners.sort_unstable_by(|a, b| a.partial_cmp(b).unwrap_or(Ordering::Equal));
    if let Some(pair) = corners.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        return Err(Clash { walls: [pair[0].1, pair[1].1], at: pair[0].0 });
    }
    let check = |one: Option<&OpenWall>, other: Option<&OpenWall>| {
        one.zip(other).and_then(|(one, other)| clash(ring, one.index, other.index)).map_or(Ok(()), Err)
    };
    let mut open = BTreeSet::new();
    for (corner, index) in corners {
        let pair =
            [(index + ring.len() - 1) % ring.len(), index].map(|index| OpenWall::new(wall_at(ring, index), index));
        for wall in pair.iter().filter(|open| open.wall.end == corner) {
            open.remove(wall);
            check(open.range(..wall).next_back(), open.range(wall..).next())?;
        }
        for wall in pair.iter().filter(|open| open.wall.start == corner) {
            check(open.range(..wall).next_back(), Some(wall))?;
            check(open.range((Excluded(wall), Unbounded)).next(), Some(wall))?;
            open.insert(*wall);
        }
    }
    Ok(())
}
