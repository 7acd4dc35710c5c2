//! What the commands and the game ask of a level, beyond what the library offers.

use super::{Draft, Level, Mission, Plan};
use crate::geometry::Point;
use crate::guards::GuardKind;
use crate::plane::Bounds;

impl Level {
    pub(crate) fn plan(&self) -> &Plan {
        &self.plan
    }

    /// A copy to change, or to write.
    pub(crate) fn draft(&self) -> Draft {
        let notes = self.notes().map(str::to_owned).collect();
        Draft { outline: self.outline().to_vec(), holes: self.holes().to_vec(), plan: self.plan.clone(), notes }
    }

    pub(crate) fn bounds(&self) -> Bounds {
        self.floor.bounds()
    }

    /// Each clockwise. A level that the public API gives out has none.
    pub(crate) fn holes(&self) -> &[Vec<Point>] {
        self.floor.holes()
    }

    pub(crate) fn area(&self) -> f64 {
        self.rings().area()
    }

    /// The same place as a puzzle, which asks nothing more of a level.
    pub(crate) fn into_gallery(mut self, kind: GuardKind) -> Self {
        if self.plan.mission != Mission::Gallery(kind) {
            self.plan.forget_solution();
            self.plan.brief.clear();
            self.plan.mission = Mission::Gallery(kind);
        }
        self
    }

    #[cfg(feature = "game")]
    pub(crate) fn into_free_play(mut self) -> Self {
        self.plan.mission = Mission::Free;
        self.plan.brief.clear();
        self.plan.forget_solution();
        self
    }

    #[cfg(feature = "game")]
    pub(crate) fn without_holes(&self) -> Self {
        Draft::named(self.name()).on_rings(self.rings().without_holes())
    }
}
