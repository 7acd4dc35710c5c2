//! Which guard sees which witness, and what the witnesses weigh.

use crate::floor::mesh::Mesh;
use crate::geometry::{Error, Point};
use crate::guards::spots::{Spot, Spots};

/// Invariant: a witness is open just when no guard watches it, and a guard's load is the weight of those that it alone watches.
pub(super) struct Duties<'a> {
    mesh: &'a Mesh,
    witnesses: Vec<Witness>,
    all: Spots,
    open: Vec<u32>,
    seats: Vec<Seat>,
    /// What the move of one guard could win or lose.
    at_stake: Spots,
    staked_seat: usize,
}

#[derive(Clone, Copy)]
struct Witness {
    spot: Spot,
    weight: i64,
    watchers: u32,
    /// The exclusive or of their seats, which for one guard is its seat.
    seats: u32,
    /// Where it stands among the open ones, while it is open.
    position: usize,
}

#[derive(Clone, Default)]
struct Seat {
    seen: Vec<u32>,
    load: i64,
}

impl<'a> Duties<'a> {
    pub fn new(mesh: &'a Mesh, seats: usize) -> Self {
        Self {
            mesh,
            witnesses: Vec::new(),
            all: Spots::new(mesh),
            open: Vec::new(),
            seats: vec![Seat::default(); seats],
            at_stake: Spots::new(mesh),
            staked_seat: 0,
        }
    }

    pub fn count(&self) -> usize {
        self.witnesses.len()
    }

    pub fn open(&self) -> &[u32] {
        &self.open
    }

    pub fn point(&self, witness: u32) -> Point {
        self.witnesses[witness as usize].spot.point
    }

    pub fn load(&self, seat: usize) -> i64 {
        self.seats[seat].load
    }

    /// No guard may see it.
    pub fn add(&mut self, spot: Spot, weight: i64) {
        let number = self.witnesses.len() as u32;
        self.witnesses.push(Witness { spot, weight, watchers: 0, seats: 0, position: self.open.len() });
        self.open.push(number);
        self.all.add(number, spot);
    }

    pub fn weigh_open(&mut self) {
        for &witness in &self.open {
            self.witnesses[witness as usize].weight += 1;
        }
    }

    /// Keeps those that the fewest guards watch, and of equals the newest, at half their weight. Every seat is then empty.
    pub fn keep(&mut self, count: usize) {
        let mut kept = std::mem::take(&mut self.witnesses);
        kept.reverse();
        kept.sort_by_key(|witness| witness.watchers);
        kept.truncate(count);
        *self = Self::new(self.mesh, self.seats.len());
        for witness in kept.into_iter().rev() {
            self.add(witness.spot, (witness.weight + 1) / 2);
        }
    }

    /// Makes ready for [`Self::gain_at`].
    pub fn stake(&mut self, seat: usize) {
        self.staked_seat = seat;
        self.at_stake.clear();
        let own = self.seats[seat].seen.iter().filter(|&&witness| self.witnesses[witness as usize].watchers == 1);
        for &witness in own.chain(&self.open) {
            self.at_stake.add(witness, self.witnesses[witness as usize].spot);
        }
    }

    /// How much less weight would be open if the guard at stake stood here. `None` off the floor.
    pub fn gain_at(&self, place: Point) -> Option<i64> {
        let mut gain = -self.seats[self.staked_seat].load;
        self.at_stake.look(self.mesh, place, |witness| gain += self.witnesses[witness as usize].weight).ok()?;
        Some(gain)
    }

    pub fn vacate(&mut self, seat: usize) {
        let mut seen = std::mem::take(&mut self.seats[seat].seen);
        for number in seen.drain(..) {
            let witness = &mut self.witnesses[number as usize];
            witness.watchers -= 1;
            witness.seats ^= seat as u32;
            if witness.watchers == 0 {
                witness.position = self.open.len();
                self.open.push(number);
            } else if witness.watchers == 1 {
                self.seats[witness.seats as usize].load += witness.weight;
            }
        }
        self.seats[seat] = Seat { seen, load: 0 };
    }

    /// The seat must be empty.
    pub fn take(&mut self, seat: usize, place: Point) -> Result<(), Error> {
        let mut seen = std::mem::take(&mut self.seats[seat].seen);
        self.all.look(self.mesh, place, |witness| seen.push(witness))?;
        for &number in &seen {
            let Witness { weight, watchers, seats, position, .. } = self.witnesses[number as usize];
            if watchers == 0 {
                self.seats[seat].load += weight;
                self.open.swap_remove(position);
                if let Some(&moved) = self.open.get(position) {
                    self.witnesses[moved as usize].position = position;
                }
            } else if watchers == 1 {
                self.seats[seats as usize].load -= weight;
            }
            self.witnesses[number as usize].watchers += 1;
            self.witnesses[number as usize].seats ^= seat as u32;
        }
        self.seats[seat].seen = seen;
        Ok(())
    }
}
