//! Keeps a copy of unsaved work, to be offered after a crash.

use std::io;
use std::path::Path;
use std::sync::Arc;

use bevy::prelude::*;

use super::document::Document;
use crate::game::app::{Notice, Saves, Step};
use crate::game::platform::files::RecoverySlot;
use crate::game::platform::jobs::Job;

/// The copy is at most this far behind.
const SECONDS_BETWEEN_COPIES: f32 = 1.0;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Autosave>();
    // Before the file requests, so that no copy is started after quitting has discarded it.
    app.add_systems(Update, keep_copy.in_set(Step::Geometry));
}

#[derive(Resource, Default)]
pub(super) struct Autosave {
    slot: Option<Arc<RecoverySlot>>,
    kept_revision: Option<u64>,
    kept_at: f32,
    job: Job<io::Result<()>>,
    has_reported_failure: bool,
}

impl Autosave {
    /// Goes on with a recovered copy, so that the work is never without one.
    pub fn adopt(&mut self, slot: RecoverySlot) {
        self.discard();
        self.slot = Some(Arc::new(slot));
    }

    pub fn discard(&mut self) {
        // A copy that is still being written would come back.
        self.job.wait();
        if let Some(slot) = self.slot.take() {
            slot.discard();
        }
        self.kept_revision = None;
    }

    fn update(&mut self, document: &Document, home: &Path, now: f32) -> io::Result<()> {
        if let Some(written) = self.job.finished() {
            written?;
        }
        let is_behind = self.kept_revision != Some(document.revision());
        if !is_behind || self.job.is_running() || now - self.kept_at < SECONDS_BETWEEN_COPIES {
            return Ok(());
        }
        self.kept_revision = Some(document.revision());
        self.kept_at = now;
        let slot = match &self.slot {
            Some(slot) => slot.clone(),
            None => Arc::new(RecoverySlot::fresh(home)?),
        };
        self.slot = Some(slot.clone());
        let draft = document.draft().clone();
        let file = document.file().cloned();
        let tracing = document.unfinished_chain();
        self.job = Job::start(move |_| slot.keep(&draft, file.as_ref(), tracing));
        Ok(())
    }
}

impl Drop for Autosave {
    /// Lets a copy that is under way reach the disk.
    fn drop(&mut self) {
        self.job.wait();
    }
}

fn keep_copy(
    time: Res<Time<Real>>,
    document: Res<Document>,
    saves: Res<Saves>,
    mut autosave: ResMut<Autosave>,
    mut notices: MessageWriter<Notice>,
) {
    if !document.is_dirty() {
        autosave.discard();
    } else if let Some(home) = &saves.home
        && let Err(error) = autosave.update(&document, home, time.elapsed_secs())
        && !autosave.has_reported_failure
    {
        autosave.has_reported_failure = true;
        notices.write(Notice::trouble(format!("Unsaved work cannot be kept for recovery: {error}.")));
    }
}
