//! Judges guards within the search's limits, and picks the dark cells that get witnesses.

use std::borrow::Cow;

use super::Search;
use crate::floor::Floor;
use crate::floor::coverage::{Cell, Darkness, View};
use crate::rng::Rng;

/// For a cell of five corners.
const BYTES_PER_CELL: usize = 500;
/// One view can cut a triangle into thousands of cells, and each later patch there reads them all.
pub(super) const PATCHES_BETWEEN_CHECKS: usize = 64;
/// A batch of witnesses may always have this many patches, which is some tens of milliseconds of work.
const PATCHES_PER_BATCH: usize = 100_000;

/// What the views leave dark, unless the search is over first.
pub(super) fn left_by<'a>(
    search: &Search,
    floor: &Floor,
    views: impl Iterator<Item = &'a View> + Clone,
) -> Option<Darkness> {
    let mut darkness = Darkness::of_triangles_not_seen_whole(floor, views.clone());
    for view in views {
        light(search, &mut darkness, view)?;
    }
    Some(darkness)
}

/// Gives up if the search is over, and ends it if the dark has fallen into too many cells.
pub(super) fn light(search: &Search, darkness: &mut Darkness, view: &View) -> Option<()> {
    for (index, patch) in view.patches.iter().enumerate() {
        darkness.light_patch(patch);
        let is_over = index.is_multiple_of(PATCHES_BETWEEN_CHECKS) && search.is_over();
        if is_over || !search.claim_memory(darkness.extra_cells() * BYTES_PER_CELL) {
            return None;
        }
    }
    (!search.is_over()).then_some(())
}

/// Each with its triangle. They are shuffled, so that the first few are spread over the floor.
pub(super) fn shuffled_cells<'a>(darkness: &'a Darkness, rng: &mut Rng) -> Vec<(usize, Cow<'a, Cell>)> {
    let mut cells: Vec<_> = darkness.cells().collect();
    rng.shuffle(&mut cells);
    cells
}

/// Limits the witnesses that are added at once, so that a large floor gets a bound early.
pub(super) struct Batch {
    patches_left: usize,
    witnesses_left: usize,
}

impl Batch {
    /// It may always add half as many again, so the number of batches grows only with the logarithm.
    pub fn after(witnesses: usize) -> Self {
        Self { patches_left: PATCHES_PER_BATCH, witnesses_left: witnesses / 2 }
    }

    pub fn count(&mut self, view: &View) {
        self.patches_left = self.patches_left.saturating_sub(view.patches.len());
        self.witnesses_left = self.witnesses_left.saturating_sub(1);
    }

    pub fn is_full(&self) -> bool {
        self.patches_left == 0 && self.witnesses_left == 0
    }
}
