//! Shooting a ray, in one pass. A ray is nudged a hair to one side, so that it meets no corner.

use super::locate::Nearest;
use super::observer::Observer;
use super::ring::Ring;
use super::site::{Line, Site};
use super::{Segment, Side, Vertex, side_of};

/// A wall that a nudged line crosses. The line leaves the polygon by walls heading left.
#[derive(Clone, Copy)]
pub(super) struct WallCrossing {
    pub index: usize,
    pub wall: Segment,
    pub heading: Side,
}

impl WallCrossing {
    /// Whether this crossing comes before another of the same line.
    #[inline]
    pub fn is_before(&self, other: &Self) -> bool {
        self.wall.facing(self.heading).is_nearer(other.wall.facing(other.heading))
    }
}

/// Whether a wall through the point where a ray starts can stop it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Touch {
    Stops,
    Passes,
}

impl<P: Vertex, O: Observer> Ring<'_, P, O> {
    #[inline(always)]
    pub(super) fn crossings(&self, line: Line<'_>, nudge: Side) -> impl Iterator<Item = WallCrossing> {
        self.walls_near(line.sieve(self.reach)).filter_map(move |index| {
            let wall = self.wall(index);
            let heading = line.side(wall.end).or(-nudge);
            (line.side(wall.start).or(-nudge) != heading).then_some(WallCrossing { index, wall, heading })
        })
    }

    /// The first wall by which the nudged line leaves the polygon beyond its point `past`.
    pub(super) fn next_exit(&self, line: Line<'_>, nudge: Side, past: &Site, touch: Touch) -> Option<usize> {
        let tie = if touch == Touch::Stops { Side::Left } else { Side::Right };
        let mut nearest = Nearest::default();
        for WallCrossing { index, wall, heading } in self.crossings(line, nudge) {
            if heading == Side::Left && past.side_of_wall(wall).or(tie) == Side::Left {
                nearest.offer(index, wall);
            }
        }
        nearest.index()
    }

    /// Whether the closed segment between two points of the polygon stays in it.
    pub fn sees(&self, source: &Site, target: &Site) -> bool {
        let line = Line::between(source, target);
        line.is_a_point()
            || !self.walls_near(line.sieve(self.reach)).any(|index| self.blocks(index, line, [source, target]))
    }

    /// Whether a segment leaves the polygon through this wall, or at the corner where it starts.
    #[inline(always)]
    fn blocks(&self, index: usize, line: Line<'_>, ends: [&Site; 2]) -> bool {
        let wall = self.wall(index);
        let is_behind = |end: &Site, wall: Segment| end.side_of_wall(wall) == Side::Right;
        match line.side(wall.start) {
            Side::On if line.brackets(wall.start) => {
                // The segment touches this corner, so both its ends must lie in the corner's angle.
                let before = Segment::new(self.corner_before(index), wall.start);
                let is_convex = side_of(before.start, wall.start, wall.end) == Side::Left;
                ends.iter().any(|end| {
                    if is_convex {
                        is_behind(end, before) || is_behind(end, wall)
                    } else {
                        is_behind(end, before) && is_behind(end, wall)
                    }
                })
            }
            side => side.opposes(line.side(wall.end)) && is_behind(ends[0], wall) != is_behind(ends[1], wall),
        }
    }
}
