//! Finds, among many random spots, the witnesses and the places that the fractional cover lacks.

use super::Member;
use super::demand::{Demand, Tally};
use crate::floor::mesh::Mesh;
use crate::geometry::Error;
use crate::guards::Search;
use crate::guards::spots::{self, Spot, Spots};
use crate::rng::Rng;

/// A spot is worth having if it misses 1 by this much.
const LEAST_MISS: f64 = 0.003;
const SPREAD_TRIES: usize = 2000;
const TRIES_NEAR_A_WITNESS: usize = 2;
const TRIES_NEAR_A_PLACE: usize = 4;

pub(super) struct Sampler<'a> {
    pub search: &'a Search,
    pub mesh: &'a Mesh,
    pub demands: &'a [Member<Demand>],
    pub places: &'a [Member<Spot>],
    pub rng: &'a mut Rng,
}

impl Sampler<'_> {
    /// Points that get less than 1 in shares. The least is seen near walls and corners.
    pub fn dim_witnesses(&mut self, most: usize) -> Result<Vec<Spot>, Error> {
        let mut tries = self.spread_out();
        for spot in Member::in_use(self.demands).flat_map(|(demand, _)| &demand.witnesses) {
            for _ in 0..TRIES_NEAR_A_WITNESS {
                let target = spots::near_border(&self.mesh.points(spot.triangle), self.rng);
                let share = self.rng.share() / f64::from(1 << self.rng.below(4));
                tries.extend(Spot::within(self.mesh, spot.triangle, spot.point.lerp(target, share)));
            }
        }
        let index = Spots::of(self.mesh, tries.iter().copied());
        let mut lacks = vec![1.0; tries.len()];
        for (place, share) in Member::in_use(self.places) {
            self.search.go_on()?;
            index.look(self.mesh, place.point, |number| lacks[number as usize] -= share)?;
        }
        Ok(self.best_of(tries, lacks, most))
    }

    /// Places that earn more than 1.
    pub fn bargains(&mut self, most: usize) -> Result<Vec<Spot>, Error> {
        let mut tries = self.spread_out();
        for (spot, _) in Member::in_use(self.places) {
            for _ in 0..TRIES_NEAR_A_PLACE {
                let longest = spot.point.distance(self.mesh.points(spot.triangle)[self.rng.below(3)]);
                tries.extend(Spot::at(self.mesh, (spot.point + spots::random_step(longest, self.rng)).into_range()));
            }
        }
        let index = Spots::of(self.mesh, tries.iter().copied());
        let mut profits = vec![-1.0; tries.len()];
        let mut tally = Tally::new(tries.len());
        for (demand, price) in Member::in_use(self.demands) {
            self.search.go_on()?;
            for witness in &demand.witnesses {
                index.look(self.mesh, witness.point, |number| {
                    if tally.adds_credit(number) {
                        profits[number as usize] += price;
                    }
                })?;
            }
            tally.clear();
        }
        Ok(self.best_of(tries, profits, most))
    }

    /// As many in each triangle.
    fn spread_out(&mut self) -> Vec<Spot> {
        let count = self.mesh.triangles.len();
        let mut tries = Vec::new();
        for triangle in 0..count {
            for _ in 0..(SPREAD_TRIES / count).max(1) {
                tries.extend(Spot::within(
                    self.mesh,
                    triangle,
                    spots::near_border(&self.mesh.points(triangle), self.rng),
                ));
            }
        }
        tries
    }

    /// At most one to a triangle.
    fn best_of(&mut self, tries: Vec<Spot>, misses: Vec<f64>, most: usize) -> Vec<Spot> {
        let mut good: Vec<(f64, Spot)> = misses.into_iter().zip(tries).filter(|&(miss, _)| miss > LEAST_MISS).collect();
        self.rng.shuffle(&mut good);
        good.sort_by(|one, other| other.0.total_cmp(&one.0));
        let mut is_served = vec![false; self.mesh.triangles.len()];
        good.retain(|(_, spot)| !std::mem::replace(&mut is_served[spot.triangle], true));
        good.into_iter().take(most).map(|(_, spot)| spot).collect()
    }
}
