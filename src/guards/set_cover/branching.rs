//! Branch and bound, with reductions and a split into parts at every step.

use super::local_search;
use super::matrix::Matrix;
use super::relaxation::{self, Bound};
use crate::guards::Search;
use crate::rng::Rng;

/// Keeps the recursion well within a thread's stack.
const DEEPEST: usize = 200;
/// An entry is in a row and a column, of a problem and of its part.
const BYTES_PER_ENTRY: usize = 4 * size_of::<u32>();
/// If the bound rules out one column in this many, reducing again is better than branching.
const WORTH_REDUCING: usize = 5;
/// Steps of local search for each row, below the first problem.
const STEPS_PER_ROW: usize = 1;
/// Added to prices when a branch is chosen, so that rows without one still count.
const LEAST_PRICE: f64 = 0.01;

/// What came of looking for a cover with fewer columns than some limit.
pub(super) struct SearchEnd {
    /// The names of the columns of the best such cover that was found.
    pub cover: Option<Vec<u32>>,
    /// At most the limit.
    pub lower_bound: usize,
}

pub(super) struct Branching<'a> {
    search: &'a Search,
    rng: &'a mut Rng,
    /// In entries of matrices.
    work_left: usize,
    /// The entries of each problem that waits for its branches.
    waiting: Vec<usize>,
}

/// Either a row is covered by one of some of its columns, or none of those is used.
struct Choice {
    row: usize,
    columns: Vec<u32>,
}

impl<'a> Branching<'a> {
    pub fn new(search: &'a Search, rng: &'a mut Rng, work: usize) -> Self {
        Self { search, rng, work_left: work, waiting: Vec::new() }
    }

    pub fn solve_part(&mut self, mut part: Matrix, limit: usize, steps_per_row: usize) -> SearchEnd {
        let bound = relaxation::bound(self.search, &mut part, limit, self.rng);
        self.branch(&part, &bound, limit, steps_per_row)
    }

    fn solve(&mut self, mut matrix: Matrix, limit: usize) -> SearchEnd {
        let none_is_smaller = SearchEnd { cover: None, lower_bound: limit };
        self.work_left = self.work_left.saturating_sub(matrix.entries());
        let forced = matrix.reduce(self.search);
        let mut parts = matrix.parts();
        drop(matrix);

        let mut lower_bound = forced.len();
        let mut bounds = Vec::new();
        for part in &mut parts {
            let bound = relaxation::bound(self.search, part, limit.saturating_sub(lower_bound), self.rng);
            lower_bound += bound.least_columns();
            bounds.push(bound);
        }
        let mut cover = Some(forced);
        for (part, bound) in parts.iter().zip(&bounds) {
            if lower_bound >= limit {
                return none_is_smaller;
            }
            let for_others = lower_bound - bound.least_columns();
            let outcome = self.branch(part, bound, limit - for_others, STEPS_PER_ROW);
            lower_bound = for_others + outcome.lower_bound;
            cover = cover.zip(outcome.cover).map(|(so_far, more)| [so_far, more].concat());
        }
        SearchEnd { cover: cover.filter(|cover| cover.len() < limit), lower_bound: lower_bound.min(limit) }
    }

    fn branch(&mut self, part: &Matrix, bound: &Bound, mut limit: usize, steps_per_row: usize) -> SearchEnd {
        let least = bound.least_columns();
        let mut cover = None;
        if least < limit {
            let steps = steps_per_row.saturating_mul(part.rows.len());
            let found = local_search::cover(self.search, part, least, steps, self.rng);
            if found.len() < limit {
                limit = found.len();
                cover = Some(part.names_of(&found));
            }
        }
        if least >= limit || !self.may_go_deeper() {
            return SearchEnd { cover, lower_bound: least.min(limit) };
        }

        self.waiting.push(part.entries());
        let mut lower_bound = limit;
        for narrowed in branches(part, bound, limit) {
            if least >= limit || !self.may_go_deeper() {
                lower_bound = least;
                break;
            }
            let outcome = self.solve(narrowed, limit);
            lower_bound = lower_bound.min(outcome.lower_bound);
            if let Some(found) = outcome.cover {
                limit = found.len();
                cover = Some(found);
            }
        }
        self.waiting.pop();
        SearchEnd { cover, lower_bound: lower_bound.max(least).min(limit) }
    }

    fn may_go_deeper(&self) -> bool {
        let bytes = BYTES_PER_ENTRY * self.waiting.iter().sum::<usize>();
        self.work_left > 0 && self.waiting.len() < DEEPEST && bytes < self.search.memory_cap && !self.search.is_over()
    }
}

/// Smaller problems. Any cover with fewer columns than the limit solves one of them.
fn branches(part: &Matrix, bound: &Bound, limit: usize) -> Vec<Matrix> {
    let is_useful = |column: u32| bound.least_columns_with(column as usize) < limit;
    let useless = (0..part.columns.len() as u32).filter(|&column| !is_useful(column)).count();
    if useless * WORTH_REDUCING >= part.columns.len() {
        return part.narrowed(|_, column| is_useful(column)).into_iter().collect();
    }
    let choice = Choice::most_open(part);
    let is_listed = |column: u32| choice.columns.binary_search(&column).is_ok();
    let with = part.narrowed(|row, column| is_useful(column) && (row != choice.row || is_listed(column)));
    let without = part.narrowed(|_, column| is_useful(column) && !is_listed(column));
    with.into_iter().chain(without).collect()
}

impl Choice {
    /// Whether one column covers both of two dear rows, where the shares leave that most in doubt.
    fn most_open(part: &Matrix) -> Self {
        let mut best_merit = 0.0;
        let mut best_pair = None;
        let mut together = vec![0.0; part.rows.len()];
        for (row, columns) in part.rows.iter().enumerate() {
            let mut others = Vec::new();
            for &column in columns.iter().filter(|&&column| part.shares[column as usize] > 0.0) {
                for &other in part.columns[column as usize].iter().take_while(|&&other| (other as usize) < row) {
                    together[other as usize] += part.shares[column as usize];
                    others.push(other as usize);
                }
            }
            for other in others {
                let share: f64 = std::mem::take(&mut together[other]);
                let merit = share.min(1.0 - share) * (part.prices[row].min(part.prices[other]) + LEAST_PRICE);
                if merit > best_merit {
                    best_merit = merit;
                    best_pair = Some([row, other]);
                }
            }
        }
        let Some([row, other]) = best_pair else { return Self { row: 0, columns: vec![part.rows[0][0]] } };
        let shared = part.rows[row].iter().copied().filter(|column| part.rows[other].binary_search(column).is_ok());
        Self { row, columns: shared.collect() }
    }
}
