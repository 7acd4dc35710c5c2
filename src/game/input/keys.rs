//! Turns keys into actions. Buttons ask for the same actions.

use bevy::input::keyboard::{Key, KeyboardInput};
use bevy::prelude::*;
use bevy_egui::{EguiContext, EguiPrimaryContextPass, PrimaryEguiContext, egui};

use super::device::{Device, gamepad_label};
use super::keyboard_layout::position_of;
use super::keymap::{Keymap, Precedence};
use crate::game::app::{Action, Dialog, GuiStep, Saves, Screen, Step};
use crate::geometry::Point;

const SHIFT: [KeyCode; 2] = [KeyCode::ShiftLeft, KeyCode::ShiftRight];
const ALT: [KeyCode; 2] = [KeyCode::AltLeft, KeyCode::AltRight];
pub(super) const CTRL_OR_COMMAND: [KeyCode; 4] =
    [KeyCode::ControlLeft, KeyCode::ControlRight, KeyCode::SuperLeft, KeyCode::SuperRight];

const FOCUS_KEYS: [KeyCode; 6] =
    [KeyCode::ArrowUp, KeyCode::ArrowDown, KeyCode::ArrowLeft, KeyCode::ArrowRight, KeyCode::Enter, KeyCode::Space];

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Keys>();
    app.configure_sets(Update, (InputStep::Keyboard, InputStep::Gamepad, InputStep::Uses).chain().in_set(Step::Input));
    app.add_systems(Update, (update_keymap, read).chain().in_set(InputStep::Keyboard));
    app.add_systems(EguiPrimaryContextPass, note_typing.in_set(GuiStep::Input));
}

/// The order within `Step::Input`.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum InputStep {
    Keyboard,
    /// It adds to what the keyboard asked for.
    Gamepad,
    /// The focus and the cursor act on both.
    Uses,
}

/// A screen on which the keys drive the robot has this resource.
#[derive(Resource)]
pub(crate) struct Driving;

#[derive(Resource, Default)]
pub(crate) struct Keys {
    pub keymap: Keymap,
    /// The one that was used last.
    pub device: Device,
    /// A text field, a drop-down or a key binding has the keyboard.
    pub is_taken: bool,
    /// Alt is down, so nothing snaps.
    pub is_freehand: bool,
    /// Ctrl+S, which works while typing too.
    pub wants_save: bool,
    /// A menu is up and nothing in it has the focus, which the player has just tried to move.
    pub wants_focus: bool,
    /// Some widget has the focus, and with it the arrows, Enter and Space.
    pub(super) has_focus: bool,
    /// Which way the keys or a stick move the cursor, at length 1 at most.
    pub(super) aim: Point,
    /// The cursor's button is down.
    pub(super) is_pressing: bool,
    pub(super) stick: Point,
    pub(super) held: Vec<Action>,
    pub(super) pressed: Vec<Action>,
    asked_for: Vec<Action>,
    /// Keys that went down this frame, for those with a fixed meaning.
    pub(super) hit: Vec<KeyCode>,
}

#[derive(Clone, Copy)]
struct Modifiers {
    shift: bool,
    ctrl: bool,
}

impl Keys {
    pub fn pressed(&self, action: Action) -> bool {
        self.pressed.contains(&action)
    }

    pub fn hit(&self, key: KeyCode) -> bool {
        self.hit.contains(&key)
    }

    /// For the rest of this frame, it was not pressed.
    pub fn refuse(&mut self, action: Action) {
        self.pressed.retain(|&other| other != action);
    }

    /// Takes effect in the next frame.
    pub fn ask_for(&mut self, action: Action) {
        self.asked_for.push(action);
    }

    /// The way the player steers, at length 1 or 0.
    pub fn steering(&self) -> Point {
        let push = |action| f64::from(self.held.contains(&action) || self.pressed(action));
        (Point::new(push(Action::Right) - push(Action::Left), push(Action::Up) - push(Action::Down)) + self.stick)
            .unit()
    }

    /// What drives the robot, on the device in use.
    pub fn driving_words(&self) -> String {
        match self.device {
            Device::Mouse | Device::Keyboard => format!("{} or click", self.keymap.driving_labels()),
            Device::Touch => "tap where to go".into(),
            Device::Gamepad => "left stick".into(),
        }
    }

    /// What to press for an action. A finger has only its button.
    pub fn label(&self, action: Action) -> Option<String> {
        match self.device {
            Device::Mouse | Device::Keyboard => Some(self.keymap.label(action)),
            Device::Touch => None,
            Device::Gamepad => gamepad_label(action).map(str::to_owned),
        }
    }

    fn is_save(&self, key: KeyCode, modifiers: Modifiers) -> bool {
        modifiers.ctrl && self.keymap.layout.letter_at(&position_of(key)) == Some('s')
    }

