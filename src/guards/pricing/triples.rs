//! Finds three witnesses whose demand the shares fail: the cuts of Fekete, Friedrichs, Kröller and Schmidt.
//!
//! Round a pillar, three half guards can each see two of three witnesses. Whole guards need two.

use super::demand::Demand;
use crate::guards::set_cover::transpose;
use crate::guards::spots::Spot;
use crate::rng::Rng;

const TRIES_PER_TRIPLE: usize = 20;
/// A triple needs 2. One that gets nearly that is not worth its three views.
const MOST_CREDIT: f64 = 1.94;

/// Which of some witnesses each place sees, and its share of a guard.
pub(super) struct Sightings<'a> {
    witnesses: &'a [Spot],
    shares: &'a [f64],
    seen_from: &'a [Vec<u32>],
    seen_by: Vec<Vec<u32>>,
    /// For each witness, the shares that see it.
    light: Vec<f64>,
}

impl<'a> Sightings<'a> {
    pub fn new(witnesses: &'a [Spot], shares: &'a [f64], seen_from: &'a [Vec<u32>]) -> Self {
        let seen_by = transpose(seen_from, witnesses.len());
        let light = seen_by.iter().map(|places| places.iter().map(|&place| shares[place as usize]).sum()).collect();
        Self { witnesses, shares, seen_from, seen_by, light }
    }

    /// Those that fail worst, with no witness in two.
    pub fn failed_triples(&self, most: usize, rng: &mut Rng) -> Vec<Demand> {
        let mut failed = Vec::new();
        let mut between = vec![0.0; self.witnesses.len()];
        for _ in 0..(TRIES_PER_TRIPLE * most).min(self.witnesses.len()) {
            let first = rng.below(self.witnesses.len());
            let Some(second) = self.neighbour_of(first, rng) else { continue };
            let mut triple = [first, second, first];
            let mut credit = f64::INFINITY;
            // Each in turn is replaced by the best for the other two.
            for _ in 0..triple.len() {
                let (third, new_credit) = self.best_third(triple[0], triple[1], &mut between);
                triple = [triple[1], third, triple[0]];
                credit = new_credit;
            }
            if credit < MOST_CREDIT {
                failed.push((credit, triple));
            }
        }
        failed.sort_by(|one, other| one.0.total_cmp(&other.0));
        let mut is_taken = vec![false; self.witnesses.len()];
        let mut demands = Vec::new();
        for (_, triple) in failed {
            if demands.len() < most && triple.iter().all(|&witness| !is_taken[witness]) {
                for witness in triple {
                    is_taken[witness] = true;
                }
                demands.push(Demand::of(&triple.map(|witness| self.witnesses[witness])));
            }
        }
        demands
    }

    /// One that some place sees with it.
    fn neighbour_of(&self, witness: usize, rng: &mut Rng) -> Option<usize> {
        let places = &self.seen_by[witness];
        if places.is_empty() {
            return None;
        }
        let seen = &self.seen_from[places[rng.below(places.len())] as usize];
        Some(seen[rng.below(seen.len())] as usize)
    }

    /// The witness with which two others get the least credit, and that credit. `between` is all zero before and after.
    fn best_third(&self, first: usize, second: usize, between: &mut [f64]) -> (usize, f64) {
        // A place that sees just one of the two gets no more credit for a third.
        let mut either = 0.0;
        let mut touched = Vec::new();
        for (own, other) in [(first, second), (second, first)] {
            for &place in &self.seen_by[own] {
                let share = self.shares[place as usize];
                if self.seen_by[other].binary_search(&place).is_ok() {
                    either += share / 2.0;
                    continue;
                }
                either += share;
                touched.push(place);
                for &witness in &self.seen_from[place as usize] {
                    between[witness as usize] += share;
                }
            }
        }
        let mut best = (first, f64::INFINITY);
        for &witness in touched.iter().flat_map(|&place| &self.seen_from[place as usize]) {
            let witness = witness as usize;
            let credit = either + self.light[witness] - std::mem::take(&mut between[witness]);
            if credit < best.1 && witness != first && witness != second {
                best = (witness, credit);
            }
        }
        best
    }
}
