//! A set cover problem, and the reductions that keep its optimum.

use std::cmp::Reverse;

use crate::guards::Search;

/// Both directions of an incidence relation, each list sorted. An empty list is a removed line.
#[derive(Clone, Default)]
pub(super) struct Matrix {
    pub rows: Vec<Vec<u32>>,
    pub columns: Vec<Vec<u32>>,
    /// Each column's number in the problem as it was given.
    names: Vec<u32>,
    /// How much of each column a good fractional cover takes. Only a guess, from which searches start.
    pub shares: Vec<f64>,
    /// What each row adds to a good bound. Only a guess, too.
    pub prices: Vec<f64>,
}

pub(in crate::guards) fn transpose(lines: &[Vec<u32>], count: usize) -> Vec<Vec<u32>> {
    let mut lengths = vec![0; count];
    for line in lines {
        for &other in line {
            lengths[other as usize] += 1;
        }
    }
    let mut crossing: Vec<Vec<u32>> = lengths.into_iter().map(Vec::with_capacity).collect();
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

/// A subset has no bit that its superset lacks, which rules out most pairs in one step.
fn signature(line: &[u32]) -> u128 {
    line.iter().fold(0, |bits, &entry| bits | 1 << (entry % u128::BITS))
}

impl Matrix {
    pub fn new(columns: Vec<Vec<u32>>, row_count: usize, start: &[u32]) -> Self {
        let mut matrix = Self {
            rows: transpose(&columns, row_count),
            names: (0..columns.len() as u32).collect(),
            shares: vec![0.0; columns.len()],
            prices: vec![0.0; row_count],
            columns,
        };
        matrix.start_from(start);
        matrix
    }

    pub fn start_from(&mut self, columns: &[u32]) {
        self.shares.fill(0.0);
        for &column in columns {
            self.shares[column as usize] = 1.0;
        }
    }

    /// The columns of which more than half is taken.
    pub fn start(&self) -> Vec<u32> {
        let is_taken = |&column: &u32| self.shares[column as usize] > 0.5 && !self.columns[column as usize].is_empty();
        (0..self.columns.len() as u32).filter(is_taken).collect()
    }

    pub fn names_of(&self, columns: &[u32]) -> Vec<u32> {
        columns.iter().map(|&column| self.names[column as usize]).collect()
    }

    pub fn entries(&self) -> usize {
        self.rows.iter().map(Vec::len).sum()
    }

    pub fn live_rows(&self) -> impl Iterator<Item = usize> {
        (0..self.rows.len()).filter(|&row| !self.rows[row].is_empty())
    }

    /// The problem with only the entries that `keeps` a row and a column, unless a row is left with none.
    pub fn narrowed(&self, keeps: impl Fn(usize, u32) -> bool) -> Option<Self> {
        let mut rows = self.rows.clone();
        for row in self.live_rows() {
            rows[row].retain(|&column| keeps(row, column));
            if rows[row].is_empty() {
                return None;
            }
        }
        Some(Self {
            columns: transpose(&rows, self.columns.len()),
            rows,
            names: self.names.clone(),
            shares: self.shares.clone(),
            prices: self.prices.clone(),
        })
    }

    /// Rows of which no column covers two.
    pub fn independent_rows(&self) -> Vec<usize> {
        let mut rows: Vec<usize> = self.live_rows().collect();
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

    /// Drops implied rows and dominated columns, and returns the names of the columns that are forced.
    pub fn reduce(&mut self, search: &Search) -> Vec<u32> {
        let mut forced = Vec::new();
        loop {
            let before = self.entries();
            self.drop_implied_rows(search, &mut forced);
            self.drop_dominated_columns(search);
            if self.entries() == before {
                return forced;
            }
        }
    }

    /// Of equal columns, the earliest is kept.
    pub fn drop_dominated_columns(&mut self, search: &Search) {
        let mut order: Vec<usize> =
            (0..self.columns.len()).filter(|&column| !self.columns[column].is_empty()).collect();
        order.sort_by_key(|&column| Reverse(self.columns[column].len()));
        let mut kept_in_row: Vec<Vec<(u128, usize)>> = vec![Vec::new(); self.rows.len()];
        for column in order.into_iter().take_while(|_| !search.is_over()) {
            let rows = &self.columns[column];
            let bits = signature(rows);
            let rivals = rows.iter().map(|&row| &kept_in_row[row as usize]).min_by_key(|kept| kept.len());
            let dominates = |&&(other_bits, other): &&(u128, usize)| {
                bits & !other_bits == 0 && is_subset(rows, &self.columns[other])
            };
            if let Some(&(_, heir)) = rivals.and_then(|rivals| rivals.iter().find(dominates)) {
                self.shares[heir] += std::mem::take(&mut self.shares[column]);
                self.columns[column] = Vec::new();
            } else {
                for &row in rows {
                    kept_in_row[row as usize].push((bits, column));
                }
            }
        }
        self.rows = transpose(&self.columns, self.rows.len());
    }

    fn drop_implied_rows(&mut self, search: &Search, forced: &mut Vec<u32>) {
        for row in (0..self.rows.len()).take_while(|_| !search.is_over()) {
            // A row that holds all of this one is in each of its columns, and so in the shortest.
            let columns = self.rows[row].iter().map(|&column| &self.columns[column as usize]);
            for &other in columns.min_by_key(|rows| rows.len()).into_iter().flatten() {
                let other = other as usize;
                if other != row && is_subset(&self.rows[row], &self.rows[other]) {
                    self.prices[row] += std::mem::take(&mut self.prices[other]);
                    self.rows[other].clear();
                }
            }
            if let [only] = self.rows[row][..] {
                forced.push(self.names[only as usize]);
                self.rows[row].clear();
            }
        }
        self.columns = transpose(&self.rows, self.columns.len());
    }

    /// The connected parts, smallest first. They have no removed lines.
    pub fn parts(&self) -> Vec<Self> {
        let mut is_placed = vec![false; self.rows.len()];
        let mut new_numbers: Vec<Option<u32>> = vec![None; self.columns.len()];
        let mut parts = Vec::new();
        for first in self.live_rows() {
            let mut part = Self::default();
            let mut pending = vec![first as u32];
            while let Some(row) = pending.pop() {
                let row = row as usize;
                if std::mem::replace(&mut is_placed[row], true) {
                    continue;
                }
                let mut entries = Vec::with_capacity(self.rows[row].len());
                for column in self.rows[row].iter().map(|&column| column as usize) {
                    if new_numbers[column].is_none() {
                        new_numbers[column] = Some(part.names.len() as u32);
                        part.names.push(self.names[column]);
                        part.shares.push(self.shares[column]);
                        pending.extend(&self.columns[column]);
                    }
                    entries.extend(new_numbers[column]);
                }
                entries.sort_unstable();
                part.rows.push(entries);
                part.prices.push(self.prices[row]);
            }
            if !part.rows.is_empty() {
                part.columns = transpose(&part.rows, part.names.len());
                parts.push(part);
            }
        }
        parts.sort_by_key(|part| part.rows.len());
        parts
    }
}
