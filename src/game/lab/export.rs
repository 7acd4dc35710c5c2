//! Saves pictures of a run, off the main thread.

use bevy::prelude::*;

use super::Lab;
use crate::game::Step;
use crate::game::job::Job;
use crate::game::picker::{Picked, Purpose};
use crate::game::ui::{Look, Notice};
use crate::lab::export;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, save.in_set(Step::Rules));
}

/// It goes on if the lab is left, so that no export is lost.
fn save(
    mut picked: MessageReader<Picked>,
    mut notices: MessageWriter<Notice>,
    lab: Option<Res<Lab>>,
    look: Res<Look>,
    mut jobs: Local<Vec<Job<Notice>>>,
) {
    for Picked { path, .. } in picked.read().filter(|picked| picked.purpose == Purpose::Export) {
        let Some((run, step)) = lab.as_ref().and_then(|lab| Some((lab.run.clone()?, lab.step))) else { continue };
        let (path, theme) = (path.clone(), look.theme);
        notices.write(Notice::news("Exporting…"));
        jobs.push(Job::start(move || match export::save(&run, step, theme, &path) {
            Ok(()) => Notice::news(format!("Saved {}", path.display())),
            Err(cause) => Notice::trouble(cause),
        }));
    }
    notices.write_batch(jobs.iter_mut().filter_map(Job::finished));
    jobs.retain(Job::is_running);
}
