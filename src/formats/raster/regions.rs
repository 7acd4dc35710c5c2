//! The regions of a grid's set cells. Cells are joined by their sides, never by a corner alone.

use std::cmp::Reverse;

use super::{Cells, trace};
use crate::formats::repair::Polygon;
use crate::groups::Groups;
use crate::level::Fault;

/// Set cells in a row, by their indices in the grid.
struct Run {
    start: u32,
    end: u32,
    /// Of the same region. The first run of all follows none, so 0 is the end.
    next: u32,
}

struct Region {
    first_run: u32,
    cells: u32,
}

pub(super) struct Regions {
    runs: Vec<Run>,
    /// Largest first.
    regions: Vec<Region>,
    /// It is blank but while a region is traced.
    grid: Cells,
    is_walked: Vec<bool>,
}

impl Regions {
    pub fn of(mut grid: Cells) -> Self {
        let mut runs = runs_of(&grid);
        let mut groups = joined(&runs, grid.width as u32);
        let mut sizes = vec![0; runs.len()];
        for index in (0..runs.len()).rev() {
            let first = groups.group_of(index);
            sizes[first] += runs[index].end - runs[index].start;
            if first != index {
                runs[index].next = runs[first].next;
                runs[first].next = index as u32;
            }
        }
        let firsts = (0..).zip(sizes).filter(|&(_, cells)| cells > 0);
        let mut regions: Vec<Region> = firsts.map(|(first_run, cells)| Region { first_run, cells }).collect();
        regions.sort_unstable_by_key(|region| (Reverse(region.cells), region.first_run));
        grid.is_set.fill(false);
        Self { runs, regions, is_walked: vec![false; grid.is_set.len()], grid }
    }

    pub fn count(&self) -> usize {
        self.regions.len()
    }

    /// Each can be traced once.
    pub fn traced(&mut self, index: usize) -> Result<Polygon, Fault> {
        self.paint(index, true);
        let cells = runs_from(&self.runs, self.regions[index].first_run).flatten();
        let rings = trace::rings(&self.grid, cells, &mut self.is_walked);
        self.paint(index, false);
        let mut rings = rings?.into_iter();
        Ok(Polygon { outline: rings.next().unwrap_or_default(), holes: rings.collect() })
    }

    /// The cells of the regions that are so large.
    pub fn with_at_least(mut self, cells: usize) -> Cells {
        for index in 0..self.regions.partition_point(|region| region.cells as usize >= cells) {
            self.paint(index, true);
        }
        self.grid
    }

    fn paint(&mut self, index: usize, is_set: bool) {
        for run in runs_from(&self.runs, self.regions[index].first_run) {
            self.grid.is_set[run].fill(is_set);
        }
    }
}

fn runs_from(runs: &[Run], first: u32) -> impl Iterator<Item = std::ops::Range<usize>> {
    let chain =
        std::iter::successors(Some(&runs[first as usize]), |run| (run.next > 0).then(|| &runs[run.next as usize]));
    chain.map(|run| run.start as usize..run.end as usize)
}

fn runs_of(grid: &Cells) -> Vec<Run> {
    let mut runs = Vec::new();
    let mut end = 0;
    for stretch in grid.is_set.chunks(grid.width).flat_map(|row| row.chunk_by(bool::eq)) {
        let start = end;
        end += stretch.len() as u32;
        if stretch[0] {
            runs.push(Run { start, end, next: 0 });
        }
    }
    runs
}

fn joined(runs: &[Run], width: u32) -> Groups {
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
