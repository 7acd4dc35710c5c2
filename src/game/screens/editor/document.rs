//! The level that is being edited.

use std::sync::Arc;

use bevy::prelude::*;

use crate::editing::edits::{Polyline, Tool};
use crate::editing::grid::{snapped, usual_grid};
use crate::editing::history::History;
use crate::formats::Format;
use crate::game::input::Keys;
use crate::game::platform::files::StampedFile;
use crate::geometry::Point;
use crate::level::Draft;
use crate::level::generate::ROBOT_RADIUS;
use crate::picture::Underlay;
use crate::plane::Bounds;

/// Undo keeps whole drafts, so a large one gets fewer steps.
const CORNERS_IN_HISTORY: usize = 10_000_000;
const FEWEST_UNDO_STEPS: usize = 8;
const MOST_UNDO_STEPS: usize = 1000;
const BLANK_SHEET: Point = Point::new(36.0, 24.0);
/// As a share of the outline's diagonal.
const MARGIN: f64 = 0.04;

#[derive(Resource)]
pub(crate) struct Document {
    history: History<Draft>,
    /// Counts every change, so that nothing has to compare large drafts each frame.
    revision: u64,
    /// What was last opened or saved. Recovered work has nothing to go back to.
    saved: Option<Draft>,
    is_dirty: bool,
    /// The RON file that it came from or went to.
    file: Option<StampedFile>,
    /// Clicks add corners until the outline is closed.
    is_outline_open: bool,
    /// The hole, the crate or the patrol that clicks add to.
    open_chain: Option<Polyline>,
    pub tool: Tool,
    /// The second at which guards are shown.
    pub(super) clock: f64,
    /// The one whose fields the panel shows, by its place among the sentries.
    pub chosen_sentry: usize,
    pub(super) grid: f64,
    pub(super) snaps: bool,
    /// The plan that it came from, to trace over.
    pub underlay: Option<Arc<Underlay>>,
    pub(super) shows_underlay: bool,
}

impl Default for Document {
    fn default() -> Self {
        let mut draft = Draft::named("My level");
        draft.plan.radius = Some(ROBOT_RADIUS);
        Self::of(draft, None)
    }
}

impl Document {
    /// Only RON is saved back to. Any other source stays as it is.
    pub(super) fn of(mut draft: Draft, source: Option<StampedFile>) -> Self {
        draft.notes.clear();
        let undo_steps = (CORNERS_IN_HISTORY / (draft.rings().map(Vec::len).sum::<usize>() + 1))
            .clamp(FEWEST_UNDO_STEPS, MOST_UNDO_STEPS);
        Self {
            history: History::new(draft.clone(), undo_steps),
            revision: 0,
            is_dirty: false,
            file: source.filter(|file| Format::of_name(&file.path) == Some(Format::Ron)),
            is_outline_open: draft.outline.len() < 3,
            open_chain: None,
            tool: Tool::Walls,
            clock: 0.0,
            chosen_sentry: 0,
            grid: usual_grid(sheet_for(&draft)),
            snaps: true,
            underlay: None,
            shows_underlay: true,
            saved: Some(draft),
        }
    }

    /// For work that no file holds.
    pub(super) fn unsaved(draft: Draft, source: Option<StampedFile>) -> Self {
        Self { saved: None, is_dirty: true, ..Self::of(draft, source) }
    }

    /// A plan's walls are on no grid.
    pub(super) fn over_plan(draft: Draft, underlay: Arc<Underlay>) -> Self {
        Self { grid: usual_grid(underlay.bounds()), snaps: false, underlay: Some(underlay), ..Self::of(draft, None) }
    }

