//! Minimum set cover, for a problem that gains rows from one round to the next.
//!
//! Most rounds need no more columns than the round before, and a local search shows that quickly.
//! Bounds are worked out only when it fails.

mod branching;
mod keeping;
mod local_search;
mod matrix;
mod relaxation;
#[cfg(test)]
mod tests;

pub(super) use matrix::transpose;
pub(super) use relaxation::Auction;

use super::Search;
use crate::rng::Rng;
use branching::Branching;
use matrix::Matrix;

/// Steps of local search for each row, at a patience of 1.
const STEPS_PER_ROW: usize = 20;
/// Entries of matrices that branching may visit, at a patience of 1.
const BRANCHING_WORK: usize = 100_000;
/// The patience of the first try at proving that the best cover is optimal. It doubles with each failure.
const FIRST_PATIENCE: usize = 4;

pub(super) struct Selection {
    /// Together they cover every row that any column does.
    pub columns: Vec<u32>,
    pub lower_bound: usize,
    /// Rows of which no column covers two.
    pub independent_rows: Vec<usize>,
}

pub(super) struct SetCover {
    rng: Rng,
    /// How many columns the last round took.
    last_size: usize,
    patience: usize,
}

impl SetCover {
    pub fn new() -> Self {
        Self { rng: Rng::new(0), last_size: 0, patience: FIRST_PATIENCE }
    }

    /// Each column lists its rows in order. The `present` columns are kept where nothing is better.
    pub fn solve(&mut self, search: &Search, columns: &[Vec<u32>], row_count: usize, present: &[u32]) -> Selection {
        let [best_size, proved] = search.bounds();
        let target = self.last_size.min(best_size.saturating_sub(1)).max(proved);

        let mut matrix = Matrix::new(columns.to_vec(), row_count, present);
        matrix.drop_dominated_columns(search);
        let independent_rows = matrix.independent_rows();
        let mut chosen = matrix.reduce(search);
        let mut lower_bound = chosen.len();

        let steps = STEPS_PER_ROW * matrix.live_rows().count();
        let found = local_search::cover(search, &matrix, target.saturating_sub(chosen.len()), steps, &mut self.rng);
        let size = chosen.len() + found.len();
        if size <= target {
            chosen.extend(matrix.names_of(&found));
        } else {
            // Only a proof can end the search once the rows need as many columns as the best cover has.
            let patience = if size >= best_size { self.patience } else { 1 };
            matrix.start_from(&found);
            lower_bound += self.improve(search, &matrix, patience, &mut chosen);
            if chosen.len() >= best_size {
                self.patience = self.patience.saturating_mul(2);
            }
        }

        let columns = keeping::closest_to(present, chosen, columns, row_count);
        self.last_size = columns.len();
        Selection { columns, lower_bound: lower_bound.max(independent_rows.len()), independent_rows }
    }

    /// Adds to `chosen` a cover that is no worse than the matrix's start, and returns a lower bound.
    fn improve(&mut self, search: &Search, matrix: &Matrix, patience: usize, chosen: &mut Vec<u32>) -> usize {
        let mut branching = Branching::new(search, &mut self.rng, BRANCHING_WORK.saturating_mul(patience));
        let mut lower_bound = 0;
        for part in matrix.parts() {
            let start = part.names_of(&part.start());
            let outcome = branching.solve_part(part, start.len(), STEPS_PER_ROW.saturating_mul(patience));
            chosen.extend(outcome.cover.unwrap_or(start));
            lower_bound += outcome.lower_bound;
        }
        lower_bound
    }
}
