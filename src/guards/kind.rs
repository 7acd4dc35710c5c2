//! The kinds of guard.

/// Where guards may be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "std", derive(serde::Serialize, serde::Deserialize))]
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
    #[cfg(feature = "cli")]
    pub(crate) const ALL: [Self; 3] = [Self::Point, Self::Vertex, Self::Rail];

    /// How many guards see any floor of this size: the theorems of Chvátal, of O'Rourke, and for points among holes
    /// of Hoffmann, Kaufmann and Kriegel. A guard on a wall sees all that one on its corner does.
    #[cfg(feature = "game")]
    pub(crate) fn always_enough(self, corners: usize, holes: usize) -> usize {
        match self {
            Self::Point => (corners + holes) / 3,
            Self::Vertex | Self::Rail => (corners + 2 * holes) / 3,
        }
    }

    #[cfg(feature = "cli")]
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Point => "point",
            Self::Vertex => "vertex",
            Self::Rail => "rail",
        }
    }
}
