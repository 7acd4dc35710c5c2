//! Undoes the changes to a cover that gain nothing.
//!
//! A guard that has been moved until nothing near it is dark is worth more than its column shows.

use std::collections::HashSet;

use super::matrix::is_subset;

/// A cover that is no larger than the given one, and uses many of the present columns.
pub(super) fn closest_to(present: &[u32], cover: Vec<u32>, columns: &[Vec<u32>], row_count: usize) -> Vec<u32> {
    let old = by_row(present, columns, row_count);
    let cover = restore_singly(&old, cover, columns);
    restore_groups(&old, &cover, columns)
}

/// For each row, those of some columns that cover it.
fn by_row(chosen: &[u32], columns: &[Vec<u32>], row_count: usize) -> Vec<Vec<u32>> {
    let mut covering = vec![Vec::new(); row_count];
    for &column in chosen {
        for &row in &columns[column as usize] {
            covering[row as usize].push(column);
        }
    }
    covering
}

/// Swaps a column for an old one that covers all the rows that depend on it.
fn restore_singly(old: &[Vec<u32>], cover: Vec<u32>, columns: &[Vec<u32>]) -> Vec<u32> {
    let mut counts: Vec<usize> = by_row(&cover, columns, old.len()).iter().map(Vec::len).collect();
    let mut restored = Vec::new();
    for column in cover {
        let mut depending = Vec::new();
        for &row in &columns[column as usize] {
            counts[row as usize] -= 1;
            if counts[row as usize] == 0 {
                depending.push(row);
            }
        }
        let Some(&first) = depending.first() else { continue };
        let will_do = |&other: &u32| is_subset(&depending, &columns[other as usize]);
        let kept = old[first as usize].iter().copied().find(will_do).unwrap_or(column);
        for &row in &columns[kept as usize] {
            counts[row as usize] += 1;
        }
        restored.push(kept);
    }
    restored
}

/// The columns in which the two differ fall into groups that share no row, apart from rows that a
/// common column covers. Each group can go either way.
fn restore_groups(old: &[Vec<u32>], cover: &[u32], columns: &[Vec<u32>]) -> Vec<u32> {
    let new = by_row(cover, columns, old.len());
    let is_old =
        |&column: &u32| columns[column as usize].first().is_some_and(|&row| old[row as usize].contains(&column));
    let mut restored: Vec<u32> = cover.iter().copied().filter(is_old).collect();
    let mut is_settled: Vec<bool> = new.iter().map(|covering| covering.iter().any(is_old)).collect();
    let mut grouped = HashSet::new();
    for first in 0..old.len() as u32 {
        let mut old_group = Vec::new();
        let mut new_group = Vec::new();
        let mut old_covers = true;
        let mut pending = vec![first];
        while let Some(row) = pending.pop() {
            let row = row as usize;
            if std::mem::replace(&mut is_settled[row], true) {
                continue;
            }
            old_covers &= !old[row].is_empty();
            for (group, covering) in [(&mut old_group, &old[row]), (&mut new_group, &new[row])] {
                for &column in covering {
                    if grouped.insert(column) {
                        group.push(column);
                        pending.extend(&columns[column as usize]);
                    }
                }
            }
        }
        restored.extend(if old_covers && old_group.len() <= new_group.len() { old_group } else { new_group });
    }
    restored
}
