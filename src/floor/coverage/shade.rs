//! What is still dark in one triangle.
//!
//! A beam's limits do not cross inside a triangle, so cutting it out leaves no seam: each cell is then a
//! whole piece of the dark, and each side of a cell is a window or lies on a side of the triangle.

use smallvec::SmallVec;

use super::Cell;
use crate::geometry::{Point, Segment, Side};

#[derive(Clone, Default)]
pub(crate) enum Shade {
    Dark,
    /// There is at least one cell.
    Cut(Vec<Cell>),
    #[default]
    Lit,
}

impl Shade {
    pub fn of_cells(cells: Vec<Cell>) -> Self {
        if cells.is_empty() { Self::Lit } else { Self::Cut(cells) }
    }

    pub fn is_lit(&self) -> bool {
        matches!(self, Self::Lit)
    }

    /// None, unless the triangle has been cut.
    pub fn cells(&self) -> &[Cell] {
        if let Self::Cut(cells) = self { cells } else { &[] }
    }

    /// Whether what is on or left of both limits meets the dark or its border.
    pub fn is_met_by(&self, limits: [Segment; 2]) -> bool {
        match self {
            Self::Dark => true,
            Self::Cut(cells) => cells.iter().any(|cell| limits.iter().all(|&limit| cell.meets_left_of(limit))),
            Self::Lit => false,
        }
    }

    /// A triangle that is dark all over is one.
    pub fn cell_count(&self) -> usize {
        if matches!(self, Self::Dark) { 1 } else { self.cells().len() }
    }

    /// Lights what is on or left of every limit, and tells how many cells that cut.
    pub fn light(&mut self, triangle: [Point; 3], limits: impl IntoIterator<Item = Segment, IntoIter: Clone>) -> usize {
        if self.is_lit() {
            return 0;
        }
        let limits = limits.into_iter();
        let spares_a_corner = |limit: Segment| triangle.iter().any(|&corner| limit.side(corner) == Side::Right);
        if !limits.clone().any(spares_a_corner) {
            *self = Self::Lit;
            return 1;
        }
        let mut cells = match std::mem::take(self) {
            Self::Cut(cells) => cells,
            _ => vec![Cell::triangle(triangle)],
        };
        let is_cut = |cell: &mut Cell| limits.clone().all(|limit| cell.reaches(limit, Side::Left));
        let cut: SmallVec<[Cell; 4]> = cells.extract_if(.., is_cut).collect();
        let count = cut.len();
        for cell in cut {
            cell.carve(limits.clone(), &mut cells);
        }
        *self = Self::of_cells(cells);
        count
    }
}