    /// Goes on with a ring or a patrol that was being drawn.
    pub(super) fn still_tracing(mut self, chain: Option<Polyline>) -> Self {
        match chain {
            None => {}
            Some(Polyline::Outline) => self.is_outline_open = true,
            // A recovery copy may have been tampered with.
            Some(chain) if self.draft().chain(chain).is_empty() => {}
            Some(chain) => {
                self.open_chain = Some(chain);
                self.tool = match chain {
                    Polyline::Outline | Polyline::Hole(_) => Tool::Hole,
                    Polyline::Patrol(_) => Tool::Patrol,
                    Polyline::Crate(_) => Tool::Crate,
                };
            }
        }
        self
    }

    /// What is only half drawn, whichever tool is in hand.
    pub(super) fn unfinished_chain(&self) -> Option<Polyline> {
        self.open_chain.or(self.is_outline_open.then_some(Polyline::Outline))
    }

    /// The revision goes on counting, so that nothing takes the new document for the old.
    pub(super) fn replace(&mut self, new: Self) {
        *self = Self { revision: self.revision + 1, ..new };
    }

    pub fn draft(&self) -> &Draft {
        &self.history.present
    }

    pub fn revision(&self) -> u64 {
        self.revision
    }

    pub fn is_dirty(&self) -> bool {
        self.is_dirty
    }

    pub(super) fn file(&self) -> Option<&StampedFile> {
        self.file.as_ref()
    }

    pub(super) fn note_saved(&mut self, file: StampedFile) {
        self.saved = Some(self.draft().clone());
        self.is_dirty = false;
        self.file = Some(file);
    }

    /// Part of a step, such as one move of a drag. `History::commit` ends the step.
    pub(super) fn edit<T>(&mut self, change: impl FnOnce(&mut History<Draft>) -> T) -> T {
        let result = change(&mut self.history);
        self.revision += 1;
        self.is_dirty = self.saved.as_ref() != Some(self.draft());
        if !self.can_close_outline() {
            self.is_outline_open = true;
        }
        self.open_chain = self.open_chain.filter(|&chain| !self.draft().chain(chain).is_empty());
        result
    }

    pub(super) fn is_outline_open(&self) -> bool {
        self.is_outline_open
    }

    pub(super) fn can_close_outline(&self) -> bool {
        self.draft().outline.len() >= 3
    }

    /// Does nothing while there are too few corners.
    fn close_outline(&mut self) {
        if self.is_outline_open && self.can_close_outline() {
            self.is_outline_open = false;
            self.revision += 1;
        }
    }

    /// What a click adds a point to.
    pub(super) fn tracing(&self) -> Option<Polyline> {
        self.open_chain.or((self.is_outline_open && self.tool == Tool::Walls).then_some(Polyline::Outline))
    }

    pub(super) fn begin_chain(&mut self, chain: Polyline) {
        self.open_chain = Some(chain);
    }

    /// Ends whatever is being drawn. A hole or a patrol with too few points goes.
    pub(super) fn finish_tracing(&mut self) {
        self.close_outline();
        if let Some(chain) = self.open_chain.take() {
            self.edit(|history| {
                history.present.drop_if_too_short(chain);
                history.commit();
            });
        }
    }

    /// Whether something is only half drawn, and so cannot be judged yet.
    pub(super) fn is_unfinished(&self) -> bool {
        self.unfinished_chain().is_some()
    }

    pub(super) fn snap(&self, keys: &Keys, at: Point) -> Point {
        if self.snaps && !keys.is_freehand { snapped(at, self.grid) } else { at }
    }

    pub(super) fn bounds(&self) -> Bounds {
        match &self.underlay {
            Some(underlay) if !self.can_close_outline() => underlay.bounds(),
            _ => sheet_for(self.draft()),
        }
    }
}

fn sheet_for(draft: &Draft) -> Bounds {
    let bounds = Bounds::of(&draft.outline);
    if draft.outline.len() < 3 || bounds.diagonal() == 0.0 {
        Bounds { min: bounds.min, max: bounds.min + BLANK_SHEET }
    } else {
        bounds.grown(MARGIN * bounds.diagonal())
    }
}
