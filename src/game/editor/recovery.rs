//! Keeps a copy of unsaved work, and offers it after a crash.

use std::fs;
use std::path::PathBuf;

use bevy::prelude::*;

use super::Document;
use super::questions::{Question, Questions};
use crate::game::Step;
use crate::game::job::Job;
use crate::game::saves::Saves;
use crate::game::screen::Screen;
use crate::game::ui::Notice;
use crate::storage::Recovery;

/// The copy is at most this many seconds behind.
const COPY_INTERVAL: f32 = 1.0;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Safekeeping>().add_systems(OnEnter(Screen::Editor), offer_recovery);
    // Before the errands, so that no copy is started after quitting has discarded it.
    app.add_systems(Update, keep_copy.in_set(Step::Geometry));
}

#[derive(Resource, Default)]
pub(super) struct Safekeeping {
    pub copy: Option<PathBuf>,
    kept_revision: u64,
    kept_at: f32,
    job: Job<std::io::Result<()>>,
    has_failed: bool,
    has_offered: bool,
}

impl Safekeeping {
    pub fn discard(&mut self) {
        // A copy that is still being written would come back.
        self.job.wait();
        self.copy.take().into_iter().for_each(|copy| _ = fs::remove_file(copy));
        self.kept_revision = 0;
    }
}

fn keep_copy(
    mut commands: Commands,
    time: Res<Time<Real>>,
    document: Res<Document>,
    saves: Res<Saves>,
    mut safe: ResMut<Safekeeping>,
) {
    if let Some(Err(error)) = safe.job.finished()
        && !std::mem::replace(&mut safe.has_failed, true)
    {
        commands.write_message(Notice::trouble(format!("Unsaved work cannot be kept for recovery: {error}.")));
    }
    let is_due = safe.kept_revision != document.revision && time.elapsed_secs() - safe.kept_at >= COPY_INTERVAL;
    if !document.is_dirty {
        safe.discard();
    } else if let Some(home) = saves.home.as_deref().filter(|_| is_due && !safe.job.is_running()) {
        let copy = safe.copy.get_or_insert_with(|| Recovery::fresh_path(home)).clone();
        let recovery =
            Recovery { copy, file: document.file.clone().map(|(path, _)| path), draft: document.draft().clone() };
        (safe.kept_revision, safe.kept_at, safe.job) =
            (document.revision, time.elapsed_secs(), Job::start(move || recovery.keep()));
    }
}

fn offer_recovery(
    saves: Res<Saves>,
    document: Res<Document>,
    mut safekeeping: ResMut<Safekeeping>,
    mut questions: ResMut<Questions>,
) {
    if !document.is_dirty && !std::mem::replace(&mut safekeeping.has_offered, true) {
        questions.0 = saves.home.as_deref().and_then(Recovery::newest).map(|found| Question::Recover(Box::new(found)));
    }
}
