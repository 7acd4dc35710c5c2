//! A corner that a path goes round.

use crate::floor::mesh::Mesh;

/// The side of the path that the corner is on.
#[derive(Clone, Copy)]
pub(super) enum Hand {
    Right,
    Left,
}

/// A corner and a hand, as one index.
#[derive(Clone, Copy, Default)]
pub(super) struct Pivot(u32);

impl Pivot {
    #[inline(always)]
    pub fn new(corner: u32, hand: Hand) -> Self {
        Self(2 * corner + hand as u32)
    }

    pub fn count(mesh: &Mesh) -> usize {
        2 * mesh.corners.len()
    }

    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    #[inline(always)]
    pub fn corner(self) -> usize {
        self.index() / 2
    }

    #[inline(always)]
    pub fn hand(self) -> Hand {
        if self.0.is_multiple_of(2) { Hand::Right } else { Hand::Left }
    }

    /// For the same path, walked the other way.
    #[inline(always)]
    pub fn reversed(self) -> Self {
        Self(self.0 ^ 1)
    }
}
