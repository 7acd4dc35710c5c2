//! The free regions of a grid. Cells are joined by their sides, never by a corner alone.

use std::cmp::Reverse;

use super::Cells;
use crate::groups::Groups;

/// Free cells in a row, by their indices in the grid.
struct FreeRun {
    start: u32,
    end: u32,
}

struct FreeRegion {
    first_run: usize,
    cells: u32,
}

pub(super) struct Regions {
    runs: Vec<FreeRun>,
    groups: Groups,
    /// Largest first.
    regions: Vec<FreeRegion>,
}

impl Regions {
    pub fn of(grid: &Cells) -> Self {
        let runs = free_runs(grid);
        let mut groups = joined(&runs, grid.width as u32);
        let mut sizes = vec![0; runs.len()];
        for (index, run) in runs.iter().enumerate() {
            sizes[groups.group_of(index)] += run.end - run.start;
        }
        let roots = (0..).zip(sizes).filter(|&(_, cells)| cells > 0);
        let mut regions: Vec<FreeRegion> = roots.map(|(first_run, cells)| FreeRegion { first_run, cells }).collect();
        regions.sort_unstable_by_key(|region| (Reverse(region.cells), region.first_run));
        Self { runs, groups, regions }
    }

    pub fn areas(&self) -> Vec<f64> {
        self.regions.iter().map(|region| f64::from(region.cells)).collect()
    }

    pub fn keep_only(mut self, index: usize, grid: &mut Cells) {
        for (number, run) in self.runs.iter().enumerate() {
            if self.groups.group_of(number) != self.regions[index].first_run {
                grid.is_free[run.start as usize..run.end as usize].fill(false);
            }
        }
    }
}

fn free_runs(grid: &Cells) -> Vec<FreeRun> {
    let mut runs = Vec::new();
    let mut end = 0;
    for stretch in grid.is_free.chunks(grid.width).flat_map(|row| row.chunk_by(bool::eq)) {
        let start = end;
        end += stretch.len() as u32;
        if stretch[0] {
            runs.push(FreeRun { start, end });
        }
    }
    runs
}

fn joined(runs: &[FreeRun], width: u32) -> Groups {
    let mut groups = Groups::of(runs.len());
    // The first run that does not end before the latest one starts, a row below it.
    let mut below = 0;
    for (latest, run) in runs.iter().enumerate() {
        while runs[below].end + width <= run.start {
            below += 1;
        }
        let mut other = below;
        while runs[other].start + width < run.end {
            groups.join(other, latest);
            other += 1;
        }
    }
    groups
}
