//! Decides when the scan looks ahead for a wall that hides its newest one.
//!
//! In a large level most pushes come from inside a pocket that a later wall shuts off, and are
//! undone. Looking for that wall runs at the sieve's speed. A look that succeeds skips what it
//! read, and those that fail may read only a fixed multiple of the walls passed, so the scan
//! stays linear.

/// Failed looks may read this many walls for each that the scan has passed.
const ALLOWANCE: usize = 14;
/// After a failure, the next look waits for this many pushes, and one more for so many walls left.
const FEWEST_PUSHES: usize = 7;
const WALLS_A_PUSH: usize = 512;
/// From this many walls a failed look costs more, and the wait is longer. It must not change on smaller floors, since
/// links to the lab name a moment by its step.
const LARGE_FLOOR: usize = 1000;
const FEWEST_PUSHES_ON_LARGE_FLOOR: usize = 14;
/// A pocket among fewer walls than this is as quickly scanned.
const FEWEST_WALLS: usize = 48;

pub(super) struct LookAheadBudget {
    walls: usize,
    read_in_vain: usize,
    pushes_to_wait: usize,
    /// No look is paid for while more walls than this are left.
    affordable: usize,
}

impl LookAheadBudget {
    #[inline(always)]
    pub fn new(walls: usize) -> Self {
        Self::waiting(walls, walls, 0)
    }

    #[inline(always)]
    fn waiting(walls: usize, walls_left: usize, read_in_vain: usize) -> Self {
        // Solves read_in_vain + left <= ALLOWANCE * (walls - left) for left.
        let affordable = walls.saturating_mul(ALLOWANCE).saturating_sub(read_in_vain) / (ALLOWANCE + 1);
        let fewest_pushes = if walls < LARGE_FLOOR { FEWEST_PUSHES } else { FEWEST_PUSHES_ON_LARGE_FLOOR };
        Self { walls, read_in_vain, pushes_to_wait: fewest_pushes + walls_left / WALLS_A_PUSH, affordable }
    }

    /// Asked after each push. After a success it is due again at once.
    #[inline(always)]
    pub fn is_due(&mut self, walls_left: usize) -> bool {
        self.pushes_to_wait = self.pushes_to_wait.saturating_sub(1);
        self.pushes_to_wait == 0 && (FEWEST_WALLS..=self.affordable).contains(&walls_left)
    }

    #[inline(always)]
    pub fn fail(&mut self, walls_left: usize) {
        *self = Self::waiting(self.walls, walls_left, self.read_in_vain + walls_left);
    }
}
