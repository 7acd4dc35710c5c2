//! Saves pictures of a run in the background, and shows how far each has got.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use super::session::Lab;
use crate::cancel::Cancel;
use crate::game::app::{GuiStep, Notice, Step};
use crate::game::platform::files;
use crate::game::platform::jobs::{Job, Packed, Reporter, Reports, Task};
use crate::game::platform::picker::{Picked, Purpose};
use crate::game::ui::{Gui, Widgets};
use crate::game::view::Look;
use crate::geometry::Segment;
use crate::lab::{Algorithm, Experiment, export};
use crate::level::Level;
use crate::picture::{Ink, Theme};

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
    share_done: f32,
    reports: Reports<f32>,
    job: Job<Result<Packed<Vec<u8>>, String>>,
}

#[derive(serde::Serialize, serde::Deserialize)]
struct Encode {
    level: Packed<Level>,
    algorithm: Algorithm,
    ends: Segment,
    step: usize,
    theme: Theme,
    path: PathBuf,
}

impl Task for Encode {
    type Output = Packed<Vec<u8>>;
    type Report = f32;

    fn run(self, cancel: &Cancel, report: Reporter<f32>) -> Result<Self::Output, String> {
        let experiment = Experiment { level: Arc::new(self.level.0), algorithm: self.algorithm, ends: self.ends };
        let run = experiment.record().map_err(|error| error.to_string())?;
        let watch = |share| {
            report(share);
            cancel.check()
        };
        export::encode(&run, self.step, self.theme, &self.path, &watch).map(Packed)
    }
}

fn start(mut picks: MessageReader<Picked>, lab: Option<Res<Lab>>, look: Res<Look>, mut exports: ResMut<Exports>) {
    for picked in picks.read().filter(|picked| picked.purpose == Purpose::Export) {
        let Some(lab) = &lab else { continue };
        let Some(run) = &lab.run else { continue };
        let (job, reports) = Job::run_reporting(Encode {
            level: Packed((*run.experiment.level).clone()),
            algorithm: run.experiment.algorithm,
            ends: run.experiment.ends,
            step: lab.step,
            theme: look.theme,
            path: picked.path.clone(),
        });
        exports.0.push(Export { path: picked.path.clone(), share_done: 0.0, reports, job });
    }
}

fn finish(mut exports: ResMut<Exports>, mut notices: MessageWriter<Notice>) {
    for Export { path, share_done, reports, job } in &mut exports.0 {
        *share_done = reports.take().unwrap_or(*share_done);
        if let Some(encoded) = job.finished() {
            let saved = encoded.and_then(|Packed(bytes)| save(path, &bytes));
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
