//! Turns keys into actions. Buttons ask for the same actions.

use bevy::prelude::*;

use super::Step;
use super::saves::Saves;
use super::screen::Dialog;
use crate::geometry::Point;
use crate::storage::Action;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Keys>().add_systems(Update, read.in_set(Step::Input));
}

#[derive(Resource, Default)]
pub(super) struct Keys {
    held: Vec<Action>,
    pressed: Vec<Action>,
    asked_for: Vec<Action>,
    /// Keys with a fixed meaning that went down this frame.
    fixed: Vec<KeyCode>,
    /// A text field, a drop-down or a key binding has the keyboard.
    pub is_taken: bool,
    /// Alt is down, so nothing snaps.
    pub is_freehand: bool,
    /// Ctrl+S, which works while typing too.
    pub wants_save: bool,
}

impl Keys {
    pub fn pressed(&self, action: Action) -> bool {
        self.pressed.contains(&action)
    }

    pub fn hit(&self, key: KeyCode) -> bool {
        self.fixed.contains(&key)
    }

    /// Takes effect in the next frame.
    pub fn ask_for(&mut self, action: Action) {
        self.asked_for.push(action);
    }

    /// The way the player steers, at length 1 or 0.
    pub fn steering(&self) -> Point {
        let push = |action| f64::from(self.held.contains(&action) || self.pressed(action));
        Point::new(push(Action::Right) - push(Action::Left), push(Action::Up) - push(Action::Down)).unit()
    }
}

pub(super) fn code_of(key: KeyCode) -> String {
    format!("{key:?}")
}

fn read(input: Res<ButtonInput<KeyCode>>, saves: Res<Saves>, dialog: Res<State<Dialog>>, mut keys: ResMut<Keys>) {
    let (is_free, is_live) = (!keys.is_taken, matches!(dialog.get(), Dialog::None | Dialog::Result));
    // A quick chord can begin and end within one frame.
    let was_down = |keys: &[KeyCode]| keys.iter().any(|&key| input.pressed(key) || input.just_released(key));
    let shift = was_down(&[KeyCode::ShiftLeft, KeyCode::ShiftRight]);
    let is_chord = was_down(&[KeyCode::ControlLeft, KeyCode::ControlRight, KeyCode::SuperLeft, KeyCode::SuperRight]);
    let action_of = |&key: &KeyCode| match key {
        _ if !(is_free && is_live) => None,
        KeyCode::KeyS if is_chord => None,
        KeyCode::ArrowUp => Some(Action::Up),
        KeyCode::ArrowDown => Some(Action::Down),
        KeyCode::ArrowLeft => Some(Action::Left),
        KeyCode::ArrowRight => Some(Action::Right),
        _ => match saves.settings.record.action(&code_of(key)) {
            Some(Action::Undo) if shift => Some(Action::Redo),
            action => action,
        },
    };
    keys.wants_save = is_chord && input.just_pressed(KeyCode::KeyS);
    keys.is_freehand = input.any_pressed([KeyCode::AltLeft, KeyCode::AltRight]);
    keys.held = input.get_pressed().filter_map(action_of).collect();
    keys.pressed = input.get_just_pressed().filter_map(action_of).chain(keys.asked_for.drain(..)).collect();
    keys.fixed =
        input.get_just_pressed().copied().filter(|&key| is_free && (is_live || key == KeyCode::Escape)).collect();
}
