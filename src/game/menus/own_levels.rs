//! The player's own levels, for the level select.

use std::collections::BTreeSet;
use std::path::PathBuf;

use bevy::prelude::*;

use super::catalogue::Entry;
use crate::formats::ImportOptions;
use crate::game::job::Job;
use crate::game::saves::Saves;
use crate::game::screen::Screen;
use crate::missions::origin::Origin;
use crate::storage;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<OwnLevels>().add_systems(OnEnter(Screen::Levels), look_again).add_systems(Update, collect);
}

#[derive(Resource, Default)]
pub(in crate::game) struct OwnLevels {
    pub found: Found,
    job: Job<Found>,
}

#[derive(Default)]
pub(in crate::game) struct Found {
    pub playable: Vec<Entry>,
    pub broken: Vec<PathBuf>,
}

fn look_again(saves: Res<Saves>, mut own: ResMut<OwnLevels>) {
    let (home, saved) = (saves.home.clone(), saves.progress.record.saved_levels.clone());
    own.job = Job::start(move || {
        let paths = home.iter().flat_map(|home| storage::own_levels(home)).chain(saved.into_iter().map(PathBuf::from));
        let mut found = Found::default();
        for path in paths.filter_map(|path| path.canonicalize().ok()).collect::<BTreeSet<_>>() {
            match Entry::load(Origin::File(path.clone(), ImportOptions::Largest)) {
                Ok(entry) => found.playable.push(entry),
                Err(_) => found.broken.push(path),
            }
        }
        found
    });
}

fn collect(mut own: ResMut<OwnLevels>) {
    if let Some(found) = own.job.finished() {
        own.found = found;
    }
}
