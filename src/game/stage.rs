//! The level on screen, and getting one ready off the main thread.

use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use super::camera::Viewport;
use super::job::Job;
use super::screen::Screen;
use super::ui::Gui;
use super::{Draw, Step};
use crate::level::Level;
use crate::picture::Tessellation;
use crate::planning::Arena;

pub(super) fn plugin(app: &mut App) {
    app.add_message::<Enter>().init_resource::<Preparing>();
    app.add_systems(Update, (finish.run_if(in_state(Screen::Loading)), prepare).chain().in_set(Step::Input));
    app.add_systems(EguiPrimaryContextPass, show_spinner.run_if(in_state(Screen::Loading)).in_set(Draw::Panels));
}

/// Asks for a level to be opened on a screen.
#[derive(Message)]
pub(super) struct Enter {
    pub level: Level,
    pub screen: Screen,
}

#[derive(Resource)]
pub(super) struct Stage {
    pub arena: Arc<Arena>,
    pub floor: Arc<Tessellation>,
    screen: Screen,
}

#[derive(Resource, Default)]
struct Preparing {
    job: Job<Stage>,
    since: f64,
}

fn prepare(
    mut requests: ResMut<Messages<Enter>>,
    mut preparing: ResMut<Preparing>,
    mut next: ResMut<NextState<Screen>>,
    time: Res<Time<Real>>,
) {
    let Some(Enter { level, screen }) = requests.drain().last() else { return };
    next.set(Screen::Loading);
    preparing.since = time.elapsed_secs_f64();
    preparing.job = Job::start(move || {
        let outline = level.outline().to_vec();
        let (arena, floor) = rayon::join(|| Arena::new(level), || Tessellation::of(&outline));
        Stage { arena: Arc::new(arena), floor: Arc::new(floor), screen }
    });
}

fn finish(
    mut commands: Commands,
    mut preparing: ResMut<Preparing>,
    mut next: ResMut<NextState<Screen>>,
    mut viewport: ResMut<Viewport>,
) {
    if let Some(stage) = preparing.job.finished() {
        viewport.show(stage.arena.level.bounds());
        next.set(stage.screen);
        commands.insert_resource(stage);
    }
}

fn show_spinner(gui: Gui, preparing: Res<Preparing>, time: Res<Time<Real>>) {
    // Most levels are ready at once, and a spinner would only flash.
    if time.elapsed_secs_f64() - preparing.since > 0.25 {
        gui.floating("loading", egui::Align2::CENTER_CENTER, |ui| ui.add(egui::Spinner::new().size(36.0)));
    }
}
