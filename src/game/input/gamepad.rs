//! Gamepads. In play they add to the keys, and in a menu they press egui's keys.

use bevy::prelude::*;
use bevy_egui::egui::{Key, Modifiers};

use super::focus::Interface;
use super::keys::InputStep;
use super::{Device, Driving, Keys, Pointer};
use crate::game::app::{Action, Dialog, Screen};
use crate::game::platform::pace::KeepAwake;
use crate::geometry::Point;

const DEAD_ZONE: f32 = 0.2;
/// A stick moves the focus once it is pushed this far, and again this often while it is held.
const FLICK: f32 = 0.6;
const SECONDS_TO_REPEAT: f32 = 0.3;
const ZOOM_STEPS_A_SECOND: f64 = 6.0;

const ACTIONS: [(GamepadButton, Action); 5] = [
    (GamepadButton::West, Action::Undo),
    (GamepadButton::North, Action::Hint),
    (GamepadButton::LeftTrigger, Action::Restart),
    (GamepadButton::RightTrigger, Action::Redo),
    (GamepadButton::RightThumb, Action::Fit),
];

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (play, work_menus).chain().in_set(InputStep::Gamepad));
}

/// Gentle near the middle, for fine aim.
fn push(stick: Vec2) -> Point {
    let strength = ((stick.length() - DEAD_ZONE) / (1.0 - DEAD_ZONE)).clamp(0.0, 1.0);
    let way = stick.normalize_or_zero() * strength * strength;
    Point::new(way.x.into(), way.y.into())
}

fn play(
    gamepads: Query<&Gamepad>,
    time: Res<Time<Real>>,
    interface: Interface,
    driving: Option<Res<Driving>>,
    mut keys: ResMut<Keys>,
    mut pointer: ResMut<Pointer>,
    mut keep_awake: ResMut<KeepAwake>,
) {
    for gamepad in &gamepads {
        // A gamepad is polled, so it cannot wake a sleeping window.
        keep_awake.0 = true;
        if gamepad.get_just_pressed().next().is_some() || gamepad.left_stick().length() > DEAD_ZONE {
            keys.device = Device::Gamepad;
        }
        let is_in_play = !interface.is_menu() && !keys.has_focus;
        if gamepad.just_pressed(GamepadButton::Start) && !keys.is_taken {
            keys.hit.push(KeyCode::Escape);
        }
        if is_in_play || *interface.dialog.get() == Dialog::Result {
            keys.pressed
                .extend(ACTIONS.iter().filter(|(button, _)| gamepad.just_pressed(*button)).map(|(_, action)| action));
        }
        if !is_in_play {
            continue;
        }
        let zoom = f64::from(gamepad.pressed(GamepadButton::RightTrigger2))
            - f64::from(gamepad.pressed(GamepadButton::LeftTrigger2));
        pointer.zoom_steps += zoom * ZOOM_STEPS_A_SECOND * time.delta_secs_f64();
        if *interface.screen.get() == Screen::Lab {
            let cues = [
                (GamepadButton::DPadLeft, KeyCode::PageUp),
                (GamepadButton::DPadRight, KeyCode::PageDown),
                (GamepadButton::South, KeyCode::Space),
            ];
            keys.hit.extend(cues.iter().filter(|(button, _)| gamepad.just_pressed(*button)).map(|(_, key)| key));
            continue;
        }
        let left = push((gamepad.left_stick() + gamepad.dpad()).clamp_length_max(1.0));
        keys.aim = keys.aim + push(gamepad.right_stick());
        if driving.is_some() {
            keys.stick = left;
        } else {
            keys.aim = keys.aim + left;
        }
        keys.is_pressing |= gamepad.pressed(GamepadButton::South) || gamepad.just_pressed(GamepadButton::South);
        if gamepad.just_pressed(GamepadButton::East) {
            keys.hit.push(KeyCode::Delete);
        }
    }
}

fn arrow(gamepad: &Gamepad) -> Option<Key> {
    let way = gamepad.left_stick() + gamepad.dpad();
    let arrows = [(way.y, Key::ArrowUp), (-way.y, Key::ArrowDown), (-way.x, Key::ArrowLeft), (way.x, Key::ArrowRight)];
    arrows.into_iter().find(|&(push, _)| push > FLICK).map(|(_, key)| key)
}

fn work_menus(
    gamepads: Query<&Gamepad>,
    time: Res<Time<Real>>,
    mut interface: Interface,
    mut keys: ResMut<Keys>,
    mut next_repeat: Local<f32>,
) {
    keys.wants_focus = false;
    let is_pressed = |button| gamepads.iter().any(|gamepad| gamepad.just_pressed(button));
    let held = gamepads.iter().find_map(arrow);
    let arrow = held.filter(|_| time.elapsed_secs() >= *next_repeat);
    if held.is_none() || arrow.is_some() {
        *next_repeat = held.map_or(0.0, |_| time.elapsed_secs() + SECONDS_TO_REPEAT);
    }
    if is_pressed(GamepadButton::Select) {
        interface.press(Key::Tab, Modifiers::NONE);
    }
    if !interface.is_menu() && !keys.has_focus {
        return;
    }
    if is_pressed(GamepadButton::East) {
        interface.press(Key::Escape, Modifiers::NONE);
        if interface.is_menu() && !keys.is_taken {
            keys.hit.push(KeyCode::Escape);
        }
    }
    let chosen = is_pressed(GamepadButton::South).then_some(Key::Enter);
    if keys.has_focus || interface.picker.is_open() {
        for key in arrow.into_iter().chain(chosen) {
            interface.press(key, Modifiers::NONE);
        }
    } else if chosen.is_some() && *interface.dialog.get() == Dialog::Result {
        keys.hit.push(KeyCode::Enter);
    } else {
        keys.wants_focus = arrow.or(chosen).is_some();
    }
}
