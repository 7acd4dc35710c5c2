//! The level on screen, and getting one ready off the main thread.

use std::sync::Arc;

use bevy::platform::cell::SyncCell;
use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use super::camera::Viewport;
use super::job::Job;
use super::screen::{self, Screen};
use super::ui::{Gui, Notice};
use super::{Draw, Step, gallery, lab, missions};
use crate::level::Level;
use crate::missions::origin::Origin;
use crate::picture::Tessellation;
use crate::robot::Arena;
use crate::storage::Stamp;

pub(super) fn plugin(app: &mut App) {
    app.add_message::<Enter>().init_resource::<Preparing>();
    app.add_systems(Update, (finish, start).chain().in_set(Step::Input));
    app.add_systems(EguiPrimaryContextPass, show_spinner.in_set(Draw::Dialogs));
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
    /// The level that follows a win.
    pub next: Option<Origin>,
    /// Its file, as that was when it was last looked at.
    pub stamp: Option<Stamp>,
}

impl Stage {
    pub fn new(level: Level, origin: Origin) -> Self {
        let outline = level.outline().to_vec();
        let (arena, floor) = rayon::join(|| Arena::new(level), || Tessellation::of(&outline));
        Self { arena: Arc::new(arena), floor: Arc::new(floor), next: origin.next(), origin, stamp: None }
    }
}

/// Puts what a screen worked out beforehand into the world.
pub(super) type Setup = Box<dyn FnOnce(&mut World) + Send>;

struct Ready {
    stage: Stage,
    screen: Screen,
    setup: Setup,
}

/// The old screen stays up until the new one is ready, and for good if that fails.
#[derive(Resource)]
pub(super) struct Preparing {
    job: Job<Result<Ready, String>>,
    /// It waits out one frame of `Loading`, in which the old screen's entities go.
    ready: SyncCell<Option<Ready>>,
    since: f64,
}

impl Default for Preparing {
    fn default() -> Self {
        Self { job: default(), ready: SyncCell::new(None), since: 0.0 }
    }
}

impl Preparing {
    /// Tells whether there was anything to cancel.
    pub fn cancel(&mut self) -> bool {
        std::mem::take(self).job.is_running()
    }
}

fn start(mut requests: ResMut<Messages<Enter>>, mut preparing: ResMut<Preparing>, time: Res<Time<Real>>) {
    if let Some(request) = requests.drain().last() {
        (preparing.job, preparing.since) = (Job::start(move || prepare(request)), time.elapsed_secs_f64());
    }
}

fn prepare(Enter { origin, level, screen }: Enter) -> Result<Ready, String> {
    let stamp = origin.path().and_then(Stamp::of);
    let level = level.map_or_else(|| origin.load(), Ok)?;
    let (screen, stage) = (screen.unwrap_or(level.plan().mission.into()), Stage { stamp, ..Stage::new(level, origin) });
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

fn finish(
    mut commands: Commands,
    mut preparing: ResMut<Preparing>,
    mut viewport: ResMut<Viewport>,
    current: Res<State<Screen>>,
) {
    let is_loading = *current.get() == Screen::Loading;
    if let Some(Ready { stage, screen, setup }) = preparing.ready.get().take().filter(|_| is_loading) {
        stage.arena.level.notes().for_each(|note| _ = commands.write_message(Notice::note(note)));
        info!("opened {}", stage.arena.level.name());
        viewport.show(stage.arena.level.bounds());
        commands.insert_resource(stage);
        commands.queue(setup);
        return commands.set_state(screen);
    }
    match preparing.job.finished() {
        None => {}
        Some(Ok(ready)) => {
            *preparing.ready.get() = Some(ready);
            screen::go_to(&mut commands, Screen::Loading);
        }
        Some(Err(cause)) => {
            commands.write_message(Notice::trouble(cause));
            if is_loading {
                screen::go_to(&mut commands, Screen::Levels);
            }
        }
    }
}

fn show_spinner(gui: Gui, preparing: Res<Preparing>, time: Res<Time<Real>>) {
    // Most levels are ready at once, and a spinner would only flash.
    if preparing.job.is_running() && time.elapsed_secs_f64() - preparing.since > 0.25 {
        gui.floating("loading", egui::Align2::CENTER_CENTER, |ui| {
            gui.card().show(ui, |ui| ui.add(egui::Spinner::new().size(36.0)))
        });
    }
}
