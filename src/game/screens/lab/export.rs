//! Saves pictures of a run in the background, and shows how far each has got.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicU8, Ordering};

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use super::session::Lab;
use crate::game::app::{GuiStep, Notice, Step};
use crate::game::platform::files;
use crate::game::platform::jobs::Job;
use crate::game::platform::picker::{Picked, Purpose};
use crate::game::ui::{Gui, Widgets};
use crate::game::view::Look;
use crate::lab::export;
use crate::picture::Ink;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Exports>();
    app.add_systems(Update, (start, finish).in_set(Step::Rules));
    app.add_systems(EguiPrimaryContextPass, show_progress.in_set(GuiStep::Dialogs));
}

/// They go on if the lab is left, so that none is lost.
#[derive(Resource, Default)]
struct Exports(Vec<Export>);

struct Export {
    path: PathBuf,
    percent: Arc<AtomicU8>,
    job: Job<Result<Vec<u8>, String>>,
}

fn start(mut picks: MessageReader<Picked>, lab: Option<Res<Lab>>, look: Res<Look>, mut exports: ResMut<Exports>) {
    for picked in picks.read().filter(|picked| picked.purpose == Purpose::Export) {
        let Some(lab) = &lab else { continue };
        let Some(run) = lab.run.clone() else { continue };
        let (step, theme, path) = (lab.step, look.theme, picked.path.clone());
        let percent = Arc::new(AtomicU8::new(0));
        let shared = percent.clone();
        let job = Job::start(move |cancel| {
            export::encode(&run, step, theme, &path, &|share| {
                shared.store((100.0 * share) as u8, Ordering::Relaxed);
                cancel.check()
            })
        });
        exports.0.push(Export { path: picked.path.clone(), percent, job });
    }
}

fn finish(mut exports: ResMut<Exports>, mut notices: MessageWriter<Notice>) {
    for Export { path, job, .. } in &mut exports.0 {
        if let Some(encoded) = job.finished() {
            let saved = encoded.and_then(|bytes| save(path, &bytes));
            notices.write(
                saved.unwrap_or_else(|cause| Notice::trouble(format!("Cannot export {}: {cause}.", path.display()))),
            );
        }
    }
    exports.0.retain(|export| export.job.is_running());
}

fn save(path: &Path, bytes: &[u8]) -> Result<Notice, String> {
    let done = if files::exists(path) { "Replaced" } else { "Saved" };
    files::export(path, bytes).map_err(|error| error.to_string())?;
    Ok(Notice::news(format!("{done} {}", path.display())))
}

fn show_progress(gui: Gui, mut exports: ResMut<Exports>) {
    if exports.0.is_empty() {
        return;
    }
    gui.floating_card("exports", egui::Align2::CENTER_CENTER, |ui| {
        exports.0.retain(|export| {
            let row = ui.horizontal(|ui| {
                ui.label(format!("Exporting {}", export.path.file_name().unwrap_or_default().display()));
                ui.gauge(f32::from(export.percent.load(Ordering::Relaxed)) / 100.0, Ink::Light);
                ui.button("Cancel").clicked()
            });
            !row.inner
        });
    });
}
