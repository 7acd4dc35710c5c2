//! The fewest guards that see a whole level, after Tozoni, de Rezende and de Souza.
//!
//! Keep a finite set of witness points. The fewest guards that see those is a set cover, and a
//! lower bound. Where they leave floor dark, add witnesses, and repeat until the two bounds meet.

mod fixed;
mod free;
mod integer_program;
mod kind;
mod quick_cover;
mod search;
mod set_cover;
mod standpoints;
#[cfg(all(test, feature = "std"))]
mod tests;
mod tight_places;
mod witnesses;

pub(crate) use kind::GuardKind;
pub(crate) use search::{Cover, Search};

use crate::floor::Floor;
use crate::geometry::Error;

impl Search {
    /// Searches until the bounds meet, the time is over or it is cancelled.
    pub fn run(&self, floor: &Floor, kind: GuardKind) -> Result<Cover, Error> {
        self.offer(quick_cover::by_colouring(&floor.mesh, kind));
        quick_cover::complete(self, floor, kind, Vec::new())?;
        match kind {
            GuardKind::Point => free::search(self, floor)?,
            GuardKind::Vertex | GuardKind::Rail => fixed::search(self, floor, kind)?,
        }
        Ok(self.read(Cover::clone))
    }
}
