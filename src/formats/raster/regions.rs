//! The free regions of a grid. Cells are joined by their sides, never by a corner alone.

use std::cmp::Reverse;

use super::Cells;

/// Free cells in a row, by their indices in the grid.
struct FreeRun {
    start: u32,
    end: u32,
    /// An earlier run of the same region, or itself for the region's first.
    parent: u32,
}

struct FreeRegion {
    first_run: u32,
    cells: u32,
}

pub(super) struct Regions {
    runs: Vec<FreeRun>,
    /// Largest first.
    regions: Vec<FreeRegion>,
}

impl Regions {
    pub fn of(grid: &Cells) -> Self {
        let mut runs = joined_runs(grid);
        let mut sizes = vec![0; runs.len()];
        for index in 0..runs.len() {
            runs[index].parent = runs[runs[index].parent as usize].parent;
            sizes[runs[index].parent as usize] += runs[index].end - runs[index].start;
        }
        let roots = (0..).zip(sizes).filter(|&(_, cells)| cells > 0);
        let mut regions: Vec<FreeRegion> = roots.map(|(first_run, cells)| FreeRegion { first_run, cells }).collect();
        regions.sort_unstable_by_key(|region| (Reverse(region.cells), region.first_run));
        Self { runs, regions }
    }

    pub fn areas(&self) -> Vec<f64> {
        self.regions.iter().map(|region| f64::from(region.cells)).collect()
    }

    pub fn keep_only(self, index: usize, grid: &mut Cells) {
        for run in self.runs.iter().filter(|run| run.parent != self.regions[index].first_run) {
            grid.is_free[run.start as usize..run.end as usize].fill(false);
        }
    }
}

fn joined_runs(grid: &Cells) -> Vec<FreeRun> {
    let width = grid.width as u32;
    let mut runs: Vec<FreeRun> = Vec::new();
    // The first run that does not end before the latest one starts, a row below it.
    let mut below = 0;
    let mut end = 0;
    for stretch in grid.is_free.chunks(grid.width).flat_map(|row| row.chunk_by(bool::eq)) {
        let start = end;
        end += stretch.len() as u32;
        if !stretch[0] {
            continue;
        }
        let latest = runs.len();
        runs.push(FreeRun { start, end, parent: latest as u32 });
        while runs[below].end + width <= start {
            below += 1;
        }
        let mut other = below;
        while runs[other].start + width < end {
            let roots = [root(&mut runs, other), root(&mut runs, latest)];
            runs[roots[0].max(roots[1])].parent = roots[0].min(roots[1]) as u32;
            other += 1;
        }
    }
    runs
}

fn root(runs: &mut [FreeRun], mut index: usize) -> usize {
    while runs[index].parent as usize != index {
        runs[index].parent = runs[runs[index].parent as usize].parent;
        index = runs[index].parent as usize;
    }
    index
}
