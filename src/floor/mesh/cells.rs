//! Triangles merged into convex cells, so that a cone crosses several in one step.

use smallvec::SmallVec;

use super::{Beyond, Edge, Mesh};
use crate::geometry::Side;

/// The most corners that a cell has, beside the two of the side by which it is entered.
pub(in crate::floor) const FAR_CORNERS: usize = 4;
const MOST_SIDES: usize = FAR_CORNERS + 2;
/// Among fewer holes, views fork too seldom to gain from cells.
const FEWEST_HOLES: usize = 40;

/// A side by which a cone may leave a cell.
#[derive(Clone, Copy, Default)]
pub(in crate::floor) struct Exit {
    /// The corner at its right end.
    pub right: u32,
    pub beyond: Beyond,
}

/// A convex polygon of whole triangles. Each of the mesh's entries leads into a cell of its own, so cells overlap.
#[derive(Clone, Copy)]
pub(in crate::floor) struct Cell {
    /// What lies beyond exit 0, the rightmost.
    pub first: Beyond,
    /// The exits from 1 on, and then the last again until the array is full.
    pub others: [Exit; FAR_CORNERS],
    pub last_exit: u8,
    /// Bit k is set where exit k is no wall.
    pub open_exits: u8,
}

impl Mesh {
    /// A floor with obstacles cut out is made anew after each change, and looked at too little to repay the merging.
    pub(super) fn gains_from_cells(&self) -> bool {
        self.cut.is_none() && self.first_walls.len() > FEWEST_HOLES
    }

    pub(super) fn merge_cells(&mut self) {
        self.cells = (0..self.entries.len()).map(|entry| self.cell_behind(Edge::of_entry(entry))).collect();
    }

    fn cell_behind(&self, near: Edge) -> Cell {
        let exits = &self.convex_sides_from(near)[1..];
        let last_exit = exits.len() - 1;
        let exit = |index: usize| {
            let side = exits[index.min(last_exit)];
            Exit { right: self.corner(side) as u32, beyond: Beyond::of(self, side) }
        };
        let mut open_exits = 0;
        for (index, &side) in exits.iter().enumerate() {
            open_exits |= u8::from(self.across(side).is_some()) << index;
        }
        Cell {
            first: exit(0).beyond,
            others: std::array::from_fn(|index| exit(index + 1)),
            last_exit: last_exit as u8,
            open_exits,
        }
    }

    /// A cell's sides, counterclockwise from the one by which it is entered.
    fn convex_sides_from(&self, near: Edge) -> SmallVec<[Edge; MOST_SIDES]> {
        let mut sides = SmallVec::from_slice(&[near, near.turned(1), near.turned(2)]);
        let is_ever_entered = self.across(near).is_some();
        while is_ever_entered && sides.len() < MOST_SIDES {
            let Some((index, twin)) = self.widest_merge(&sides) else { break };
            sides[index] = twin.turned(1);
            sides.insert(index + 1, twin.turned(2));
        }
        sides
    }

    /// The longest exit across which a cell can grow and stay convex, and its twin. Most cones cross that one.
    fn widest_merge(&self, sides: &[Edge]) -> Option<(usize, Edge)> {
        let mut widest = None;
        let mut greatest_square = 0.0;
        for index in 1..sides.len() {
            let Some(twin) = self.across(sides[index]) else { continue };
            let span = self.segment(twin).span();
            let apex = self.corners[self.corner(twin.turned(2))];
            let is_convex_beside = |side: Edge| self.segment(side).side(apex) != Side::Right;
            if span.dot(span) > greatest_square
                && is_convex_beside(sides[index - 1])
                && is_convex_beside(sides[(index + 1) % sides.len()])
            {
                greatest_square = span.dot(span);
                widest = Some((index, twin));
            }
        }
        widest
    }
}
