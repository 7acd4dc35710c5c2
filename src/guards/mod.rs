//! The fewest guards that see a whole level, after Tozoni, de Rezende and de Souza.
//!
//! Keep a finite set of witness points. The fewest guards that see those is a set cover, and a
//! lower bound. Where they leave floor dark, add witnesses, and repeat until the two bounds meet.

mod dark;
mod first_cover;
mod fixed;
mod free;
mod half_plane;
mod kind;
mod maximal_sets;
mod posts;
mod public;
mod quick_cover;
mod search;
mod set_cover;
mod standpoints;
mod team;
#[cfg(all(test, feature = "std"))]
mod tests;
mod tight_places;
mod witnesses;

pub use kind::GuardKind;
pub(crate) use posts::views_of;
pub use public::{Guard, GuardSearch, Placement};
pub(crate) use search::{Cover, Search};

use crate::floor::Floor;
use crate::floor::coverage::Darkness;
use crate::geometry::Error;
use posts::Posts;

impl Search {
    /// Searches until the bounds meet, the time is over, the memory cap is reached or it is cancelled.
    pub fn run(&self, floor: &Floor, kind: GuardKind) -> Result<Cover, Error> {
        let posts = Posts::new(floor, kind);
        self.offer(first_cover::guards(&floor.mesh, &posts, |_| true));
        if !self.is_done() {
            quick_cover::complete(self, floor, &posts, [], Darkness::left_by(&floor.mesh, []))?;
        }
        if !self.is_done() {
            match kind {
                GuardKind::Point => free::search(self, floor, &posts)?,
                GuardKind::Vertex | GuardKind::Rail => fixed::search(self, floor, &posts)?,
            }
        }
        Ok(self.read(Cover::clone))
    }
}
