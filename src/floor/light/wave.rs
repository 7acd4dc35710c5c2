//! A head start for a whole view: each of its cones crosses one convex cell, and then each crosses the next.
//!
//! No cone's step waits for another's, and none has a branch to guess. The wave decides only what rounding cannot
//! change. It leaves a cone where that is in doubt, or where it has no more room, and the fan goes on from there.

use std::hint::{cold_path, select_unpredictable as select};

use super::front::{Front, ROOM, Slot, slots_from};
use super::{Fan, MeshCone};
use crate::floor::mesh::{Cell, Exit, FAR_CORNERS, Mesh, Surroundings};

/// A ring of cones. Each runs from its own right corner to that of the next.
pub(in crate::floor) struct Wave {
    /// For each cone, its right corner and what it meets next. The places past `ROOM` only spare checks on indices.
    cones: [Exit; ROOM + FAR_CORNERS],
    next: [Slot; ROOM + FAR_CORNERS],
    count: usize,
}

/// The exits by which a cone leaves the cell that it is entering.
#[derive(Clone, Copy, Default)]
struct Crossing {
    slot: Slot,
    first_exit: u8,
    last_exit: u8,
    is_sure: bool,
}

impl Wave {
    /// The cones round an eye in a single triangle make one ring.
    #[inline]
    pub fn can_start(mesh: &Mesh, around: &Surroundings) -> bool {
        !mesh.cells.is_empty() && around.homes.len() == 1
    }

    #[inline(always)]
    pub fn start(mesh: &Mesh, around: &Surroundings) -> Self {
        let mut wave = Self { cones: [Exit::default(); _], next: [0; _], count: around.rim.len() };
        for (slot, cone) in mesh.cones_round(around).enumerate() {
            wave.cones[slot] = Exit { right: cone.right, beyond: cone.beyond };
            wave.next[slot] = slot as Slot + 1;
        }
        wave.next[wave.count - 1] = 0;
        wave
    }

    /// Invariant: each cone in the front has width, and passes whole through the side that leads to its `beyond`.
    #[inline(never)]
    pub fn spread(&mut self, fan: &Fan) {
        let cells = &fan.mesh.cells[..];
        let mut front = Front::new();
        for slot in 0..self.count {
            front.add_if(slot as Slot, self.cones[slot].beyond.entry().is_some());
        }
        let mut crossings = [Crossing::default(); ROOM];
        while !front.slots().is_empty() {
            // Two loops, so that no product waits to learn where a new cone is written.
            let crossings = &mut crossings[..front.slots().len()];
            for (crossing, &slot) in crossings.iter_mut().zip(front.slots()) {
                *crossing = self.crossing(slot, cells, fan);
            }
            front.clear();
            for crossing in &*crossings {
                if !crossing.is_sure || !self.has_room() {
                    cold_path();
                    continue;
                }
                self.split(crossing, cells, &mut front);
            }
        }
    }

    /// A split writes `FAR_CORNERS` new cones, whichever it needs, and the slot after them must fit a byte too.
    #[inline(always)]
    fn has_room(&self) -> bool {
        self.count + FAR_CORNERS < ROOM
    }

    #[inline(always)]
    pub fn cones(&self) -> WaveCones<'_> {
        WaveCones { wave: self, slot: 0, remaining: self.count }
    }

    #[inline(always)]
    fn cone(&self, slot: Slot) -> MeshCone {
        let Exit { right, beyond } = self.cones[usize::from(slot)];
        let next = self.next[usize::from(slot)];
        MeshCone { beyond, right, left: self.cones[usize::from(next)].right }
    }

    /// A line cuts a convex cell in two. So the far corners on a ray's right come first, and their number is its exit.
    #[inline(always)]
    fn crossing(&self, slot: Slot, cells: &[Cell], fan: &Fan) -> Crossing {
        let cone = self.cone(slot);
        let cell = &cells[cone.beyond.known_entry()];
        let rays = [fan.offset(cone.right), fan.offset(cone.left)];
        let mut corners_passed = [0; 2];
        let mut margins = [f64::MAX; 2];
        for exit in &cell.others {
            let corner = fan.offset(exit.right);
            for ray in 0..2 {
                let cross = rays[ray].cross(corner);
                let is_on_right = cross.is_sign_negative();
                corners_passed[ray] += u64::from(is_on_right);
                margins[ray] = if cross.abs() < margins[ray] { cross.abs() } else { margins[ray] };
            }
        }
        let [first_exit, last_exit] = corners_passed.map(|count| count.min(cell.last_exit.into()) as u8);
        let [right_margin, left_margin] = margins;
        Crossing { slot, first_exit, last_exit, is_sure: (right_margin > fan.doubt) & (left_margin > fan.doubt) }
    }

    /// The cone keeps its first exit, and a new cone follows it in the ring for each of its others.
    #[inline(always)]
    fn split(&mut self, crossing: &Crossing, cells: &[Cell], front: &mut Front) {
        let slot = usize::from(crossing.slot);
        let cell = &cells[self.cones[slot].beyond.known_entry()];
        let added = usize::from(crossing.last_exit - crossing.first_exit);
        let first_new = self.count;
        self.count += added;

        // Turned so that the exits after the first come first, and the first comes last.
        let turn = usize::from(crossing.first_exit);
        let turned: [Exit; FAR_CORNERS] = std::array::from_fn(|index| cell.others[(turn + index) % FAR_CORNERS]);
        self.cones[slot].beyond = select(turn == 0, cell.first, turned[FAR_CORNERS - 1].beyond);
        self.cones[first_new..][..FAR_CORNERS].copy_from_slice(&turned);

        let after = self.next[slot];
        let last_part = select(added > 0, self.count - 1, slot) as Slot;
        self.next[slot] = first_new as Slot;
        self.next[first_new..][..FAR_CORNERS].copy_from_slice(&slots_from(first_new as Slot, [1, 2, 3, 4]));
        self.next[usize::from(last_part)] = after;

        let up_to_last = (2 << crossing.last_exit) - 1;
        let open_parts = (cell.open_exits & up_to_last) >> crossing.first_exit;
        front.add_if(crossing.slot, open_parts & 1 == 1);
        front.add_those(first_new as Slot, open_parts >> 1);
    }
}

/// A wave's cones, counterclockwise.
pub(in crate::floor) struct WaveCones<'a> {
    wave: &'a Wave,
    slot: Slot,
    remaining: usize,
}

impl WaveCones<'_> {
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.remaining == 0
    }

    /// Takes cones for as long as they have met their walls.
    #[inline(always)]
    pub fn finished(&mut self) -> impl Iterator<Item = MeshCone> {
        std::iter::from_fn(|| self.next_if(|cone| cone.beyond.entry().is_none()))
    }

    /// Takes the next cone if it was left short of its wall.
    #[inline(always)]
    pub fn unfinished(&mut self) -> Option<MeshCone> {
        self.next_if(|cone| cone.beyond.entry().is_some())
    }

    #[inline(always)]
    fn next_if(&mut self, is_wanted: impl Fn(MeshCone) -> bool) -> Option<MeshCone> {
        let cone = self.wave.cone(self.slot);
        if self.is_empty() || !is_wanted(cone) {
            return None;
        }
        self.remaining -= 1;
        self.slot = self.wave.next[usize::from(self.slot)];
        Some(cone)
    }
}
