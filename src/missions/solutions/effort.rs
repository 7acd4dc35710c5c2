//! How hard a solver tries.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Effort {
    /// While a player waits. Endless play keeps what this finds, so a change to it changes seeds' levels.
    Quick,
    Thorough,
}
