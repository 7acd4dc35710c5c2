//! A level, prepared for many queries.

use super::Level;
use crate::floor::Floor;
use crate::geometry::{Error, Vertex};

/// A triangulated level, which answers a visibility query in time proportional to the triangles
/// that the viewpoint sees into. [`Floor`] does the same, and takes holes too.
///
/// It is exact, and gives the regions that [`visibility_in_place`](crate::visibility_in_place) does.
/// The two may start at different corners, and differ in corners that a region runs straight through.
///
/// ```
/// let level = linklight::Level::from_outline(&[[0., 0.], [4., 0.], [4., 2.], [2., 2.], [2., 4.], [0., 4.]])?;
/// let prepared = linklight::Prepared::new(&level);
/// let mut region = Vec::new();
/// prepared.visibility([3.5, 1.], |corner| region.push(corner))?;
/// assert_eq!(region.len(), 5);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Prepared(Floor);

impl Prepared {
    /// Triangulates a level, in O(n log n) time as a rule, and O(n) memory.
    pub fn new(level: &Level) -> Self {
        Self(level.floor().clone().prepared())
    }

    /// Streams the corners of the region that `eye` sees, counterclockwise.
    ///
    /// # Costs
    ///
    /// O(n) time at worst, and far less where most of the level is hidden. It allocates only where
    /// a view forks more than 64 deep, or the eye stands on a corner of more than 8 triangles.
    ///
    /// # Errors
    ///
    /// [`Error::Outside`] or [`Error::OutOfRange`], if the eye is.
    pub fn visibility<P: Vertex>(&self, eye: P, emit: impl FnMut(P)) -> Result<(), Error> {
        self.0.visibility(eye, emit)
    }
}
