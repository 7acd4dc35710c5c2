//! Saves pictures of a run, in the background.

use std::path::Path;

use bevy::prelude::*;

use super::session::Lab;
use crate::game::app::{Notice, Step};
use crate::game::platform::files;
use crate::game::platform::jobs::Job;
use crate::game::platform::picker::{Picked, Purpose};
use crate::game::view::Look;
use crate::lab::{Run, export};
use crate::picture::Theme;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, run_exports.in_set(Step::Rules));
}

/// It goes on if the lab is left, so that no export is lost.
fn run_exports(
    mut picks: MessageReader<Picked>,
    mut notices: MessageWriter<Notice>,
    lab: Option<Res<Lab>>,
    look: Res<Look>,
    mut jobs: Local<Vec<Job<Notice>>>,
) {
    for picked in picks.read().filter(|picked| picked.purpose == Purpose::Export) {
        let Some(lab) = &lab else { continue };
        let Some(run) = lab.run.clone() else { continue };
        let step = lab.step;
        let theme = look.theme;
        let path = picked.path.clone();
        notices.write(Notice::news("Exporting…"));
        jobs.push(Job::start(move |_| save(&run, step, theme, &path)));
    }
    notices.write_batch(jobs.iter_mut().filter_map(Job::finished));
    jobs.retain(Job::is_running);
}

fn save(run: &Run, step: usize, theme: Theme, path: &Path) -> Notice {
    let done = if files::exists(path) { "Replaced" } else { "Saved" };
    match export::save(run, step, theme, path) {
        Ok(()) => Notice::news(format!("{done} {}", path.display())),
        Err(cause) => Notice::trouble(cause),
    }
}
