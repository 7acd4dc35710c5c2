//! The levels on offer.

use bevy::prelude::*;

use crate::cancel::Cancel;
use crate::formats::built_in;
use crate::level::{Level, Mission};
use crate::missions::Stars;
use crate::missions::origin::Origin;
use crate::picture::Fill;
use crate::storage::Progress;

const MOST_CORNERS_IN_A_SKETCH: usize = 1500;

/// The built-in levels, in order.
#[derive(Resource)]
pub(crate) struct Catalogue(pub Vec<Listing>);

impl Default for Catalogue {
    fn default() -> Self {
        let mut listings = Vec::new();
        for level in built_in::ALL.iter() {
            match Listing::load(Origin::BuiltIn(level), &Cancel::never()) {
                Ok(listing) => listings.push(listing),
                Err(cause) => error!("the built-in level {} cannot be opened: {cause}", level.id),
            }
        }
        Self(listings)
    }
}

pub(crate) struct Listing {
    pub origin: Origin,
    pub level: Level,
    /// The floor, with as many of its corners as a thumbnail can show.
    pub sketch: Fill,
}

impl Listing {
    pub fn load(origin: Origin, cancel: &Cancel) -> Result<Self, String> {
        let level = origin.load(cancel)?;
        let stride = level.outline().len().div_ceil(MOST_CORNERS_IN_A_SKETCH);
        let sketch = Fill::of_ring(level.outline().iter().copied().step_by(stride).collect());
        Ok(Self { origin, level, sketch: sketch.with_triangles() })
    }

    pub fn mission(&self) -> Mission {
        self.level.plan().mission
    }

    pub fn can_earn_stars(&self) -> bool {
        matches!(self.origin, Origin::BuiltIn(_)) && self.mission() != Mission::Free
    }

    pub fn stars(&self, progress: &Progress) -> Option<Stars> {
        let Origin::BuiltIn(built_in) = self.origin else { return None };
        progress.stars.get(built_in.id).copied()
    }
}
