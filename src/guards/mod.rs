//! The fewest guards that see a whole level, after Tozoni, de Rezende and de Souza.
//!
//! Keep a finite set of witness points. The fewest guards that see those is a set cover, and a
//! lower bound. Where they leave floor dark, add witnesses, and repeat until the two bounds meet.
//! On an open floor that is too slow, so point guards are also moved about, and bounded by prices.

pub(crate) mod colouring;
mod dark;
#[cfg(feature = "cli")]
pub(crate) mod diary;
mod first_cover;
mod fixed;
mod free;
mod half_plane;
#[cfg(feature = "cli")]
pub(crate) mod independence;
mod kind;
mod maximal_sets;
mod moving;
mod parts;
mod posts;
mod pricing;
mod public;
mod quick_cover;
mod search;
mod set_cover;
mod spots;
mod standpoints;
mod team;
#[cfg(all(test, feature = "cli"))]
mod tests;
mod tight_places;
mod turns;
mod witnesses;

#[cfg(feature = "cli")]
pub(crate) use free::SolverStep;
pub use kind::GuardKind;
pub use public::{Guard, GuardHandle, GuardSearch, Placement};
pub use search::Ending;

use crate::floor::coverage::Darkness;
use crate::floor::{Floor, Traffic};
use crate::geometry::Error;
use posts::Posts;
use search::{Cover, Search};

/// Among h holes a view can enter each triangle h times. This many more patches than triangles take about 100 MB.
const MOST_EXTRA_PATCHES: usize = 900_000;

impl Search {
    /// Searches until the bounds meet, the time is over, the memory cap is reached or it is cancelled.
    fn run(&self, floor: &Floor, kind: GuardKind) -> Result<Cover, Error> {
        if floor.obstructs(Traffic::Light) {
            return parts::search(self, floor, kind);
        }
        let floor = &mut floor.stopped_by(&self.cancel);
        floor.most_extra_patches = MOST_EXTRA_PATCHES;
        let posts = Posts::new(floor, kind);
        self.offer(first_cover::guards(floor.mesh(), &posts, |_| true));
        self.unless_stopped(self.improve(floor, kind, &posts))?;

        self.finish()
    }

    fn improve(&self, floor: &Floor, kind: GuardKind, posts: &Posts<'_>) -> Result<(), Error> {
        if !self.is_done() {
            quick_cover::complete(self, floor, posts, [], Darkness::left_by(floor, []))?;
        }
        match kind {
            _ if self.is_done() => Ok(()),
            GuardKind::Point => turns::search(self, floor, posts),
            GuardKind::Vertex | GuardKind::Rail => fixed::search(self, floor, posts),
        }
    }
}
