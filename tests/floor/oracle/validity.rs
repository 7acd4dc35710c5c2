//! Whether rings make a floor, by trying every pair of walls.

use super::{Oracle, Wall};
use crate::plan::Plan;
use crate::support::oracle::clash;

/// No ring may repeat a corner next to itself.
pub fn is_valid(plan: &Plan) -> bool {
    if plan.0.iter().any(|ring| ring.len() < 3 || clash(ring).is_some()) {
        return false;
    }
    let oracle = Oracle::walls_only(plan);
    let rings = plan.0.len();
    oracle.walls.iter().all(|wall| (0..rings).all(|ring| ring == wall.ring || oracle.is_on_floor_side(wall, ring)))
        && oracle.bounded_faces() == rings
}

impl Oracle {
    /// Walls are split at every corner, so one that crosses no other lies as its middle does.
    fn is_on_floor_side(&self, wall: &Wall, ring: usize) -> bool {
        let splits = |one: &Wall, other: &Wall| {
            one.line.side(&self.corners[other.start]) * one.line.side(&self.corners[other.end]) < 0
        };
        let middle = self.corners[wall.start].between(&self.corners[wall.end]);
        let mut is_inside = false;
        for other in self.walls.iter().filter(|other| other.ring == ring) {
            if (splits(wall, other) && splits(other, wall)) || self.is_on(other, &middle) {
                return false;
            }
            is_inside ^= self.is_left_of(other, &middle);
        }
        is_inside == (ring == 0)
    }

    /// By Euler's formula. Each hole is one face, and each piece of floor another.
    fn bounded_faces(&self) -> usize {
        let mut groups: Vec<usize> = (0..self.corners.len()).collect();
        for wall in &self.walls {
            let [old, new] = [groups[wall.start], groups[wall.end]];
            for group in groups.iter_mut().filter(|group| **group == old) {
                *group = new;
            }
        }
        groups.sort_unstable();
        groups.dedup();
        self.walls.len() + groups.len() - self.corners.len()
    }
}
