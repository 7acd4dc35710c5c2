//! The levels on offer.

use bevy::prelude::*;

use crate::cancel::Cancel;
use crate::floor::Sensor;
use crate::formats::built_in;
use crate::level::{Level, Mission};
use crate::missions::origin::Origin;
use crate::missions::{Stars, campaign};
use crate::picture::Fill;
use crate::robot::Arena;
use crate::storage::PlayerProgress;

const MOST_CORNERS_IN_A_SKETCH: usize = 1500;

/// The built-in levels, in order.
#[derive(Resource)]
pub(crate) struct Catalogue(pub Vec<Listing>);

impl Default for Catalogue {
    fn default() -> Self {
        let mut listings = Vec::new();
        for level in built_in::ALL.iter() {
            match Listing::load(Origin::BuiltIn(level), &Cancel::new()) {
                Ok(listing) => listings.push(listing),
                Err(cause) => error!("the built-in level {} cannot be opened: {cause}", level.id),
            }
        }
        Self(listings)
    }
}

impl Catalogue {
    pub fn find(&self, id: &str) -> Option<&Listing> {
        self.0.iter().find(|listing| matches!(listing.origin, Origin::BuiltIn(level) if level.id == id))
    }

    pub fn campaign(&self) -> impl Iterator<Item = &Listing> {
        campaign::path().filter_map(|level| self.find(level.id))
    }

    /// The campaign's levels that stand between the player and its end.
    pub fn unwon(&self, progress: &PlayerProgress) -> impl Iterator<Item = &Listing> {
        self.campaign().filter(move |listing| listing.stars(progress).is_none())
    }

    pub fn chapter(&self, number: usize) -> impl Iterator<Item = &Listing> {
        campaign::CHAPTERS[number].levels.iter().filter_map(|id| self.find(id))
    }

    /// The levels that are in no chapter.
    pub fn side_list(&self, mission: Mission) -> impl Iterator<Item = &Listing> {
        self.0.iter().filter(move |listing| listing.is_of(mission) && listing.origin.chapter().is_none())
    }

    /// The side list, and then the campaign's.
    pub fn all_of(&self, mission: Mission) -> impl Iterator<Item = &Listing> {
        self.side_list(mission).chain(self.campaign().filter(move |listing| listing.is_of(mission)))
    }
}

pub(crate) struct Listing {
    pub origin: Origin,
    pub level: Level,
    /// The floor, with as many of its corners as a thumbnail can show.
    pub sketch: Fill,
    /// What the robot sees from its start, for a level whose map is not to be given away.
    pub glimpse: Option<Fill>,
}

impl Listing {
    pub fn load(origin: Origin, cancel: &Cancel) -> Result<Self, String> {
        let level = origin.load(cancel)?;
        let stride = level.rings().corner_count().div_ceil(MOST_CORNERS_IN_A_SKETCH);
        let thinned = level.rings().iter().map(|ring| ring.iter().copied().step_by(stride).collect::<Vec<_>>());
        let sketch = Fill::of_rings(thinned.filter(|ring| ring.len() > 2).collect()).with_triangles();
        let mut glimpse = None;
        if level.plan().mission == Mission::Survey {
            let start = level.plan().robot.unwrap_or_else(|| Arena::new(level.clone()).start);
            let seen = level.floor().sense(start, Sensor::default()).map_err(|error| error.to_string())?;
            glimpse = Some(Fill::seen_from(start, seen.outline));
        }
        Ok(Self { origin, level, sketch, glimpse })
    }

    pub fn mission(&self) -> Mission {
        self.level.plan().mission
    }

    /// All kinds of gallery count as one mission.
    fn is_of(&self, mission: Mission) -> bool {
        self.mission().name() == mission.name()
    }

    pub fn can_earn_stars(&self) -> bool {
        matches!(self.origin, Origin::BuiltIn(_)) && self.mission() != Mission::Free
    }

    pub fn stars(&self, progress: &PlayerProgress) -> Option<Stars> {
        let Origin::BuiltIn(built_in) = self.origin else { return None };
        progress.stars.get(built_in.id).copied()
    }
}
