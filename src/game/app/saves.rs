//! Progress and settings, and telling the player when they cannot be kept.

use std::path::PathBuf;

use bevy::prelude::*;

use super::{Notice, Settings, Step};
use crate::game::platform::files::SaveFile;
use crate::game::platform::full_screen;
use crate::storage::PlayerProgress;

const SECONDS_BETWEEN_TRIES: f32 = 2.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (report, fill_screen).run_if(resource_changed::<Saves>).in_set(Step::Rules));
    app.add_systems(Update, retry.in_set(Step::Rules));
}

#[derive(Resource)]
pub(crate) struct Saves {
    pub home: Option<PathBuf>,
    pub progress: SaveFile<PlayerProgress>,
    pub settings: SaveFile<Settings>,
}

impl Saves {
    pub fn open(home: Option<PathBuf>) -> Self {
        Self { progress: SaveFile::open(home.as_deref()), settings: SaveFile::open(home.as_deref()), home }
    }
}

fn retry(time: Res<Time<Real>>, mut saves: ResMut<Saves>, mut tried_at: Local<f32>) {
    let is_behind = saves.progress.is_behind() || saves.settings.is_behind();
    if is_behind && time.elapsed_secs() - *tried_at > SECONDS_BETWEEN_TRIES {
        *tried_at = time.elapsed_secs();
        saves.progress.retry();
        saves.settings.retry();
    }
}

fn report(mut saves: ResMut<Saves>, mut notices: MessageWriter<Notice>) {
    let Saves { progress, settings, .. } = saves.bypass_change_detection();
    for report in progress.reports.drain(..).chain(settings.reports.drain(..)) {
        error!("{report}");
        notices.write(Notice::trouble(report));
    }
}

fn fill_screen(saves: Res<Saves>, mut window: Single<&mut Window>) {
    full_screen::follow_setting(&mut window, saves.settings.record.full_screen);
}
