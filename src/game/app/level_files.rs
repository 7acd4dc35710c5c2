//! Files that arrive from outside: picked, dropped on the window, or changed on disk.

use bevy::prelude::*;

use super::{Dialog, Enter, Notice, OpenLab, OpenPlan, PlanUse, Registry, Screen, Stage, Step, backups};
use crate::formats::{Format, LoadOptions};
use crate::game::platform::files::StampedFile;
use crate::game::platform::picker::{Picked, Purpose};
use crate::lab::Start;
use crate::lab::deck::Deck;
use crate::level::Mission;
use crate::missions::origin::Origin;
use crate::storage::is_backup;

const SECONDS_BETWEEN_LOOKS: f32 = 0.4;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (open, reload).in_set(Step::Intent));
}

fn open(
    mut commands: Commands,
    mut picks: MessageReader<Picked>,
    mut drops: MessageReader<FileDragAndDrop>,
    screen: Res<State<Screen>>,
    dialog: Res<State<Dialog>>,
) {
    let picked =
        picks.read().filter(|picked| matches!(picked.purpose, Purpose::Play | Purpose::Edit | Purpose::ImportSaves));
    let dropped = drops.read().filter_map(|drop| match drop {
        FileDragAndDrop::DroppedFile { path_buf, .. } => Some(path_buf),
        _ => None,
    });
    let Some(path) = picked.map(|picked| &picked.path).chain(dropped).last() else { return };
    let wanted_for = match *screen.get() {
        Screen::Editor => PlanUse::Edit,
        Screen::Lab => PlanUse::Lab,
        Screen::Planner => PlanUse::Cameras,
        _ => PlanUse::Play,
    };
    // A browser does not say what a file was picked for.
    if is_backup(path) || *dialog.get() == Dialog::Settings {
        commands.run_system_cached_with(backups::import, path.clone());
    } else if Deck::is_named_by(path) {
        match Deck::open(path) {
            Ok(deck) => commands.write_message(OpenLab { start: Start::of_deck(deck, 0), origin: Origin::Unsaved }),
            Err(error) => commands.write_message(Notice::trouble(format!("{}: {error}.", path.display()))),
        };
    } else if Format::of_name(path) == Some(Format::Ron) {
        wanted_for.begin(&mut commands, Origin::File(path.clone(), Box::default()), None);
    } else {
        commands.write_message(OpenPlan {
            path: path.clone(),
            options: LoadOptions::default(),
            wanted_for: Some(wanted_for),
        });
    }
}

/// If the new text is broken, opening it fails with a notice, and the old level stays.
fn reload(
    mut commands: Commands,
    time: Res<Time<Real>>,
    screen: Res<State<Screen>>,
    registry: Res<Registry>,
    mut stage: If<ResMut<Stage>>,
    mut looked_at: Local<f32>,
) {
    let screen = *screen.get();
    if !screen.plays() || time.elapsed_secs() - *looked_at < SECONDS_BETWEEN_LOOKS {
        return;
    }
    *looked_at = time.elapsed_secs();
    let Some(file) = stage.file.as_ref().filter(|file| file.has_changed()) else { return };
    stage.file = Some(StampedFile::now(&file.path));

    // A mode that takes any level stays up. Otherwise the file may have changed its mission, and the screen follows.
    let takes_any_level = registry.mission(screen).is_some_and(|entry| entry.open_any_level_as.is_some());
    let follows_file = screen == stage.own_screen() && (!takes_any_level || screen == Screen::of(Mission::Free));
    let request = Enter::new(stage.origin.clone());
    commands.write_message(if follows_file { request } else { request.on(screen) });
}
