//! A set cover as an integer program, for `microlp`.

use std::time::Duration;

use microlp::{ComparisonOp, OptimizationDirection, Problem};

use super::Search;

/// The program is solved in slices of this length, between which it can be stopped.
const SLICE: Duration = Duration::from_millis(100);
/// One program gets the time left divided by this, because more witnesses may matter more.
const TIME_DIVISOR: u32 = 6;
/// Taken off a fractional bound before it is rounded up. It is far above the simplex method's rounding.
const BOUND_ALLOWANCE: f64 = 1e-3;

pub(super) struct Solution {
    /// Empty if no cover was found in time.
    pub columns: Vec<u32>,
    pub lower_bound: usize,
}

/// Each row lists columns, of which one must be chosen. There is at least one row.
pub(super) fn solve(search: &Search, rows: &[&[u32]]) -> Solution {
    let unsolved = Solution { columns: Vec::new(), lower_bound: 1 };
    if search.is_over() {
        return unsolved;
    }
    let mut columns = rows.concat();
    columns.sort_unstable();
    columns.dedup();
    let mut problem = Problem::new(OptimizationDirection::Minimize);
    let variables: Vec<_> = columns.iter().map(|_| problem.add_binary_var(1.0)).collect();
    for row in rows {
        let term = |&column: &u32| (variables[columns.partition_point(|&other| other < column)], 1.0);
        problem.add_constraint(row.iter().map(term).collect::<Vec<_>>(), ComparisonOp::Ge, 1.0);
    }
    problem.set_time_limit(SLICE.min(search.time_left()));
    let patience = search.time_left() / TIME_DIVISOR;

    // A numerical failure proves nothing, which leaves the bound weak but sound.
    let Ok(mut outcome) = problem.solve() else { return unsolved };
    while !outcome.is_optimal() && outcome.stats().elapsed < patience && !search.is_over() {
        let Ok(resumed) = outcome.resume() else { return unsolved };
        outcome = resumed;
    }

    let mut chosen = Vec::new();
    if let Some(solution) = outcome.solution() {
        for (&column, &variable) in columns.iter().zip(&variables) {
            if solution.var_value(variable) > 0.5 {
                chosen.push(column);
            }
        }
    }
    let lower_bound = match outcome.stats().best_bound {
        _ if outcome.is_optimal() => chosen.len(),
        Some(bound) => (bound - BOUND_ALLOWANCE).ceil().max(1.0) as usize,
        None => 1,
    };
    Solution { columns: chosen, lower_bound }
}
