//! The caller's outline, read in place as a ring of corners. Wall k runs from corner k to the next.

use super::observer::{Observer, Unobserved};
use super::sieve::{self, Sieve, SureSide};
use super::{Error, Point, Segment, Side, Vertex, side_of};

/// A way to go along a sequence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Way {
    Forward,
    Backward,
}

#[derive(Clone, Copy)]
pub(crate) struct Ring<'a, P, O> {
    pub(super) cells: &'a [P],
    /// How the cells are read.
    pub(super) way: Way,
    /// No coordinate has a greater magnitude.
    pub(super) reach: f64,
    pub(super) observer: O,
}

impl<'a, P: Vertex, O: Observer> Ring<'a, P, O> {
    /// Checks the coordinates and drops a repeated closing point. The winding stays as given.
    #[inline]
    pub fn as_given(mut cells: &'a [P], observer: O) -> Result<Self, Error> {
        let reach = sieve::reach(cells)?;
        observer.read(cells.len());
        while let [first, .., last] = *cells
            && Point::of(first) == Point::of(last)
        {
            cells = &cells[..cells.len() - 1];
        }
        if cells.len() < 3 {
            return Err(Error::TooFewCorners);
        }
        Ok(Self { cells, way: Way::Forward, reach, observer })
    }

    /// The ring with its floor on the left. No corner may repeat its neighbour.
    pub fn counterclockwise(cells: &'a [P], observer: O) -> Result<Self, Error> {
        let ring = Self::as_given(cells, observer)?;
        observer.read(cells.len());
        if ring.cells.windows(2).any(|pair| Point::of(pair[0]) == Point::of(pair[1])) {
            return Err(Error::NotSimple);
        }
        Ok(ring.wound(ring.winding()?))
    }

    /// `Left` for counterclockwise: the turn at the least corner, which is convex.
    pub fn winding(&self) -> Result<Side, Error> {
        let mut least = 0;
        let mut corner = self.corner(0);
        for index in 1..self.len() {
            let other = self.corner(index);
            if other.x <= corner.x && other < corner {
                least = index;
                corner = other;
            }
        }
        let [before, after] = [Way::Backward, Way::Forward].map(|way| self.neighbour(least, way));
        match side_of(before, corner, after) {
            Side::On => Err(Error::NotSimple),
            turn => Ok(turn),
        }
    }

    /// Reads a ring of the given winding counterclockwise.
    pub fn wound(self, winding: Side) -> Self {
        Self { way: if winding == Side::Left { Way::Forward } else { Way::Backward }, ..self }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.cells.len()
    }

    /// Brings an index from the second lap back to the first.
    #[inline(always)]
    pub fn wrap(&self, index: usize) -> usize {
        if index >= self.len() { index - self.len() } else { index }
    }

    /// `count` is at most one lap.
    #[inline(always)]
    pub fn advance(&self, index: usize, way: Way, count: usize) -> usize {
        self.wrap(match way {
            Way::Forward => index + count,
            Way::Backward => index + self.len() - count,
        })
    }

    /// The steps from one index to another, less than a lap.
    #[inline(always)]
    pub fn steps(&self, from: usize, to: usize, way: Way) -> usize {
        match way {
            Way::Forward => self.advance(to, Way::Backward, from),
            Way::Backward => self.advance(from, Way::Backward, to),
        }
    }

    #[inline(always)]
    fn cell_of(&self, index: usize) -> usize {
        match self.way {
            Way::Forward => index,
            Way::Backward => self.len() - 1 - index,
        }
    }

    #[inline(always)]
    pub fn corner(&self, index: usize) -> Point {
        self.observer.read(1);
        Point::of(self.cells[self.cell_of(index)])
    }

    #[inline(always)]
    pub fn corner_before(&self, index: usize) -> Point {
        self.corner(self.advance(index, Way::Backward, 1))
    }

    /// The nearest corner along the ring that differs from this one.
    pub fn neighbour(&self, index: usize, way: Way) -> Point {
        let corner = self.corner(index);
        let mut others = (1..self.len()).map(|count| self.corner(self.advance(index, way, count)));
        others.find(|&other| other != corner).unwrap_or(corner)
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn wall(&self, index: usize) -> Segment {
        Segment::new(self.corner(index), self.corner(self.wrap(index + 1)))
    }

    /// How many corners in a row lie in a half-plane, from `first` on, up to `limit` (a lap at most).
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn run(&self, half: SureSide, first: usize, way: Way, limit: usize) -> usize {
        let cell = self.cell_of(first);
        let len = self.len();
        let count = if way == self.way {
            let unwrapped = limit.min(len - cell);
            match half.leading(&self.cells[cell..cell + unwrapped]) {
                all if all == unwrapped && all < limit => all + half.leading(&self.cells[..limit - all]),
                some => some,
            }
        } else {
            let unwrapped = limit.min(cell + 1);
            match half.trailing(&self.cells[cell + 1 - unwrapped..=cell]) {
                all if all == unwrapped && all < limit => all + half.trailing(&self.cells[len + all - limit..]),
                some => some,
            }
        };
        self.observer.read(count);
        count
    }

    /// How many walls in a row surely miss a line, from the corner `from` on, up to `limit`.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn walls_clear_of(&self, sieve: &Sieve, from: usize, way: Way, limit: usize) -> usize {
        let next = self.advance(from, way, 1);
        match sieve.beside(self.corner(from)) {
            // Walls near a line come together, and one test is cheaper than setting out on a run.
            Some(half) if half.holds(Point::of(self.cells[self.cell_of(next)])) => self.run(half, next, way, limit),
            _ => 0,
        }
    }

    /// In order, the index of each wall that meets a line, and of a few that come close.
    #[inline(always)]
    pub fn walls_near(&self, sieve: Sieve) -> impl Iterator<Item = usize> {
        let mut next = 0;
        core::iter::from_fn(move || {
            if next < self.len() {
                next += self.walls_clear_of(&sieve, next, Way::Forward, self.len() - next);
            }
            next += 1;
            (next <= self.len()).then(|| next - 1)
        })
    }
}

impl<'a> Ring<'a, Point, Unobserved> {
    /// A ring already known to be counterclockwise, with no coordinate beyond `reach`.
    #[cfg(feature = "floor")]
    pub fn checked(cells: &'a [Point], reach: f64) -> Self {
        Self { cells, way: Way::Forward, reach, observer: Unobserved }
    }
}
