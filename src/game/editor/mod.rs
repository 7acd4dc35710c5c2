//! The level editor. Its document outlives the screen, so that leaving to test or to play loses nothing.

mod canvas;
pub(super) mod files;
mod panel;
pub(super) mod questions;
mod recovery;
mod tools;

use std::path::PathBuf;

use bevy::prelude::*;

use super::Step;
use super::camera::Viewport;
use super::keys::Keys;
use super::screen::{self, Screen};
use super::stage::{Enter, Stage};
use super::ui::Notice;
use crate::editing::edits::{Tool, usual_grid};
use crate::editing::history::History;
use crate::floor::Bounds;
use crate::geometry::Point;
use crate::level::Draft;
use crate::level::generate::ROBOT_RADIUS;
use crate::missions::origin::Origin;
use crate::storage::{Action, Stamp};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Document>().add_plugins((
        tools::plugin,
        canvas::plugin,
        panel::plugin,
        files::plugin,
        questions::plugin,
        recovery::plugin,
    ));
    app.add_systems(OnEnter(Screen::Editor), |document: Res<Document>, mut viewport: ResMut<Viewport>| {
        viewport.show(document.bounds())
    });
    app.add_systems(Update, test_or_return.in_set(Step::Intent));
}

#[derive(Resource)]
pub(super) struct Document {
    history: History<Draft>,
    /// Counts every change, so that nothing has to compare large drafts each frame.
    revision: u64,
    /// What was last opened or saved.
    saved: Draft,
    is_dirty: bool,
    /// The RON file that it came from or went to, as that was then.
    file: Option<(PathBuf, Option<Stamp>)>,
    tool: Tool,
    /// Clicks add corners until the outline is closed.
    is_drawing: bool,
    grid: f64,
    snaps: bool,
}

impl Default for Document {
    fn default() -> Self {
        Self::of(Draft { name: "My level".into(), radius: Some(ROBOT_RADIUS), ..Draft::default() }, None)
    }
}

impl Document {
    pub fn of(mut draft: Draft, file: Option<PathBuf>) -> Self {
        draft.notes.clear();
        let (is_drawing, depth) = (draft.outline.len() < 3, (10_000_000 / (draft.outline.len() + 1)).clamp(8, 1000));
        let file = file.map(|path| (Stamp::of(&path), path)).map(|(stamp, path)| (path, stamp));
        let history = History::new(draft.clone(), depth);
        let mut document = Self {
            history,
            revision: 0,
            saved: draft,
            is_dirty: false,
            file,
            tool: Tool::Walls,
            is_drawing,
            grid: 1.0,
            snaps: true,
        };
        document.grid = usual_grid(document.bounds());
        document
    }

    pub fn draft(&self) -> &Draft {
        &self.history.present
    }

    /// Part of a step, such as one move of a drag.
    fn edit<T>(&mut self, change: impl FnOnce(&mut History<Draft>) -> T) -> T {
        let result = change(&mut self.history);
        (self.revision, self.is_dirty) = (self.revision + 1, self.history.present != self.saved);
        self.is_drawing |= self.draft().outline.len() < 3;
        result
    }

    /// A whole step, for undo.
    fn change(&mut self, change: impl FnOnce(&mut Draft)) {
        self.edit(|history| {
            change(&mut history.present);
            history.commit();
        });
    }

    fn bounds(&self) -> Bounds {
        let bounds = Bounds::of(&self.draft().outline);
        let sheet = Bounds { min: bounds.min, max: bounds.min + Point::new(36.0, 24.0) };
        if self.draft().outline.len() < 3 || bounds.diagonal() == 0.0 {
            sheet
        } else {
            bounds.grown(bounds.diagonal() / 25.0)
        }
    }
}

fn test_or_return(
    mut commands: Commands,
    keys: Res<Keys>,
    screen: Res<State<Screen>>,
    stage: Option<Res<Stage>>,
    mut document: ResMut<Document>,
) {
    if !keys.pressed(Action::Test) {
        return;
    }
    if *screen.get() == Screen::Editor {
        document.is_drawing = document.draft().outline.len() < 3;
        match document.draft().clone().check() {
            Ok(level) => _ = commands.write_message(Enter::new(Origin::Editor).with(level)),
            Err(fault) => _ = commands.write_message(Notice::trouble(format!("It cannot be tested yet: {fault}."))),
        }
    } else if screen.plays() && stage.is_some_and(|stage| stage.origin == Origin::Editor) {
        screen::go_to(&mut commands, Screen::Editor);
    }
}
