//! A plan as it was drawn, with its floor lit, and the means to choose another.

mod drawing;
mod layers;
mod panel;
mod reading;
mod tools;

use std::path::PathBuf;

use bevy::prelude::*;

use crate::editing::history::History;
use crate::formats::LoadOptions;
use crate::game::app::PlanUse;
use crate::geometry::{Point, Segment};
use reading::Outcome;
pub(crate) use tools::Tool;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((reading::plugin, tools::plugin, drawing::plugin, panel::plugin));
}

/// It is there while the screen is.
#[derive(Resource)]
pub(crate) struct Import {
    path: PathBuf,
    wanted_for: PlanUse,
    pub options: History<LoadOptions>,
    /// The latest, which may be for earlier options.
    pub outcome: Outcome,
    /// Counts the outcomes, so that each is drawn once.
    revision: u64,
    /// Those that have yet to become options.
    clicks: Vec<Point>,
    is_reading: bool,
    pub tool: Tool,
    /// The line that is being dragged, or that has been measured.
    pub line: Option<Segment>,
}

impl Import {
    /// Whether what is shown is what the options give.
    pub fn has_caught_up(&self) -> bool {
        !self.is_reading && self.clicks.is_empty() && self.outcome.options == self.options.present
    }

    /// As one step to undo.
    pub fn change(&mut self, change: impl FnOnce(&mut LoadOptions)) {
        change(&mut self.options.present);
        self.options.commit();
    }
}
