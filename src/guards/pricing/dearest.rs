//! The place in a triangle that earns the most.

use super::demand::credit;
use crate::geometry::Point;
use crate::guards::Search;
use crate::guards::half_plane::HalfPlane;
use crate::plane;

const CELLS_BETWEEN_CHECKS: usize = 256;

/// A convex part of the triangle that sees one witness of a demand.
#[derive(Clone, Copy)]
pub(super) struct Beam {
    pub demand: u32,
    pub price: u64,
    /// `None` for the whole triangle.
    pub limits: Option<[HalfPlane; 2]>,
}

pub(super) struct Dearest {
    /// No place in the triangle earns more than this.
    pub most: u64,
    /// About where that much is earned, unless it is no more than was of interest.
    pub place: Option<Point>,
}

struct Cell {
    ring: Vec<Point>,
    /// What it earns from the demands that are settled.
    sure: u64,
    /// The beams of the other demands that may meet it, in their order.
    doubts: Vec<Doubt>,
}

#[derive(Clone, Copy)]
struct Doubt {
    beam: u32,
    /// For each limit, whether it may still cut the cell.
    cuts: [bool; 2],
}

/// The beams of a demand must be neighbours. It gives up if the search is over.
///
/// Invariant: each place is in a cell that has dropped none of its beams, and that cell either waits or cannot earn more
/// than the best. Rounding is made up for by the hair that widens each limit.
pub(super) fn find(search: &Search, triangle: [Point; 3], beams: &[Beam], of_interest: u64) -> Option<Dearest> {
    let mut best = Dearest { most: of_interest, place: None };
    let doubts =
        (0..).zip(beams).map(|(index, beam)| Doubt { beam: index, cuts: [beam.limits.is_some(); 2] }).collect();
    let mut waiting = vec![Cell { ring: triangle.to_vec(), sure: 0, doubts }];
    let mut visited: usize = 0;
    while let Some(mut cell) = waiting.pop() {
        visited += 1;
        if visited.is_multiple_of(CELLS_BETWEEN_CHECKS) && search.is_over() {
            return None;
        }
        cell.drop_beams_that_miss(beams);
        if cell.settle(beams) <= best.most {
            continue;
        }
        let cutting = (0..cell.doubts.len()).filter(|&index| cell.doubts[index].cuts.contains(&true));
        match cutting.max_by_key(|&index| beams[cell.doubts[index].beam as usize].price) {
            Some(dearest) => {
                waiting.extend(cell.split(dearest, beams).into_iter().filter(|half| !half.ring.is_empty()))
            }
            None => best = Dearest { most: cell.sure, place: Some(plane::mean(&cell.ring)) },
        }
    }
    Some(best)
}

impl Cell {
    fn drop_beams_that_miss(&mut self, beams: &[Beam]) {
        let ring = self.ring.as_slice();
        self.doubts.retain_mut(|doubt| {
            let Some(limits) = &beams[doubt.beam as usize].limits else { return true };
            for (limit, cuts) in limits.iter().zip(&mut doubt.cuts) {
                if *cuts {
                    let held = ring.iter().filter(|&&corner| limit.height(corner) >= 0.0).count();
                    if held == 0 {
                        return false;
                    }
                    *cuts = held < ring.len();
                }
            }
            true
        });
    }

    /// Counts each demand whose credit is the same all over the cell. Returns the most that a place in it may earn.
    fn settle(&mut self, beams: &[Beam]) -> u64 {
        let mut in_doubt = 0;
        let mut kept = 0;
        let mut next = 0;
        while next < self.doubts.len() {
            let first = next;
            let Beam { demand, price, .. } = beams[self.doubts[first].beam as usize];
            let mut covering = 0;
            while next < self.doubts.len() && beams[self.doubts[next].beam as usize].demand == demand {
                covering += usize::from(self.doubts[next].cuts == [false; 2]);
                self.doubts[kept + next - first] = self.doubts[next];
                next += 1;
            }
            let most = credit(next - first);
            if credit(covering) == most {
                self.sure += price * most as u64;
            } else {
                in_doubt += price * most as u64;
                kept += next - first;
            }
        }
        self.doubts.truncate(kept);
        self.sure + in_doubt
    }

    /// The part outside a limit of a beam, and the part inside. They overlap by a hair.
    fn split(mut self, index: usize, beams: &[Beam]) -> [Self; 2] {
        let doubt = &mut self.doubts[index];
        let side = usize::from(!doubt.cuts[0]);
        doubt.cuts[side] = false;
        let limit = beams[doubt.beam as usize].limits.expect("only a limit cuts")[side];
        let mut outside = Self { ring: limit.outside(&self.ring), sure: self.sure, doubts: self.doubts.clone() };
        outside.doubts.remove(index);
        limit.clip(&mut self.ring);
        [outside, self]
    }
}
