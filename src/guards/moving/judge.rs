//! The exact test of a cover, repeated only in the triangles whose guards have moved.

use std::collections::VecDeque;

use crate::floor::Floor;
use crate::floor::coverage::{Cell, PointView, Shade};
use crate::geometry::{Error, Point};
use crate::guards::Search;

/// Cutting more cells than this is slow enough to look at the clock.
const CELLS_WITHOUT_A_CHECK: usize = 100;

/// Invariant: a triangle that is not in doubt is lit by its keepers, from where they were last judged.
pub(super) struct Judge<'a> {
    floor: &'a Floor,
    /// For each seat.
    views: Vec<Option<PointView>>,
    /// For each triangle: the seats that see into it, and those of them that were needed to light it.
    onlookers: Vec<Vec<u32>>,
    keepers: Vec<Vec<u32>>,
    in_doubt: VecDeque<usize>,
    bytes: usize,
}

impl<'a> Judge<'a> {
    pub fn new(floor: &'a Floor, seats: usize) -> Self {
        let count = floor.mesh().triangles.len();
        Self {
            floor,
            views: vec![None; seats],
            onlookers: vec![Vec::new(); count],
            keepers: vec![Vec::new(); count],
            in_doubt: (0..count).collect(),
            bytes: 0,
        }
    }

    /// Of the views that it holds.
    pub fn bytes(&self) -> usize {
        self.bytes
    }

    pub fn onlookers(&self, triangle: usize) -> &[u32] {
        &self.onlookers[triangle]
    }

    /// Learns where a guard now is, if it still is anywhere. Tells whether that took a new view.
    pub fn follow(&mut self, seat: usize, place: Option<Point>) -> Result<bool, Error> {
        if self.views[seat].as_ref().map(|view| view.eye) == place {
            return Ok(false);
        }
        if let Some(old) = self.views[seat].take() {
            self.bytes -= old.view.bytes();
            for patches in old.view.patches.chunk_by(|one, other| one.triangle == other.triangle) {
                let triangle = patches[0].triangle;
                self.onlookers[triangle].retain(|&other| other as usize != seat);
                if self.keepers[triangle].contains(&(seat as u32)) {
                    self.keepers[triangle].clear();
                    self.in_doubt.push_back(triangle);
                }
            }
        }
        let Some(place) = place else { return Ok(false) };
        let mut new = PointView::new(self.floor, place)?;
        new.view.patches.shrink_to_fit();
        self.bytes += new.view.bytes();
        for patches in new.view.patches.chunk_by(|one, other| one.triangle == other.triangle) {
            self.onlookers[patches[0].triangle].push(seat as u32);
        }
        self.views[seat] = Some(new);
        Ok(true)
    }

    /// Up to so many triangles, each with its dark cells. There are none just when the guards see the whole floor.
    pub fn dark_triangles(&mut self, search: &Search, most: usize) -> Result<Vec<(usize, Vec<Cell>)>, Error> {
        let mut dark = Vec::new();
        for _ in 0..self.in_doubt.len() {
            search.go_on()?;
            let Some(&triangle) = self.in_doubt.back().filter(|_| dark.len() < most) else { break };
            let shade = self.shade_of(triangle)?;
            self.in_doubt.pop_back();
            let cells = match shade {
                Shade::Lit => continue,
                Shade::Cut(cells) => cells,
                Shade::Dark => vec![Cell::triangle(self.floor.mesh().points(triangle))],
            };
            // It goes to the other end of the queue, so that each part of the floor gets its turn.
            self.in_doubt.push_front(triangle);
            self.keepers[triangle].clear();
            dark.push((triangle, cells));
        }
        Ok(dark)
    }

    fn shade_of(&mut self, triangle: usize) -> Result<Shade, Error> {
        let keepers = &mut self.keepers[triangle];
        let mut patches = Vec::new();
        for &seat in &self.onlookers[triangle] {
            for patch in self.views[seat as usize].iter().flat_map(|seen| seen.view.patches_in(triangle)) {
                if patch.is_whole() {
                    keepers.push(seat);
                    return Ok(Shade::Lit);
                }
                patches.push((seat, patch));
            }
        }
        // One with a single limit holds a corner, and leaves one cell where another would leave two.
        patches.sort_by_key(|(_, patch)| patch.limits().count());
        let points = self.floor.mesh().points(triangle);
        let mut shade = Shade::Dark;
        for (seat, patch) in patches {
            if shade.cell_count() > CELLS_WITHOUT_A_CHECK && self.floor.cancel.is_cancelled() {
                return Err(Error::ViewStopped);
            }
            if shade.light(points, patch.limits()) > 0 {
                keepers.push(seat);
            }
        }
        Ok(shade)
    }
}
