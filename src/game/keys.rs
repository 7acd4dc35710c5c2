//! Turns keys into actions.

use bevy::prelude::*;

use super::Step;
use crate::geometry::Point;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Keys>().add_systems(Update, read.in_set(Step::Input));
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Action {
    Up,
    Down,
    Left,
    Right,
    Fit,
}

#[derive(Resource, Default)]
pub(super) struct Keys {
    held: Vec<Action>,
    pressed: Vec<Action>,
    /// A text field has the keyboard.
    pub is_typing: bool,
}

impl Keys {
    pub fn pressed(&self, action: Action) -> bool {
        self.pressed.contains(&action)
    }

    /// The way the player steers, at length 1 or 0.
    pub fn steering(&self) -> Point {
        let push = |action| f64::from(self.held.contains(&action) || self.pressed(action));
        Point::new(push(Action::Right) - push(Action::Left), push(Action::Up) - push(Action::Down)).unit()
    }
}

fn action_of(key: &KeyCode) -> Option<Action> {
    Some(match key {
        KeyCode::KeyW | KeyCode::ArrowUp => Action::Up,
        KeyCode::KeyS | KeyCode::ArrowDown => Action::Down,
        KeyCode::KeyA | KeyCode::ArrowLeft => Action::Left,
        KeyCode::KeyD | KeyCode::ArrowRight => Action::Right,
        KeyCode::KeyF => Action::Fit,
        _ => return None,
    })
}

fn read(input: Res<ButtonInput<KeyCode>>, mut keys: ResMut<Keys>) {
    let is_ours = !keys.is_typing;
    keys.held = input.get_pressed().filter(|_| is_ours).filter_map(action_of).collect();
    keys.pressed = input.get_just_pressed().filter(|_| is_ours).filter_map(action_of).collect();
}
