//! The `lab` command.

use std::path::Path;

use super::arguments::LabFlags;
use super::{Failure, Launch, Opening, noting_replacement, report_note};
use crate::cancel::Cancel;
use crate::disk::write_atomically;
use crate::formats::HolePolicy;
use crate::lab::chart::Chart;
use crate::lab::deck::{Deck, TALKS};
use crate::lab::presets::Preset;
use crate::lab::{Algorithm, AnswerShown, Experiment, PageStyle, Start, export};
use crate::level::Level;
use crate::level::generate::Terrain;
use crate::missions::origin::Origin;
use crate::picture::Theme;
use crate::robot::Arena;

pub(super) fn run(flags: LabFlags, open_window: fn(Launch) -> Result<(), Failure>) -> Result<(), Failure> {
    let theme = if flags.light { Theme::Paper } else { Theme::Night };
    if let Some(path) = flags.export.as_ref().filter(|_| flags.chart) {
        export::check_still(path).map_err(|cause| refusal(path, &cause))?;
        return save(path, export::encode_chart(&Chart::measure(Terrain::Cave)?, theme, path));
    }
    let (start, origin) = match &flags.deck {
        Some(deck) => (Start::of_deck(open_deck(deck)?, flags.step.saturating_sub(1)), Origin::Unsaved),
        None => start_on_level(&flags)?,
    };
    match (&flags.export, &start.deck) {
        (Some(like), Some((deck, _))) => {
            export::check_still(like).map_err(|cause| refusal(like, &cause))?;
            for (slide, path) in deck.slides.iter().zip(deck.picture_paths(like)) {
                save_step(&slide.experiment, slide.step, &slide.page_style(), &path)?;
            }
            Ok(())
        }
        (Some(path), None) => {
            let style = PageStyle { theme, answer: start.answer, caption: String::new() };
            save_step(&start.experiment, start.step, &style, path)
        }
        (None, _) => {
            let launch = Launch { opening: Opening::Lab { start, origin }, screenshot: flags.window.screenshot };
            super::window::open(open_window, launch)
        }
    }
}

/// A built-in deck's name comes first, as a built-in level's does.
fn open_deck(path: &Path) -> Result<Deck, Failure> {
    match TALKS.iter().find(|talk| path == Path::new(talk.name)) {
        Some(talk) => Ok(talk.deck()),
        None => Deck::open(path).map_err(|error| Failure::Message(format!("{}: {error}", path.display()))),
    }
}

fn start_on_level(flags: &LabFlags) -> Result<(Start, Origin), Failure> {
    let &LabFlags { ref level, ref shape, algorithm, from, to, step, .. } = flags;
    // The window offers the outline alone, where an export has no one to ask.
    let takes_holes = flags.export.is_none() || algorithm.is_none_or(Algorithm::takes_holes);
    let holes = if takes_holes { HolePolicy::Keep } else { HolePolicy::Refuse };
    let opened = level.as_ref().map(|path| shape.open(path, holes)).transpose()?;
    let notes_so_far = opened.as_ref().map_or(0, |level| level.notes().count());
    let opened = opened.map(Level::without_fittings);
    if let (Some(path), Some(opened)) = (level, &opened) {
        // The notes before these were reported as it was opened.
        for note in opened.notes().skip(notes_so_far) {
            report_note(path, note);
        }
    }
    let usual = opened.as_ref().map_or(Algorithm::InPlace, |level| Algorithm::usual_for(level.floor()));
    let algorithm = algorithm.unwrap_or(usual);
    let answer = if flags.hide_answer { AnswerShown::AtTheEnd } else { AnswerShown::Throughout };
    let mut start = Start { step, answer, ..Start::of_preset(Preset::first_of(algorithm)) };
    if opened.is_some() || from.is_some() || to.is_some() {
        let level = opened.unwrap_or_else(|| (*start.experiment.level).clone());
        start.experiment = Experiment::new(&Arena::new(level), algorithm, from, to)?;
        start.preset = None;
    }
    Ok((start, level.as_ref().map_or(Origin::Unsaved, |path| Origin::of(path, shape.load_options(holes)))))
}

fn save_step(experiment: &Experiment, step: usize, style: &PageStyle, path: &Path) -> Result<(), Failure> {
    let run = experiment.clone().record(&Cancel::new())?;
    save(path, export::encode(&run, step, style, path, &|_| Ok(())))
}

/// A file that exists is replaced whole, or not at all.
fn save(path: &Path, encoded: Result<Vec<u8>, String>) -> Result<(), Failure> {
    let bytes = encoded.map_err(|cause| refusal(path, &cause))?;
    noting_replacement(path, || write_atomically(path, &bytes).map_err(|error| refusal(path, &error.to_string())))
}

fn refusal(path: &Path, cause: &str) -> Failure {
    Failure::Message(format!("cannot export {}: {cause}", path.display()))
}
