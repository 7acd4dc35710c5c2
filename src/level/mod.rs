//! A floor with things placed in it: drafts, the check that makes a level of one, and generators.

mod check;
mod collect;
mod draft;
mod error;
pub(crate) mod fields;
mod fitting_out;
pub(crate) mod fittings;
#[cfg(feature = "cli")]
pub(crate) mod generate;
mod heist_move;
mod omissions;
#[cfg(feature = "cli")]
mod oversights;
mod prepared;
mod scaling;
pub(crate) mod sentries;
#[cfg(feature = "cli")]
mod uses;
mod values;
mod wanted;

#[cfg(feature = "cli")]
pub(crate) use crate::guards::GuardKind;
pub use collect::{link_route, visibility_polygon, weak_visibility_polygon};
pub(crate) use draft::{Draft, Mission, ParcelOrder, Plan, Rail};
pub use error::LevelError;
pub(crate) use error::{Fault, MOST_CORNERS, check_corners};
pub(crate) use fittings::{CrateTrack, Door, Pane};
pub(crate) use heist_move::Move;
pub(crate) use omissions::Omissions;
#[cfg(feature = "cli")]
pub(crate) use sentries::PatrolWay;
pub(crate) use sentries::{Patrol, SecurityCamera, Switch};
pub(crate) use values::MOST_THINGS;
pub(crate) use wanted::WantedCameras;

pub use prepared::Prepared;

use std::sync::Arc;

use crate::floor::{Floor, Rings};
use crate::geometry::{Point, Segment, Vertex};

/// A simple polygon that has been checked, with whatever a level file placed in it.
///
/// ```
/// let level = linklight::Level::from_outline(&[[0., 0.], [0., 5.], [8., 5.], [8., 0.], [0., 0.]])?;
/// assert_eq!(level.outline().len(), 4);
/// assert!(linklight::Level::from_outline(&[[0., 0.], [2., 2.], [2., 0.], [0., 2.]]).is_err());
/// # Ok::<(), linklight::LevelError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Level {
    floor: Floor,
    plan: Plan,
    #[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "only the commands explain a refusal"))]
    omissions: Arc<Omissions>,
}

impl Level {
    /// Checks an outline in O(n log n) time. Either winding will do, and repeats are dropped.
    ///
    /// # Errors
    ///
    /// The outline must be a simple polygon with coordinates [in range](crate#outlines).
    pub fn from_outline<P: Vertex>(outline: &[P]) -> Result<Self, LevelError> {
        let outline = outline.iter().map(|&corner| Point::of(corner)).collect();
        Ok(Draft { outline, ..Draft::default() }.check()?)
    }

    /// The corners, counterclockwise and each once.
    pub fn outline(&self) -> &[Point] {
        self.floor.outline()
    }

    /// The name in the file, or else the file's own name.
    pub fn name(&self) -> &str {
        &self.plan.name
    }

    /// What was left out of the file, or assumed about it, one sentence each.
    pub fn notes(&self) -> impl Iterator<Item = &str> {
        self.floor.notes()
    }

    pub(crate) fn plan(&self) -> &Plan {
        &self.plan
    }

    pub(crate) fn walls(&self) -> impl Iterator<Item = Segment> {
        self.rings().walls()
    }

    pub(crate) fn rings(&self) -> &Rings {
        self.floor.rings()
    }

    pub(crate) fn floor(&self) -> &Floor {
        &self.floor
    }
}

impl PartialEq for Level {
    fn eq(&self, other: &Self) -> bool {
        self.rings() == other.rings() && self.plan == other.plan && self.notes().eq(other.notes())
    }
}
