//! The messages by which one screen asks for another.

use std::path::PathBuf;
use std::sync::Arc;

use bevy::prelude::*;

use super::challenge::Contest;
use super::{Screen, go_to};
use crate::cli::Opening;
use crate::formats::{LoadOptions, built_in};
use crate::game::platform::files::StampedFile;
use crate::lab::Start;
use crate::level::{Draft, Level};
use crate::missions::origin::Origin;
use crate::picture::Underlay;

const TITLE_BACKDROP: &str = "grotto";

pub(super) fn plugin(app: &mut App) {
    app.add_message::<Enter>();
    app.add_message::<Edit>();
    app.add_message::<OpenPlan>();
    app.add_message::<OpenLab>();
    app.add_message::<OpenPlanner>();
    app.add_message::<Quit>();
}

/// Asks for a level to be put on stage.
#[derive(Message)]
pub(crate) struct Enter {
    pub(super) origin: Origin,
    pub(super) level: Option<Level>,
    pub(super) screen: Option<Screen>,
    pub(super) contest: Contest,
}

impl Enter {
    /// Loads it from its origin, and opens the screen of its own mission.
    pub fn new(origin: Origin) -> Self {
        Self { origin, level: None, screen: None, contest: Contest::None }
    }

    pub fn title() -> Self {
        Self::new(Origin::BuiltIn(built_in::named(TITLE_BACKDROP))).on(Screen::Title)
    }

    /// It is loaded already.
    pub fn with(self, level: Level) -> Self {
        Self { level: Some(level), ..self }
    }

    pub fn on(self, screen: Screen) -> Self {
        Self { screen: Some(screen), ..self }
    }
}

/// Asks for the editor. A level on stage may be a mode's altered copy, so there is no way to pair one with a file.
#[derive(Message)]
pub(crate) enum Edit {
    /// The editor reads the level afresh.
    From(Origin),
    /// Just as the command line read it from this file.
    Read(Box<Draft>, StampedFile),
    /// A level that exists only in memory.
    Unsaved(Box<Draft>),
    /// A floor from a plan, or none yet, with the plan to lie under it.
    OverPlan(Box<Draft>, Arc<Underlay>),
}

/// Asks for the import screen.
#[derive(Message, Clone)]
pub(crate) struct OpenPlan {
    pub path: PathBuf,
    pub options: LoadOptions,
    /// What it is opened for. A file with one shape goes straight there. `None` is for the screen itself.
    pub wanted_for: Option<PlanUse>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum PlanUse {
    Play,
    Cameras,
    Edit,
    Lab,
}

impl PlanUse {
    /// `level` is the origin's, if that has been read already.
    pub fn begin(self, commands: &mut Commands, origin: Origin, level: Option<Level>) {
        let request = Enter { level, ..Enter::new(origin.clone()) };
        match self {
            Self::Play => commands.write_message(request),
            Self::Cameras => commands.write_message(request.on(Screen::Planner)),
            Self::Lab => commands.write_message(request.on(Screen::Lab)),
            Self::Edit => commands.write_message(Edit::From(origin)),
        };
    }
}

/// Asks for the lab, at a given experiment and step.
#[derive(Message)]
pub(crate) struct OpenLab {
    pub start: Start,
    pub origin: Origin,
}

/// Asks for the camera planner, on the floor that it had last.
#[derive(Message)]
pub(crate) struct OpenPlanner;

/// Asks to leave the game. The editor answers it, since that may have work to save first.
#[derive(Message)]
pub(crate) struct Quit;

pub(super) fn open(commands: &mut Commands, opening: Opening) {
    match opening {
        Opening::Menu => {
            commands.write_message(Enter::title());
        }
        Opening::Edit(None) => go_to(commands, Screen::Editor),
        Opening::Edit(Some(opened)) => {
            let (draft, path) = *opened;
            commands.write_message(Edit::Read(Box::new(draft), StampedFile::now(&path)));
        }
        Opening::Import(path, options) => {
            commands.write_message(OpenPlan { path, options, wanted_for: Some(PlanUse::Edit) });
        }
        Opening::Play(level, origin) => {
            commands.write_message(Enter::new(origin).with(*level));
        }
        Opening::Challenge(level, origin, run) => {
            commands.write_message(Enter { contest: Contest::Unjudged(run), ..Enter::new(origin).with(*level) });
        }
        Opening::Resume(level, origin, answer) => {
            commands.write_message(Enter { contest: Contest::Resumed(answer), ..Enter::new(origin).with(*level) });
        }
        Opening::Plan(level, origin) => {
            commands.write_message(Enter::new(origin).with(*level).on(Screen::Planner));
        }
        Opening::Lab { start, origin } => {
            commands.write_message(OpenLab { start, origin });
        }
    }
}
