//! The kinds of guard.

/// Where a gallery's guards may be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "std", derive(serde::Deserialize))]
pub(crate) enum GuardKind {
    Point,
    /// On a corner.
    Vertex,
    /// Patrolling one whole wall.
    Rail,
}

impl GuardKind {
    pub const ALL: [Self; 3] = [Self::Point, Self::Vertex, Self::Rail];

    pub fn name(self) -> &'static str {
        match self {
            Self::Point => "point",
            Self::Vertex => "vertex",
            Self::Rail => "rail",
        }
    }
}
