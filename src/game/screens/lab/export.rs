//! Saves pictures of a run, of the chart and of a deck, and a deck's own file.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use bevy::prelude::*;

use super::chart::ChartPage;
use super::podium::Podium;
use super::session::Lab;
use crate::cancel::Cancel;
use crate::game::app::{Notice, Step};
use crate::game::platform::files;
use crate::game::platform::jobs::{Packed, Reporter, Task};
use crate::game::platform::picker::{Picked, Purpose};
use crate::game::ui::Exports;
use crate::game::view::Look;
use crate::geometry::Segment;
use crate::lab::chart::Chart;
use crate::lab::deck::Deck;
use crate::lab::{Algorithm, Experiment, PageStyle, Run, export};
use crate::level::Level;
use crate::picture::Theme;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (export_what_is_shown, export_deck).in_set(Step::Rules));
}

#[derive(serde::Serialize, serde::Deserialize)]
struct Encode {
    level: Packed<Level>,
    algorithm: Algorithm,
    ends: Segment,
    step: usize,
    style: PageStyle,
    path: PathBuf,
    /// Shared by the slides in a row that show one run. A browser's worker shares nothing, and records its own.
    #[serde(skip)]
    recorded: Arc<OnceLock<Run>>,
}

impl Encode {
    fn new(Experiment { level, algorithm, ends }: &Experiment, step: usize, style: PageStyle, path: PathBuf) -> Self {
        let level = Packed((**level).clone());
        Self { level, algorithm: *algorithm, ends: *ends, step, style, path, recorded: default() }
    }
}

impl Task for Encode {
    type Output = Packed<Vec<u8>>;
    type Report = f32;

    fn run(self, cancel: &Cancel, report: Reporter<f32>) -> Result<Self::Output, String> {
        let experiment = Experiment { level: Arc::new(self.level.0), algorithm: self.algorithm, ends: self.ends };
        let run = match self.recorded.get() {
            Some(run) => run,
            None => {
                let run = experiment.record(cancel).map_err(|error| error.to_string())?;
                // A search that was cut short must not reach the next slide.
                cancel.check().map_err(|cancelled| cancelled.to_string())?;
                self.recorded.get_or_init(|| run)
            }
        };
        let watch = |share| {
            report(share);
            cancel.check()
        };
        export::encode(run, self.step, &self.style, &self.path, &watch).map(Packed)
    }
}

#[derive(serde::Serialize, serde::Deserialize)]
struct EncodeChart {
    chart: Chart,
    theme: Theme,
    path: PathBuf,
}

impl Task for EncodeChart {
    type Output = Packed<Vec<u8>>;
    type Report = f32;

    fn run(self, _: &Cancel, _: Reporter<f32>) -> Result<Self::Output, String> {
        export::encode_chart(&self.chart, self.theme, &self.path).map(Packed)
    }
}

fn export_what_is_shown(
    mut picks: MessageReader<Picked>,
    lab: Option<Res<Lab>>,
    chart: Option<Res<ChartPage>>,
    look: Res<Look>,
    mut exports: ResMut<Exports>,
) {
    for Picked { path, .. } in picks.read().filter(|picked| picked.purpose == Purpose::Export) {
        if let Some(chart) = chart.as_ref().and_then(|page| page.shown()) {
            exports.start(path, EncodeChart { chart: chart.clone(), theme: look.theme, path: path.clone() });
        } else if let Some(lab) = &lab
            && let Some(run) = &lab.run
        {
            let style = PageStyle { theme: look.theme, answer: lab.answer, caption: String::new() };
            exports.start(path, Encode::new(&run.experiment, lab.step, style, path.clone()));
        }
    }
}

/// The pictures are made one at a time.
fn export_deck(
    mut picks: MessageReader<Picked>,
    podium: Res<Podium>,
    mut exports: ResMut<Exports>,
    mut notices: MessageWriter<Notice>,
    mut waiting: Local<VecDeque<Encode>>,
) {
    for Picked { purpose, path } in picks.read() {
        let outcome = match purpose {
            Purpose::SaveDeck => files::export_as(path, Deck::EXTENSION, &podium.deck.text()).map(|path| {
                notices.write(Notice::news(format!("Saved {}", path.display())));
            }),
            Purpose::DeckPictures => pictures(&podium.deck, path).map(|pictures| waiting.extend(pictures)),
            _ => Ok(()),
        };
        if let Err(cause) = outcome {
            notices.write(Notice::trouble(format!("Cannot save {}: {cause}.", path.display())));
        }
    }
    if exports.is_idle()
        && let Some(picture) = waiting.pop_front()
    {
        exports.start(&picture.path.clone(), picture);
    }
}

fn pictures(deck: &Deck, like: &Path) -> Result<Vec<Encode>, String> {
    export::check_still(like)?;
    let mut pictures: Vec<Encode> = Vec::new();
    for (index, (slide, path)) in deck.slides.iter().zip(deck.picture_paths(like)).enumerate() {
        let mut picture = Encode::new(&slide.experiment, slide.step, slide.page_style(), files::unless_taken(path)?);
        if index > 0 && deck.slides[index - 1].experiment == slide.experiment {
            picture.recorded = pictures[index - 1].recorded.clone();
        }
        pictures.push(picture);
    }
    Ok(pictures)
}
