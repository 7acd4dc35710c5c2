//! Escape and a browser's Back button: the way back from every screen and dialog.

use bevy::prelude::*;
use bevy_egui::egui;

use super::Keys;
use super::focus::Interface;
use crate::game::app::{Dialog, Enter, LevelsTab, Loading, Screen, Stage, Step, go_to};
use crate::game::platform::WentBack;
use crate::game::view::Presenting;

pub(super) fn plugin(app: &mut App) {
    let is_escape_hit = |keys: Res<Keys>| keys.hit(KeyCode::Escape);
    app.add_systems(Update, (take_back_button, go_back.run_if(is_escape_hit)).chain().in_set(Step::Intent));
}

/// It is Escape, but it leads on out of the pause menu, so that it always gets somewhere.
fn take_back_button(
    mut commands: Commands,
    mut backs: MessageReader<WentBack>,
    mut interface: Interface,
    mut keys: ResMut<Keys>,
) {
    if backs.read().count() == 0 {
        return;
    }
    if keys.is_taken {
        interface.press(egui::Key::Escape, egui::Modifiers::NONE);
    } else if *interface.dialog.get() == Dialog::Pause {
        go_to(&mut commands, Screen::Levels);
    } else {
        keys.hit.push(KeyCode::Escape);
    }
}

fn go_back(
    mut commands: Commands,
    stage: Option<Res<Stage>>,
    screen: Res<State<Screen>>,
    dialog: Res<State<Dialog>>,
    mut presenting: ResMut<Presenting>,
    mut loading: ResMut<Loading>,
    mut tab: ResMut<LevelsTab>,
) {
    let was_loading = loading.is_running();
    loading.cancel();
    if was_loading && *screen.get() != Screen::Loading {
        return;
    }
    let behind = stage.map_or(Screen::Levels, |stage| stage.screen_behind());
    match (*dialog.get(), *screen.get()) {
        (Dialog::Settings, Screen::Title) | (Dialog::Pause | Dialog::Chapter | Dialog::Challenge, _) => {
            commands.set_state(Dialog::None)
        }
        (Dialog::Result, _) | (Dialog::None, Screen::Loading) => go_to(&mut commands, behind),
        (Dialog::None, Screen::Title) => {}
        (Dialog::None, Screen::Levels) if matches!(*tab, LevelsTab::Chapter(_)) => *tab = LevelsTab::Map,
        (Dialog::None, Screen::Ending) => {
            *tab = LevelsTab::Map;
            go_to(&mut commands, Screen::Levels);
        }
        (Dialog::None, Screen::Levels) => {
            commands.write_message(Enter::title());
        }
        (Dialog::None, _) if presenting.0 => presenting.0 = false,
        (Dialog::None, screen) if screen.plays() && behind == Screen::Editor => go_to(&mut commands, behind),
        (Dialog::None | Dialog::Settings, _) => commands.set_state(Dialog::Pause),
    }
}
