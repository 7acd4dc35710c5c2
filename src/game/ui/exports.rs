//! Writes files in the background, and shows how far each has got.

use std::path::{Path, PathBuf};

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use super::{Gui, Widgets};
use crate::game::app::{GuiStep, Notice, Step};
use crate::game::platform::files;
use crate::game::platform::jobs::{Job, Packed, Reports, Task};
use crate::picture::Ink;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Exports>();
    app.add_message::<Exported>();
    app.add_systems(Update, finish.in_set(Step::Rules));
    app.add_systems(EguiPrimaryContextPass, show_progress.in_set(GuiStep::Dialogs));
}

/// They go on if their screen is left, so that none is lost.
#[derive(Resource, Default)]
pub(crate) struct Exports(Vec<Export>);

/// The file has been written.
#[derive(Message)]
pub(crate) struct Exported(pub PathBuf);

struct Export {
    path: PathBuf,
    share_done: f32,
    reports: Reports<f32>,
    job: Job<Result<Packed<Vec<u8>>, String>>,
}

impl Exports {
    pub fn is_idle(&self) -> bool {
        self.0.is_empty()
    }

    /// The task gives the file's bytes, and reports the share that is done.
    pub fn start(&mut self, path: &Path, task: impl Task<Output = Packed<Vec<u8>>, Report = f32>) {
        let (job, reports) = Job::run_reporting(task);
        self.0.push(Export { path: path.to_owned(), share_done: 0.0, reports, job });
    }
}

fn finish(mut exports: ResMut<Exports>, mut notices: MessageWriter<Notice>, mut written: MessageWriter<Exported>) {
    for Export { path, share_done, reports, job } in &mut exports.0 {
        *share_done = reports.take().unwrap_or(*share_done);
        if let Some(encoded) = job.finished() {
            let saved = encoded.and_then(|Packed(bytes)| save(path, &bytes));
            if saved.is_ok() {
                written.write(Exported(path.clone()));
            }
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
                ui.gauge(export.share_done, Ink::Light);
                ui.button("Cancel").clicked()
            });
            !row.inner
        });
    });
}
