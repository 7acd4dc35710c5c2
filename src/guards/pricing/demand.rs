//! What any cover must do for one witness, or for three together.

use smallvec::SmallVec;

use crate::guards::spots::Spot;

/// Count for each guard half of these witnesses that it sees, rounded up. In any cover the counts sum to at least half of
/// all the witnesses, rounded up. For one witness that just says that it is seen.
#[derive(Clone)]
pub(super) struct Demand {
    pub witnesses: SmallVec<[Spot; 3]>,
}

impl Demand {
    pub fn of(witnesses: &[Spot]) -> Self {
        Self { witnesses: witnesses.into() }
    }

    pub fn need(&self) -> usize {
        credit(self.witnesses.len())
    }
}

/// What a guard counts for, if it sees so many witnesses of a demand.
pub(super) fn credit(seen: usize) -> usize {
    seen.div_ceil(2)
}

/// Counts sightings one at a time, and tells which of them add to a credit.
pub(super) struct Tally {
    is_odd: Vec<bool>,
    touched: Vec<u32>,
}

impl Tally {
    pub fn new(count: usize) -> Self {
        Self { is_odd: vec![false; count], touched: Vec::new() }
    }

    pub fn adds_credit(&mut self, number: u32) -> bool {
        let is_odd = &mut self.is_odd[number as usize];
        *is_odd = !*is_odd;
        if *is_odd {
            self.touched.push(number);
        }
        *is_odd
    }

    pub fn clear(&mut self) {
        for number in self.touched.drain(..) {
            self.is_odd[number as usize] = false;
        }
    }
}
