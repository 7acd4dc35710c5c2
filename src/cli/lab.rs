//! The `lab` command.

use super::arguments::LabFlags;
use super::{Failure, Launch, Opening, noting_replacement, report_note};
use crate::formats::HolePolicy;
use crate::lab::presets::Preset;
use crate::lab::{Algorithm, Experiment, Start, export};
use crate::level::Level;
use crate::missions::origin::Origin;
use crate::picture::Theme;
use crate::robot::Arena;

pub(super) fn run(flags: LabFlags, open_window: fn(Launch) -> Result<(), Failure>) -> Result<(), Failure> {
    let LabFlags { level, shape, algorithm, from, to, step, export, window } = flags;
    // The window offers the outline alone, where an export has no one to ask.
    let takes_holes = export.is_none() || algorithm.is_none_or(|algorithm| algorithm == Algorithm::ConstantSpace);
    let holes = if takes_holes { HolePolicy::Keep } else { HolePolicy::Refuse };
    let opened = level.as_ref().map(|path| shape.open(path, holes)).transpose()?;
    let notes_so_far = opened.as_ref().map_or(0, |level| level.notes().count());
    let opened = opened.map(Level::without_fittings);
    if let (Some(path), Some(opened)) = (&level, &opened) {
        // The notes before these were reported as it was opened.
        for note in opened.notes().skip(notes_so_far) {
            report_note(path, note);
        }
    }
    let usual = opened.as_ref().map_or(Algorithm::InPlace, |level| Algorithm::usual_for(level.floor()));
    let algorithm = algorithm.unwrap_or(usual);
    let mut start = Start { step, ..Start::of_preset(Preset::first_of(algorithm)) };
    if opened.is_some() || from.is_some() || to.is_some() {
        let level = opened.unwrap_or_else(|| (*start.experiment.level).clone());
        start.experiment = Experiment::new(&Arena::new(level), algorithm, from, to)?;
        start.preset = None;
    }
    if let Some(path) = export {
        let run = start.experiment.record()?;
        return noting_replacement(&path, || export::save(&run, step, Theme::Night, &path).map_err(Failure::Message));
    }
    let origin = level.map_or(Origin::Unsaved, |path| Origin::of(&path, shape.load_options(holes)));
    super::window::open(open_window, Launch { opening: Opening::Lab { start, origin }, screenshot: window.screenshot })
}
