//! Minimum set cover: exact reductions, then an integer program for each part that is left.

use super::{Search, integer_program};

pub(super) struct Selection {
    /// Together they cover every row.
    pub columns: Vec<usize>,
    pub lower_bound: usize,
    /// Rows of which no column covers two.
    pub independent_rows: Vec<usize>,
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
        for &other in line {
            crossing[other as usize].push(index);
        }
    }
    crossing
}

pub(super) fn is_subset(small: &[u32], large: &[u32]) -> bool {
    let mut rest = large.iter();
    small.len() <= large.len() && small.iter().all(|wanted| rest.find(|&found| found >= wanted) == Some(wanted))
}

/// Each column lists its rows in order. Of columns that are equally good, the earliest is kept.
pub(super) fn solve(search: &Search, columns: Vec<Vec<u32>>, row_count: usize) -> Selection {
    let mut matrix = Matrix { rows: transpose(&columns, row_count), columns };
    let independent_rows = matrix.independent_rows();
    let mut columns = matrix.reduce(search);
    let mut lower_bound = columns.len();
    for part in matrix.parts() {
        let solution = matrix.solve_part(search, &part);
        columns.extend(solution.columns.iter().map(|&column| column as usize));
        lower_bound += solution.lower_bound;
    }
    Selection { columns, lower_bound: lower_bound.max(independent_rows.len()), independent_rows }
}

/// The other lines that hold every entry of one. Each must cross its rarest entry.
fn supersets<'a>(lines: &'a [Vec<u32>], crossing: &'a [Vec<u32>], line: usize) -> impl Iterator<Item = usize> + 'a {
    let rarest = lines[line].iter().map(|&entry| &crossing[entry as usize]).min_by_key(|lines| lines.len());
    let others = rarest.into_iter().flatten().map(|&other| other as usize);
    others.filter(move |&other| other != line && is_subset(&lines[line], &lines[other]))
}

impl Matrix {
    fn independent_rows(&self) -> Vec<usize> {
        let mut rows: Vec<usize> = (0..self.rows.len()).filter(|&row| !self.rows[row].is_empty()).collect();
        let crowd =
            |row: usize| self.rows[row].iter().map(|&column| self.columns[column as usize].len()).sum::<usize>();
        rows.sort_by_cached_key(|&row| crowd(row));
        let mut is_taken = vec![false; self.columns.len()];
        rows.retain(|&row| {
            let is_free = self.rows[row].iter().all(|&column| !is_taken[column as usize]);
            if is_free {
                for &column in &self.rows[row] {
                    is_taken[column as usize] = true;
                }
            }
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
                for other in implied {
                    self.rows[other].clear();
                }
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
            let mut part = Vec::new();
            let mut pending = vec![first];
            while let Some(row) = pending.pop() {
                if is_placed[row] {
                    continue;
                }
                is_placed[row] = true;
                part.push(row);
                for &column in &self.rows[row] {
                    if !is_followed[column as usize] {
                        is_followed[column as usize] = true;
                        pending.extend(self.columns[column as usize].iter().map(|&row| row as usize));
                    }
                }
            }
            if !part.is_empty() {
                parts.push(part);
            }
        }
        parts.sort_by_key(Vec::len);
        parts
    }

    /// A cover of some rows, and a lower bound on any.
    fn solve_part(&self, search: &Search, part: &[usize]) -> integer_program::Solution {
        let rows: Vec<&[u32]> = part.iter().map(|&row| self.rows[row].as_slice()).collect();
        let mut solution = integer_program::solve(search, &rows);
        // A program that was stopped early may have no cover yet.
        for row in rows {
            if !row.iter().any(|column| solution.columns.contains(column)) {
                let widest = row.iter().max_by_key(|&&column| self.columns[column as usize].len());
                solution.columns.extend(widest);
            }
        }
        solution
    }
}
