//! Numbers the corners of all the dark cells, so that facts about them fit in plain arrays.

use std::ops::{Index, Range};

use crate::floor::coverage::{CellCorner, Shade};

pub(super) struct DarkCorners<'a> {
    shades: &'a [Shade],
    corners: Vec<&'a CellCorner>,
    /// For each triangle, the number of its first cell's first corner.
    firsts: Vec<u32>,
}

impl<'a> DarkCorners<'a> {
    pub fn new(shades: &'a [Shade], entered: &[usize]) -> Self {
        let mut corners = Vec::with_capacity(3 * entered.len());
        let mut firsts = vec![0; shades.len()];
        for &triangle in entered {
            firsts[triangle] = corners.len() as u32;
            for cell in shades[triangle].cells() {
                corners.extend(cell.exact_corners());
            }
        }
        Self { shades, corners, firsts }
    }

    pub fn count(&self) -> usize {
        self.corners.len()
    }

    /// The numbers of each cell's corners, counterclockwise.
    pub fn cells(&self, triangle: usize) -> impl Iterator<Item = Range<usize>> + use<'a> {
        let mut end = self.firsts[triangle] as usize;
        self.shades[triangle].cells().iter().map(move |cell| {
            let start = end;
            end += cell.exact_corners().len();
            start..end
        })
    }
}

impl Index<usize> for DarkCorners<'_> {
    type Output = CellCorner;

    fn index(&self, number: usize) -> &CellCorner {
        self.corners[number]
    }
}

pub(super) fn next_in(cell: &Range<usize>, number: usize) -> usize {
    if number + 1 < cell.end { number + 1 } else { cell.start }
}
