//! Finds small covers by swapping columns. A row that stays open gains weight, until a swap takes it on.

use std::cmp::Reverse;

use super::matrix::Matrix;
use crate::guards::Search;
use crate::rng::Rng;

/// How many of the chosen columns are compared to find one to drop, so that a step stays short.
const MOST_COMPARED: usize = 128;

/// A cover near the matrix's start. It stops at `target` columns, or after some steps.
pub(super) fn cover(search: &Search, matrix: &Matrix, target: usize, steps: usize, rng: &mut Rng) -> Vec<u32> {
    let mut state = State::new(matrix);
    for column in matrix.start() {
        state.add(column);
    }
    while let Some(&row) = state.open_rows.last() {
        state.add(state.best_for(row, None));
    }
    for index in (0..state.chosen.len()).rev() {
        if state.scores[state.chosen[index] as usize] == 0 {
            state.remove(index);
        }
    }

    // Invariant: `best` is a cover, and no more columns are chosen than it has.
    let mut best = state.chosen.clone();
    let mut added = None;
    for _ in 0..steps {
        if best.len() <= target.max(1) || search.is_over() {
            break;
        }
        state.clock += 1;
        let is_cover = state.open_rows.is_empty();
        let removed = state.remove(state.cheapest(added, rng));
        if !is_cover {
            let row = state.open_rows[rng.below(state.open_rows.len())];
            let column = state.best_for(row, Some(removed));
            state.add(column);
            state.weigh_open_rows();
            added = Some(column);
        }
        if state.open_rows.is_empty() {
            best.clone_from(&state.chosen);
        }
    }
    best
}

struct State<'a> {
    matrix: &'a Matrix,
    chosen: Vec<u32>,
    /// For each column, the weight of the rows that would open or close if it were switched.
    scores: Vec<i64>,
    /// For each column, when it was last switched.
    switched: Vec<u64>,
    clock: u64,
    rows: Vec<RowState>,
    open_rows: Vec<u32>,
}

#[derive(Clone, Copy)]
struct RowState {
    weight: i64,
    /// How many chosen columns cover it.
    count: u32,
    /// The exclusive or of those columns, which names the column when there is just one.
    mixed: u32,
    /// Where it stands among the open rows, while it is open.
    position: usize,
}

impl<'a> State<'a> {
    fn new(matrix: &'a Matrix) -> Self {
        let mut rows = vec![RowState { weight: 1, count: 0, mixed: 0, position: 0 }; matrix.rows.len()];
        let mut open_rows = Vec::new();
        for row in matrix.live_rows() {
            rows[row].position = open_rows.len();
            open_rows.push(row as u32);
        }
        let scores = matrix.columns.iter().map(|rows| rows.len() as i64).collect();
        Self { matrix, chosen: Vec::new(), scores, switched: vec![0; matrix.columns.len()], clock: 0, rows, open_rows }
    }

    /// The column that gains most among those of an open row, and the longest unused of equals.
    fn best_for(&self, row: u32, avoided: Option<u32>) -> u32 {
        let merit = |&column: &u32| {
            (Some(column) != avoided, self.scores[column as usize], Reverse(self.switched[column as usize]))
        };
        self.matrix.rows[row as usize].iter().copied().max_by_key(merit).expect("an open row has a column")
    }

    /// The index of a chosen column that loses little.
    fn cheapest(&self, avoided: Option<u32>, rng: &mut Rng) -> usize {
        let count = self.chosen.len();
        let first = if count > MOST_COMPARED { rng.below(count - MOST_COMPARED + 1) } else { 0 };
        let cost = |&index: &usize| {
            let column = self.chosen[index];
            (Some(column) == avoided, self.scores[column as usize], self.switched[column as usize])
        };
        (first..count.min(first + MOST_COMPARED)).min_by_key(cost).expect("some column is chosen")
    }

    fn add(&mut self, column: u32) {
        self.chosen.push(column);
        self.switched[column as usize] = self.clock;
        for &row in &self.matrix.columns[column as usize] {
            let RowState { weight, count, mixed, position } = self.rows[row as usize];
            if count == 0 {
                self.open_rows.swap_remove(position);
                if let Some(&moved) = self.open_rows.get(position) {
                    self.rows[moved as usize].position = position;
                }
                self.add_to_scores(row, -weight);
                self.scores[column as usize] += weight;
            } else if count == 1 {
                self.scores[mixed as usize] -= weight;
            }
            self.rows[row as usize].count += 1;
            self.rows[row as usize].mixed ^= column;
        }
    }

    fn remove(&mut self, index: usize) -> u32 {
        let column = self.chosen.swap_remove(index);
        self.switched[column as usize] = self.clock;
        for &row in &self.matrix.columns[column as usize] {
            self.rows[row as usize].count -= 1;
            self.rows[row as usize].mixed ^= column;
            let RowState { weight, count, mixed, .. } = self.rows[row as usize];
            if count == 0 {
                self.rows[row as usize].position = self.open_rows.len();
                self.open_rows.push(row);
                self.add_to_scores(row, weight);
                self.scores[column as usize] -= weight;
            } else if count == 1 {
                self.scores[mixed as usize] += weight;
            }
        }
        column
    }

    fn weigh_open_rows(&mut self) {
        for index in 0..self.open_rows.len() {
            let row = self.open_rows[index];
            self.rows[row as usize].weight += 1;
            self.add_to_scores(row, 1);
        }
    }

    fn add_to_scores(&mut self, row: u32, amount: i64) {
        let scores = self.scores.as_mut_slice();
        for &column in &self.matrix.rows[row as usize] {
            scores[column as usize] += amount;
        }
    }
}
