//! Files that arrive from outside: picked, dropped on the window, or changed on disk.

use bevy::prelude::*;

use super::Step;
use super::editor::files::Errand;
use super::picker::{Picked, Purpose};
use super::screen::Screen;
use super::stage::{Enter, Stage};
use crate::formats::ImportOptions;
use crate::missions::origin::Origin;
use crate::storage::Stamp;

const SECONDS_BETWEEN_LOOKS: f32 = 0.4;

pub(super) fn plugin(app: &mut App) {
    app.add_message::<FileDragAndDrop>().add_systems(Update, (open, reload).in_set(Step::Intent));
}

fn open(
    mut commands: Commands,
    mut picked: MessageReader<Picked>,
    mut drops: MessageReader<FileDragAndDrop>,
    screen: Res<State<Screen>>,
) {
    let picked = picked.read().filter(|picked| picked.purpose == Purpose::Play).map(|picked| picked.path.clone());
    let dropped = drops.read().filter_map(|drop| {
        if let FileDragAndDrop::DroppedFile { path_buf, .. } = drop { Some(path_buf.clone()) } else { None }
    });
    let Some(path) = picked.chain(dropped).last() else { return };
    let origin = Origin::File(path.clone(), ImportOptions::Largest);
    match *screen.get() {
        Screen::Editor => _ = commands.write_message(Errand::Open(path)),
        Screen::Lab => _ = commands.write_message(Enter::new(origin).on(Screen::Lab)),
        _ => _ = commands.write_message(Enter::new(origin)),
    }
}

/// If the new text is broken, opening it fails with a notice, and the old level stays.
fn reload(
    mut commands: Commands,
    time: Res<Time<Real>>,
    screen: Res<State<Screen>>,
    mut stage: If<ResMut<Stage>>,
    mut looked_at: Local<f32>,
) {
    let Origin::File(path, _) = &stage.origin else { return };
    if !screen.plays() || time.elapsed_secs() - *looked_at < SECONDS_BETWEEN_LOOKS {
        return;
    }
    *looked_at = time.elapsed_secs();
    // A file is missing for a moment while some editors save it.
    let Some(stamp) = Stamp::of(path).filter(|&stamp| Some(stamp) != stage.stamp) else { return };
    let entry = Enter::new(stage.origin.clone());
    let is_own_screen = *screen.get() == stage.arena.level.plan().mission.into() && *screen.get() != Screen::Gallery;
    commands.write_message(if is_own_screen { entry } else { entry.on(*screen.get()) });
    stage.stamp = Some(stamp);
}
