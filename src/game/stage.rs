//! The level on screen, and getting one ready off the main thread.

use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use super::camera::Viewport;
use super::job::Job;
use super::screen::{self, Dialog, Screen};
use super::ui::{Gui, Notice};
use super::{Draw, Step, gallery, lab, missions};
use crate::level::Level;
use crate::picture::Tessellation;
use crate::planning::Arena;
use crate::rules::origin::Origin;

pub(super) fn plugin(app: &mut App) {
    app.add_message::<Enter>().init_resource::<Preparing>();
    app.add_systems(Update, (finish.run_if(in_state(Screen::Loading)), start).chain().in_set(Step::Input));
    app.add_systems(EguiPrimaryContextPass, show_spinner.run_if(in_state(Screen::Loading)).in_set(Draw::Panels));
}

/// Asks for a level to be opened.
#[derive(Message)]
pub(super) struct Enter {
    origin: Origin,
    level: Option<Level>,
    screen: Option<Screen>,
}

impl Enter {
    /// Loads it from its origin, and opens the screen of its own mission.
    pub fn new(origin: Origin) -> Self {
        Self { origin, level: None, screen: None }
    }

    /// It is loaded already.
    pub fn with(self, level: Level) -> Self {
        Self { level: Some(level), ..self }
    }

    pub fn on(self, screen: Screen) -> Self {
        Self { screen: Some(screen), ..self }
    }
}

#[derive(Resource)]
pub(super) struct Stage {
    pub arena: Arc<Arena>,
    pub floor: Arc<Tessellation>,
    pub origin: Origin,
}

impl Stage {
    pub fn new(level: Level, origin: Origin) -> Self {
        let outline = level.outline().to_vec();
        let (arena, floor) = rayon::join(|| Arena::new(level), || Tessellation::of(&outline));
        Self { arena: Arc::new(arena), floor: Arc::new(floor), origin }
    }
}

/// Puts what a screen worked out beforehand into the world.
pub(super) type Setup = Box<dyn FnOnce(&mut World) + Send>;

struct Ready {
    stage: Stage,
    screen: Screen,
    setup: Setup,
}

#[derive(Resource, Default)]
struct Preparing {
    job: Job<Result<Ready, String>>,
    since: f64,
}

fn start(
    mut commands: Commands,
    mut requests: ResMut<Messages<Enter>>,
    mut preparing: ResMut<Preparing>,
    time: Res<Time<Real>>,
) {
    if let Some(request) = requests.drain().last() {
        commands.set_state(Screen::Loading);
        commands.set_state(Dialog::None);
        *preparing = Preparing { job: Job::start(move || prepare(request)), since: time.elapsed_secs_f64() };
    }
}

fn prepare(Enter { origin, level, screen }: Enter) -> Result<Ready, String> {
    let level = level.map_or_else(|| origin.load(), Ok)?;
    let (screen, stage) = (screen.unwrap_or(level.plan().mission.into()), Stage::new(level, origin));
    let arena = &*stage.arena;
    let setup = match screen {
        Screen::Courier => missions::courier::prepare(arena),
        Screen::Survey => missions::survey::prepare(arena),
        Screen::Gallery => Ok(gallery::prepare(arena)),
        Screen::Lab => lab::prepare(arena),
        _ => Ok(Box::new(|_: &mut World| {}) as Setup),
    };
    let setup = setup.map_err(|cause| format!("{} cannot be played: {cause}.", arena.level.name()))?;
    Ok(Ready { stage, screen, setup })
}

fn finish(mut commands: Commands, mut preparing: ResMut<Preparing>, mut viewport: ResMut<Viewport>) {
    match preparing.job.finished() {
        None => {}
        Some(Ok(Ready { stage, screen, setup })) => {
            viewport.show(stage.arena.level.bounds());
            commands.insert_resource(stage);
            commands.queue(setup);
            commands.set_state(screen);
        }
        Some(Err(cause)) => {
            commands.write_message(Notice::trouble(cause));
            screen::to_levels(&mut commands);
        }
    }
}

fn show_spinner(gui: Gui, preparing: Res<Preparing>, time: Res<Time<Real>>) {
    // Most levels are ready at once, and a spinner would only flash.
    if time.elapsed_secs_f64() - preparing.since > 0.25 {
        gui.floating("loading", egui::Align2::CENTER_CENTER, |ui| ui.add(egui::Spinner::new().size(36.0)));
    }
}
