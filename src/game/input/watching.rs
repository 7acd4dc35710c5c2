//! While someone else's run is being played, the player can look about, but makes no moves.

use bevy::prelude::*;

use super::keys::InputStep;
use super::{Gesture, Keys, Pointer};
use crate::game::app::{Action, Screen, Stage, Step, Turn};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, hold_back.in_set(Step::Input).after(InputStep::Uses));
}

/// A restart begins the player's own run.
fn hold_back(
    mut commands: Commands,
    stage: If<Res<Stage>>,
    screen: Res<State<Screen>>,
    mut keys: ResMut<Keys>,
    mut pointer: ResMut<Pointer>,
    mut gestures: ResMut<Messages<Gesture>>,
) {
    // The stage outlasts its screen.
    if stage.watched().is_none() || !screen.plays() {
        return;
    }
    if keys.pressed(Action::Restart) {
        commands.write_message(stage.again(Turn::Player));
    }
    keys.pressed.retain(|&action| action == Action::Fit);
    keys.hit.retain(|key| matches!(key, KeyCode::Escape | KeyCode::Enter));
    pointer.hover = None;
    gestures.clear();
}