    fn action_of(&self, key: KeyCode, modifiers: Modifiers) -> Option<Action> {
        let precedence = if modifiers.ctrl { Precedence::Shortcuts } else { self.keymap.precedence };
        match key {
            KeyCode::ArrowUp => Some(Action::Up),
            KeyCode::ArrowDown => Some(Action::Down),
            KeyCode::ArrowLeft => Some(Action::Left),
            KeyCode::ArrowRight => Some(Action::Right),
            _ if self.is_save(key, modifiers) => None,
            _ => match self.keymap.action_at(&position_of(key), precedence) {
                Some(Action::Undo) if modifiers.shift => Some(Action::Redo),
                action => action,
            },
        }
    }
}

pub(super) fn is_menu(screen: Screen, dialog: Dialog) -> bool {
    dialog != Dialog::None || !screen.shows_a_floor()
}

/// A quick chord can begin and end within one frame.
fn was_down(input: &ButtonInput<KeyCode>, keys: &[KeyCode]) -> bool {
    keys.iter().any(|&key| input.pressed(key) || input.just_released(key))
}

fn update_keymap(
    mut events: MessageReader<KeyboardInput>,
    input: Res<ButtonInput<KeyCode>>,
    saves: Res<Saves>,
    driving: Option<Res<Driving>>,
    mut keys: ResMut<Keys>,
) {
    let keymap = &mut keys.keymap;
    keymap.precedence = if driving.is_some() { Precedence::Driving } else { Precedence::Shortcuts };
    if saves.is_changed() {
        keymap.chosen.clone_from(&saves.settings.record.keys);
    }
    for event in events.read().filter(|event| event.state.is_pressed()) {
        let character = match &event.logical_key {
            Key::Character(text) => text.chars().next(),
            Key::Dead(accent) => *accent,
            _ => None,
        };
        let Some(character) = character else { continue };
        // With Shift or Alt, a key may give something other than its main character.
        let is_main = !was_down(&input, &ALT) && (character.is_alphabetic() || !was_down(&input, &SHIFT));
        if is_main {
            keymap.layout.learn(event.key_code, character);
        }
    }
}

fn read(
    input: Res<ButtonInput<KeyCode>>,
    dialog: Res<State<Dialog>>,
    screen: Res<State<Screen>>,
    driving: Option<Res<Driving>>,
    keys: ResMut<Keys>,
) {
    let keys = keys.into_inner();
    let modifiers = Modifiers { shift: was_down(&input, &SHIFT), ctrl: was_down(&input, &CTRL_OR_COMMAND) };
    keys.wants_save = input.get_just_pressed().any(|&key| keys.is_save(key, modifiers));
    keys.is_freehand = input.any_pressed(ALT);
    keys.pressed = std::mem::take(&mut keys.asked_for);
    keys.held.clear();
    keys.hit.clear();
    keys.stick = Point::default();
    keys.aim = Point::default();
    keys.is_pressing = false;
    if keys.is_taken {
        return;
    }
    if dialog.is_modal() {
        if input.just_pressed(KeyCode::Escape) {
            keys.hit.push(KeyCode::Escape);
        }
        return;
    }
    // In play, Escape only takes the focus back from a panel.
    let is_in_play = !is_menu(*screen.get(), *dialog.get());
    let has_focus = keys.has_focus;
    let is_ours =
        |key: &&KeyCode| !has_focus || !(FOCUS_KEYS.contains(key) || (is_in_play && **key == KeyCode::Escape));
    for &key in input.get_pressed().filter(is_ours) {
        keys.held.extend(keys.action_of(key, modifiers));
    }
    for &key in input.get_just_pressed().filter(is_ours) {
        keys.pressed.extend(keys.action_of(key, modifiers));
        keys.hit.push(key);
    }
    if is_in_play && !has_focus && *screen.get() != Screen::Lab {
        // Where the keys drive, they aim only with Shift.
        if driving.is_none() || modifiers.shift {
            keys.aim = keys.steering();
            if keys.aim != Point::default() {
                keys.device = Device::Keyboard;
            }
            keys.held.retain(|action| !Action::DRIVING.contains(action));
            keys.pressed.retain(|action| !Action::DRIVING.contains(action));
        }
        let is_bound = keys.action_of(KeyCode::Space, modifiers).is_some();
        // Older settings may have given Space away.
        keys.is_pressing = was_down(&input, &[if is_bound { KeyCode::Enter } else { KeyCode::Space }]);
    }
}

fn note_typing(context: Single<&EguiContext, With<PrimaryEguiContext>>, mut keys: ResMut<Keys>) {
    keys.is_taken = context.get().text_edit_focused() || egui::Popup::is_any_open(context.get());
    keys.has_focus = context.get().memory(|memory| memory.focused().is_some());
}
