//! Minimum set cover: exact reductions, then an integer program for each part that is left.

use std::time::Duration;

use microlp::{ComparisonOp, OptimizationDirection, Problem};

use super::Search;

/// The program is solved in slices of this length, between which it can be stopped.
const SLICE: Duration = Duration::from_millis(100);

pub(super) struct Choice {
    /// Together they cover every row.
    pub columns: Vec<usize>,
    pub lower_bound: usize,
    /// Rows of which no column covers two.
    pub independent_witnesses: Vec<usize>,
}

/// Both directions of an incidence relation, each list sorted. An empty list is a removed line.
#[derive(Clone)]
struct Matrix {
    rows: Vec<Vec<u32>>,
    columns: Vec<Vec<u32>>,
}

pub(super) fn transpose(lines: &[Vec<u32>], count: usize) -> Vec<Vec<u32>> {
    let mut crossing = vec![Vec::new(); count];
    for (line, index) in lines.iter().zip(0..) {
        line.iter().for_each(|&other| crossing[other as usize].push(index));
    }
    crossing
}

pub(super) fn is_subset(small: &[u32], large: &[u32]) -> bool {
    let mut rest = large.iter();
    small.len() <= large.len() && small.iter().all(|wanted| rest.find(|&found| found >= wanted) == Some(wanted))
}

/// Each column lists its rows in order. Of columns that are equally good, the earliest is kept.
pub(super) fn solve(search: &Search, columns: Vec<Vec<u32>>, row_count: usize) -> Choice {
    let mut matrix = Matrix { rows: transpose(&columns, row_count), columns };
    let independent_witnesses = matrix.independent_witnesses();
    let mut columns = matrix.reduce(search);
    let mut lower_bound = columns.len();
    for part in matrix.parts() {
        let (chosen, bound) = matrix.solve_part(search, &part);
        columns.extend(chosen);
        lower_bound += bound;
    }
    Choice { columns, lower_bound: lower_bound.max(independent_witnesses.len()), independent_witnesses }
}

/// The other lines that hold every entry of one. Each must cross its rarest entry.
fn supersets<'a>(lines: &'a [Vec<u32>], crossing: &'a [Vec<u32>], line: usize) -> impl Iterator<Item = usize> + 'a {
    let rarest = lines[line].iter().map(|&entry| &crossing[entry as usize]).min_by_key(|lines| lines.len());
    let others = rarest.into_iter().flatten().map(|&other| other as usize);
    others.filter(move |&other| other != line && is_subset(&lines[line], &lines[other]))
}

impl Matrix {
    fn independent_witnesses(&self) -> Vec<usize> {
        let mut rows: Vec<usize> = (0..self.rows.len()).filter(|&row| !self.rows[row].is_empty()).collect();
        let crowd =
            |row: usize| self.rows[row].iter().map(|&column| self.columns[column as usize].len()).sum::<usize>();
        rows.sort_by_cached_key(|&row| crowd(row));
        let mut is_taken = vec![false; self.columns.len()];
        rows.retain(|&row| {
            let is_free = self.rows[row].iter().all(|&column| !is_taken[column as usize]);
            self.rows[row].iter().for_each(|&column| is_taken[column as usize] |= is_free);
            is_free
        });
        rows
    }

    /// Drops dominated columns and implied rows, and returns the columns that are forced.
    fn reduce(&mut self, search: &Search) -> Vec<usize> {
        let mut forced = Vec::new();
        let size = |matrix: &Self| matrix.rows.iter().map(Vec::len).sum::<usize>();
        loop {
            let before = size(self);
            for column in (0..self.columns.len()).rev().take_while(|_| !search.is_over()) {
                if supersets(&self.columns, &self.rows, column).next().is_some() {
                    self.columns[column].clear();
                }
            }
            self.rows = transpose(&self.columns, self.rows.len());
            for row in (0..self.rows.len()).take_while(|_| !search.is_over()) {
                let implied: Vec<usize> = supersets(&self.rows, &self.columns, row).collect();
                implied.into_iter().for_each(|other| self.rows[other].clear());
                if let [only] = self.rows[row][..] {
                    forced.push(only as usize);
                    self.rows[row].clear();
                }
            }
            self.columns = transpose(&self.rows, self.columns.len());
            if size(self) == before {
                return forced;
            }
        }
    }

    /// The rows of each connected part.
    fn parts(&self) -> Vec<Vec<usize>> {
        let mut is_placed: Vec<bool> = self.rows.iter().map(Vec::is_empty).collect();
        let mut is_followed = vec![false; self.columns.len()];
        let mut parts = Vec::new();
        for first in 0..self.rows.len() {
            let (mut part, mut pending) = (Vec::new(), vec![first]);
            while let Some(row) = pending.pop() {
                if !std::mem::replace(&mut is_placed[row], true) {
                    part.push(row);
                    let fresh = self.rows[row]
                        .iter()
                        .filter(|&&column| !std::mem::replace(&mut is_followed[column as usize], true));
                    pending.extend(fresh.flat_map(|&column| &self.columns[column as usize]).map(|&row| row as usize));
                }
            }
            parts.extend((!part.is_empty()).then_some(part));
        }
        parts.sort_by_key(Vec::len);
        parts
    }

    /// A cover of some rows, and a lower bound on any.
    fn solve_part(&self, search: &Search, rows: &[usize]) -> (Vec<usize>, usize) {
        let mut columns: Vec<usize> =
            rows.iter().flat_map(|&row| &self.rows[row]).map(|&column| column as usize).collect();
        columns.sort_unstable();
        columns.dedup();
        let mut problem = Problem::new(OptimizationDirection::Minimize);
        let variables: Vec<_> = columns.iter().map(|_| problem.add_binary_var(1.0)).collect();
        for &row in rows {
            let term = |&column: &u32| (variables[columns.partition_point(|&other| other < column as usize)], 1.0);
            problem.add_constraint(self.rows[row].iter().map(term).collect::<Vec<_>>(), ComparisonOp::Ge, 1.0);
        }
        problem.set_time_limit(SLICE.min(search.time_left()));
        // One hard part may not take all the time: more witnesses may matter more.
        let patience = search.time_left() / 6;
        let mut outcome = (!search.is_over()).then(|| problem.solve().ok()).flatten();
        while let Some(open) =
            outcome.take_if(|open| !open.is_optimal() && open.stats().elapsed < patience && !search.is_over())
        {
            outcome = open.resume().ok();
        }
        let solution = outcome.as_ref().and_then(|outcome| outcome.solution());
        let mut chosen: Vec<usize> = match solution {
            Some(solution) => columns
                .iter()
                .zip(&variables)
                .filter(|(_, x)| solution.var_value(**x) > 0.5)
                .map(|(&column, _)| column)
                .collect(),
            None => Vec::new(),
        };
        for &row in rows {
            if !self.rows[row].iter().any(|&column| chosen.contains(&(column as usize))) {
                chosen.extend(
                    self.rows[row]
                        .iter()
                        .map(|&column| column as usize)
                        .max_by_key(|&column| self.columns[column].len()),
                );
            }
        }
        let bound = match outcome {
            Some(outcome) if outcome.is_optimal() => chosen.len(),
            // The allowance is far above the simplex method's rounding.
            Some(outcome) => outcome.stats().best_bound.map_or(1.0, |bound| (bound - 1e-3).ceil().max(1.0)) as usize,
            None => 1,
        };
        (chosen, bound)
    }
}
