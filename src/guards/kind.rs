//! The kinds of guard.

/// Where guards may be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "std", derive(serde::Deserialize))]
#[non_exhaustive]
pub enum GuardKind {
    /// Anywhere.
    Point,
    /// On a corner.
    Vertex,
    /// Patrolling one whole wall.
    Rail,
}

impl GuardKind {
    pub(crate) const ALL: [Self; 3] = [Self::Point, Self::Vertex, Self::Rail];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Point => "point",
            Self::Vertex => "vertex",
            Self::Rail => "rail",
        }
    }
}
