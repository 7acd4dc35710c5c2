//! The sieve's loops for any processor.

use super::{HalfPlane, Magnitudes, high_word};
use crate::geometry::{Point, Vertex};

/// A block is tested with no branch, so that the compiler can use whatever vectors there are.
const BLOCK: usize = 8;

#[inline(always)]
fn holds_all<P: Vertex>(half: HalfPlane, block: &[P; BLOCK]) -> bool {
    block.iter().fold(true, |all, &cell| all & half.holds(Point::of(cell)))
}

#[inline(never)]
pub(super) fn leading<P: Vertex>(half: HalfPlane, cells: &[P]) -> usize {
    let passed = BLOCK * cells.as_chunks().0.iter().take_while(|block| holds_all(half, block)).count();
    passed + cells[passed..].iter().take_while(|&&cell| half.holds(Point::of(cell))).count()
}

#[inline(never)]
pub(super) fn trailing<P: Vertex>(half: HalfPlane, cells: &[P]) -> usize {
    let passed = BLOCK * cells.as_rchunks().1.iter().rev().take_while(|block| holds_all(half, block)).count();
    passed + cells.iter().rev().skip(passed).take_while(|&&cell| half.holds(Point::of(cell))).count()
}

pub(super) fn magnitudes<P: Vertex>(cells: &[P]) -> Magnitudes {
    let magnitudes = cells.iter().flat_map(|&cell| cell.into()).map(|coordinate: f64| coordinate.abs().to_bits());
    // Less one, zero wraps round to the top and is never the least.
    magnitudes.fold(Magnitudes { least: u32::MAX, most: 0 }, |Magnitudes { least, most }, bits| Magnitudes {
        least: least.min(high_word(bits.wrapping_sub(1))),
        most: most.max(high_word(bits)),
    })
}
