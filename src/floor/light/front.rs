//! The list of a wave's cones that have not yet met a wall. It is added to without a branch.

use crate::floor::mesh::FAR_CORNERS;

/// A cone's place in its wave. Any byte is a valid index, so none needs a check.
pub(super) type Slot = u8;
pub(super) const ROOM: usize = Slot::MAX as usize + 1;

/// Every place is written, and the count moves on only where the place is needed.
pub(super) struct Front {
    slots: [Slot; ROOM + FAR_CORNERS],
    count: usize,
}

impl Front {
    #[inline(always)]
    pub fn new() -> Self {
        Self { slots: [0; _], count: 0 }
    }

    #[inline(always)]
    pub fn slots(&self) -> &[Slot] {
        &self.slots[..self.count]
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        self.count = 0;
    }

    #[inline(always)]
    pub fn add_if(&mut self, slot: Slot, is_wanted: bool) {
        self.slots[self.count % ROOM] = slot;
        self.count += usize::from(is_wanted);
    }

    /// Bit k of `wanted` stands for the slot k places after `first`.
    #[inline(always)]
    pub fn add_those(&mut self, first: Slot, wanted: u8) {
        let bits = SET_BITS[usize::from(wanted) % SET_BITS.len()];
        self.slots[self.count % ROOM..][..FAR_CORNERS].copy_from_slice(&slots_from(first, bits.places));
        self.count += usize::from(bits.count);
    }
}

/// Four sums in one addition. A wave keeps room enough that none carries.
#[inline(always)]
pub(super) fn slots_from(first: Slot, steps: [u8; FAR_CORNERS]) -> [Slot; FAR_CORNERS] {
    (u32::from_le_bytes([first; FAR_CORNERS]) + u32::from_le_bytes(steps)).to_le_bytes()
}

#[derive(Clone, Copy)]
#[repr(align(8))]
struct SetBits {
    places: [u8; FAR_CORNERS],
    count: u8,
}

/// For each small number, the places of the bits that are set in it.
static SET_BITS: [SetBits; 1 << FAR_CORNERS] = {
    let mut table = [SetBits { places: [0; FAR_CORNERS], count: 0 }; 1 << FAR_CORNERS];
    let mut number = 0;
    while number < table.len() {
        let mut place = 0;
        while place < FAR_CORNERS {
            if number & (1 << place) != 0 {
                let bits = &mut table[number];
                bits.places[bits.count as usize] = place as u8;
                bits.count += 1;
            }
            place += 1;
        }
        number += 1;
    }
    table
};
