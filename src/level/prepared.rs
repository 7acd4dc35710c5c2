//! Prepares a level for many queries.

use super::Level;
use crate::floor::prepared::Prepared;

impl Prepared {
    /// Triangulates a level, in O(n log n) time as a rule, and O(n) memory.
    pub fn new(level: &Level) -> Self {
        Self::of_outline(level.outline())
    }
}
