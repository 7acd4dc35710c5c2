//! The straight moves between stopping places, and the witnesses that each move sees.

use std::collections::VecDeque;

use fixedbitset::FixedBitSet;

use crate::cancel::{Cancel, Cancelled};
use crate::floor::Sensor;
use crate::geometry::{Error, Point, Segment};
use crate::robot::Arena;

/// The index of the place where the robot starts.
pub(super) const START: usize = 0;
/// The count of moves to a witness that no moves lead to.
pub(super) const UNREACHABLE: u16 = u16::MAX;

pub(in crate::missions) struct MoveGraph {
    pub places: Vec<Point>,
    /// The moves out of each place.
    pub moves: Vec<Vec<GraphMove>>,
    /// For each witness, how many moves each place is from seeing it.
    pub moves_to_see: Vec<Vec<u16>>,
    pub seen_at_start: FixedBitSet,
}

pub(in crate::missions) struct GraphMove {
    pub to: usize,
    pub sees: FixedBitSet,
}

impl MoveGraph {
    pub fn new(wide: &Arena, places: Vec<Point>, cancel: &Cancel) -> Result<Self, Cancelled> {
        let mut moves = Vec::new();
        for &from in &places {
            cancel.check()?;
            let mut moves_out = Vec::new();
            for (index, &to) in places.iter().enumerate() {
                if to != from && wide.floor().holds(from, to) && wide.dash(from, to) == to {
                    moves_out.push(GraphMove { to: index, sees: FixedBitSet::new() });
                }
            }
            moves.push(moves_out);
        }
        Ok(Self { places, moves, moves_to_see: Vec::new(), seen_at_start: FixedBitSet::new() })
    }

    /// A move sees a witness if it has an end in the witness's view, or crosses one of its windows.
    pub fn add_witness(&mut self, arena: &Arena, witness: Point) -> Result<(), Error> {
        let id = self.moves_to_see.len();
        let windows = arena.floor().sense(witness, Sensor::default())?.windows();
        let is_in_view: Vec<bool> = self.places.iter().map(|&place| arena.floor().holds(place, witness)).collect();
        let mut moves_to_see = vec![UNREACHABLE; self.places.len()];
        for (from, moves_out) in self.moves.iter_mut().enumerate() {
            for step in moves_out {
                let path = Segment::new(self.places[from], self.places[step.to]);
                if is_in_view[from] || is_in_view[step.to] || windows.iter().any(|&window| path.crosses(window)) {
                    step.sees.grow_and_insert(id);
                    moves_to_see[from] = 1;
                }
            }
        }
        self.count_outwards(&mut moves_to_see);
        self.moves_to_see.push(moves_to_see);
        self.seen_at_start.grow(id + 1);
        self.seen_at_start.set(id, is_in_view[START]);
        Ok(())
    }

    /// Fills in the other counts, breadth first, from the places that are one move away.
    fn count_outwards(&self, counts: &mut [u16]) {
        let mut queue: VecDeque<usize> = (0..self.places.len()).filter(|&place| counts[place] == 1).collect();
        while let Some(place) = queue.pop_front() {
            for step in &self.moves[place] {
                if counts[step.to] == UNREACHABLE {
                    counts[step.to] = counts[place] + 1;
                    queue.push_back(step.to);
                }
            }
        }
    }
}
