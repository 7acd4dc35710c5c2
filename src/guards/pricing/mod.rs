//! A lower bound from prices, after Kröller, Baumgartner, Fekete and Schmidt.
//!
//! Let guards be taken in shares. The best shares of some places, for some demands, come with a price for each demand.
//! Add the demands that those shares fail, and the places that earn more than 1 at those prices, and solve again.

mod dearest;
mod demand;
mod proof;
mod sampling;
mod triples;

use std::collections::HashSet;

use super::Search;
use super::set_cover::Auction;
use super::spots::{Spot, Spots};
use crate::floor::Floor;
use crate::floor::mesh::Mesh;
use crate::geometry::Error;
use crate::rng::Rng;
use demand::{Demand, Tally};
use sampling::Sampler;
use triples::Sightings;

/// A round adds few demands, since a proof takes time with the square of those that have a price.
const GUARDS_PER_NEW_DEMAND: usize = 5;
const FEWEST_NEW_DEMANDS: usize = 8;
const PLACES_PER_NEW_DEMAND: usize = 10;
/// These add single witnesses only, and twice as many.
const OPENING_ROUNDS: usize = 20;
const MOST_IDLE_ROUNDS_OF_A_PLACE: usize = 8;
const MOST_IDLE_ROUNDS_OF_A_DEMAND: usize = 3;
/// As a share of the mean price.
const STIFFNESS: f64 = 0.4;

/// A demand with its price, or a place with its share of a guard.
struct Member<T> {
    item: T,
    value: f64,
    /// Since its value was above zero.
    idle_rounds: usize,
}

impl<T> Member<T> {
    fn new(item: T) -> Self {
        Self { item, value: 0.0, idle_rounds: 0 }
    }

    fn in_use(members: &[Self]) -> impl Iterator<Item = (&T, f64)> {
        members.iter().filter(|member| member.value > 0.0).map(|member| (&member.item, member.value))
    }

    /// Drops those that have long been idle.
    fn update(members: &mut Vec<Self>, values: Vec<f64>, most_idle_rounds: usize) {
        for (member, value) in members.iter_mut().zip(values) {
            member.value = value;
            member.idle_rounds = if value > 0.0 { 0 } else { member.idle_rounds + 1 };
        }
        members.retain(|member| member.idle_rounds <= most_idle_rounds);
    }
}

pub(super) struct Pricer<'a> {
    mesh: &'a Mesh,
    demands: Vec<Member<Demand>>,
    places: Vec<Member<Spot>>,
    round: usize,
    rng: Rng,
}

impl<'a> Pricer<'a> {
    pub fn new(search: &Search, floor: &'a Floor) -> Self {
        let mesh = floor.mesh();
        let places = search.guards().iter().filter_map(|guard| Spot::at(mesh, guard.start)).map(Member::new).collect();
        Self { mesh, demands: Vec::new(), places, round: 0, rng: Rng::new(search.seed) }
    }

    /// One round, which ends with a bound.
    pub fn step(&mut self, search: &Search) -> Result<(), Error> {
        self.round += 1;
        let [guards, _] = search.bounds();
        let new_demands = (guards / GUARDS_PER_NEW_DEMAND).max(FEWEST_NEW_DEMANDS);
        // The first rounds are small, so that a large floor gets a bound early.
        let new_demands = new_demands.min(self.demands.len().max(FEWEST_NEW_DEMANDS));
        let mut sampler =
            Sampler { search, mesh: self.mesh, demands: &self.demands, places: &self.places, rng: &mut self.rng };
        let witnesses =
            sampler.dim_witnesses(if self.round <= OPENING_ROUNDS { 2 * new_demands } else { new_demands })?;
        let bargains = sampler.bargains(PLACES_PER_NEW_DEMAND * new_demands)?;
        if self.round > OPENING_ROUNDS {
            let triples = self.failed_triples(search, new_demands)?;
            self.demands.extend(triples.into_iter().map(Member::new));
        }
        self.demands.extend(witnesses.into_iter().map(|witness| Member::new(Demand::of(&[witness]))));
        self.places.extend(bargains.into_iter().map(Member::new));
        self.solve(search)?;

        let proof = proof::prove(search, self.mesh, Member::in_use(&self.demands))?;
        search.prove(proof.least_guards, Vec::new());
        self.places.extend(proof.bargains.into_iter().map(Member::new));
        Ok(())
    }

    /// Of the witnesses that there are.
    fn failed_triples(&mut self, search: &Search, most: usize) -> Result<Vec<Demand>, Error> {
        let mut known = HashSet::new();
        let all = self.demands.iter().flat_map(|demand| &demand.item.witnesses).copied();
        let witnesses: Vec<Spot> = all.filter(|witness| known.insert(witness.point.key())).collect();
        let index = Spots::of(self.mesh, witnesses.iter().copied());
        let mut shares = Vec::new();
        let mut seen_from = Vec::new();
        for (place, share) in Member::in_use(&self.places) {
            search.go_on()?;
            let mut seen = Vec::new();
            index.look(self.mesh, place.point, |witness| seen.push(witness))?;
            seen_from.push(seen);
            shares.push(share);
        }
        Ok(Sightings::new(&witnesses, &shares, &seen_from).failed_triples(most, &mut self.rng))
    }

    /// Takes only a few small steps, since prices that change slowly leave few bargains.
    fn solve(&mut self, search: &Search) -> Result<(), Error> {
        let columns = self.columns(search)?;
        let needs: Vec<f64> = self.demands.iter().map(|demand| demand.item.need() as f64).collect();
        let mut shares: Vec<f64> = self.places.iter().map(|place| place.value).collect();
        let mut prices: Vec<f64> = self.demands.iter().map(|demand| demand.value).collect();
        let priced = Member::in_use(&self.demands).count();
        let mean_price = if priced == 0 { 1.0 } else { prices.iter().sum::<f64>() / priced as f64 };
        let mut auction = Auction::new(&columns, &shares, &prices, needs, STIFFNESS * mean_price);
        auction.round(&columns, &mut shares, &mut prices, &mut self.rng);
        Member::update(&mut self.places, shares, MOST_IDLE_ROUNDS_OF_A_PLACE);
        Member::update(&mut self.demands, prices, MOST_IDLE_ROUNDS_OF_A_DEMAND);
        Ok(())
    }

    /// For each place, each demand as often as it has credit. A demand that no place serves adds its witness as a place.
    fn columns(&mut self, search: &Search) -> Result<Vec<Vec<u32>>, Error> {
        let mut index = Spots::new(self.mesh);
        for (number, demand) in (0..).zip(&self.demands) {
            for &witness in &demand.item.witnesses {
                index.add(number, witness);
            }
        }
        let mut columns = Vec::new();
        let mut is_served = vec![false; self.demands.len()];
        let mut unchecked = 0..self.demands.len();
        let mut tally = Tally::new(self.demands.len());
        let mut bytes = 0;
        loop {
            if columns.len() == self.places.len() {
                let Some(unserved) = unchecked.find(|&demand| !is_served[demand]) else { return Ok(columns) };
                self.places.push(Member::new(self.demands[unserved].item.witnesses[0]));
            }
            let mut column = Vec::new();
            index.look(self.mesh, self.places[columns.len()].item.point, |demand| {
                if tally.adds_credit(demand) {
                    column.push(demand);
                    is_served[demand as usize] = true;
                }
            })?;
            tally.clear();
            bytes += column.capacity() * size_of::<u32>();
            search.claim_memory(bytes);
            search.go_on()?;
            columns.push(column);
        }
    }
}
