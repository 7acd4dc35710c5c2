//! The sieve's loops for any processor.

use super::{Magnitudes, SureSide, high_word};
use crate::geometry::{Point, Vertex};

/// A block is tested with no branch, so that the compiler can use whatever vectors there are.
const BLOCK: usize = 8;

#[inline(always)]
fn holds_all<P: Vertex>(half: SureSide, block: &[P; BLOCK]) -> bool {
    block.iter().fold(true, |all, &cell| all & half.holds(Point::of(cell)))
}

#[inline(never)]
pub(super) fn leading<P: Vertex>(half: SureSide, cells: &[P]) -> usize {
    let passed = BLOCK * cells.as_chunks().0.iter().take_while(|block| holds_all(half, block)).count();
    passed + cells[passed..].iter().take_while(|&&cell| half.holds(Point::of(cell))).count()
}

#[inline(never)]
pub(super) fn trailing<P: Vertex>(half: SureSide, cells: &[P]) -> usize {
    let passed = BLOCK * cells.as_rchunks().1.iter().rev().take_while(|block| holds_all(half, block)).count();
    passed + cells.iter().rev().skip(passed).take_while(|&&cell| half.holds(Point::of(cell))).count()
}

pub(super) fn magnitudes<P: Vertex>(cells: &[P]) -> Magnitudes {
    let mut least = u32::MAX;
    let mut most = 0;
    for &cell in cells {
        let coordinates: [f64; 2] = cell.into();
        for coordinate in coordinates {
            let bits = coordinate.abs().to_bits();
            // Less one, zero wraps round to the top and is never the least.
            least = least.min(high_word(bits.wrapping_sub(1)));
            most = most.max(high_word(bits));
        }
    }
    Magnitudes { least, most }
}
