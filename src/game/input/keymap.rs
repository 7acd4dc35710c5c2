//! Which key asks for which action. Shortcuts follow the letter, and driving follows the position.
//!
//! A key that the player chose is kept by position too: it is the very key that they pressed.

use bevy::prelude::KeyCode;

use super::keyboard_layout::{KeyboardLayout, position_of};
use crate::game::app::{Action, ChosenKeys};

#[derive(Clone, Copy, PartialEq)]
enum Binding<'a> {
    Position(&'a str),
    Letter(char),
}

/// On some layouts, a shortcut's letter lies on a driving key. This says which of the two the key then means.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Precedence {
    #[default]
    Shortcuts,
    Driving,
}

#[derive(Clone, Default)]
pub(crate) struct Keymap {
    pub(super) chosen: ChosenKeys,
    pub(super) layout: KeyboardLayout,
    /// For a key that is pressed without Ctrl.
    pub(super) precedence: Precedence,
}

fn usual_binding(action: Action) -> Binding<'static> {
    match action {
        Action::Up => Binding::Position("KeyW"),
        Action::Left => Binding::Position("KeyA"),
        Action::Down => Binding::Position("KeyS"),
        Action::Right => Binding::Position("KeyD"),
        Action::Undo => Binding::Letter('z'),
        Action::Redo => Binding::Letter('y'),
        Action::Restart => Binding::Letter('r'),
        Action::Hint => Binding::Letter('h'),
        Action::Fit => Binding::Letter('f'),
        Action::Test => Binding::Letter('t'),
    }
}

impl Keymap {
    pub(super) fn action_at(&self, position: &str, precedence: Precedence) -> Option<Action> {
        let is_here = |action: &Action| self.matches(self.binding(*action), position);
        let driving = Action::DRIVING.into_iter().find(is_here);
        let chosen_shortcut =
            self.chosen.keys().copied().filter(|action| Action::SHORTCUTS.contains(action)).find(is_here);
        let shortcut = chosen_shortcut.or_else(|| Action::SHORTCUTS.into_iter().find(is_here));
        match precedence {
            Precedence::Driving => driving.or(shortcut),
            Precedence::Shortcuts => shortcut.or(driving),
        }
    }

    /// What to press for an action, as it is printed on the player's keyboard.
    pub fn label(&self, action: Action) -> String {
        let position = self.position(action);
        let label = match self.binding(action) {
            Binding::Position(position) => self.layout.label_at(position),
            Binding::Letter(letter) => letter.to_ascii_uppercase().to_string(),
        };
        let needs_ctrl = Action::SHORTCUTS.contains(&action)
            && self.action_at(&position, self.precedence).is_some_and(|winner| Action::DRIVING.contains(&winner));
        if needs_ctrl { format!("Ctrl+{label}") } else { label }
    }

    pub fn driving_labels(&self) -> String {
        Action::DRIVING.map(|action| self.label(action)).join(" ")
    }

    /// The same keyboard with other choices, such as those that another window has saved.
    pub fn with_choices(&self, chosen: &ChosenKeys) -> Self {
        Self { chosen: chosen.clone(), ..self.clone() }
    }

    /// The choices once `action` is on `key`. An action that had the key gets this one's old key, so none is left without.
    pub fn with_key(&self, action: Action, key: KeyCode) -> ChosenKeys {
        let position = position_of(key);
        let mut chosen = self.chosen.clone();
        if self.matches(self.binding(action), &position) {
            return chosen;
        }
        if let Some(displaced) = self.displaced_by(action, key) {
            chosen.insert(displaced, self.position(action));
        }
        chosen.insert(action, position);
        chosen.retain(|&action, position| !self.matches(usual_binding(action), position));
        chosen
    }

    /// The other action that has a key, and would lose it to this one.
    pub fn displaced_by(&self, action: Action, key: KeyCode) -> Option<Action> {
        let alike = if Action::DRIVING.contains(&action) { Precedence::Driving } else { Precedence::Shortcuts };
        self.action_at(&position_of(key), alike).filter(|&other| other != action)
    }

    fn binding(&self, action: Action) -> Binding<'_> {
        match self.chosen.get(&action) {
            Some(position) => Binding::Position(position),
            None => usual_binding(action),
        }
    }

    fn matches(&self, binding: Binding, position: &str) -> bool {
        match binding {
            Binding::Position(bound) => bound == position,
            Binding::Letter(letter) => self.layout.letter_at(position) == Some(letter),
        }
    }

    fn position(&self, action: Action) -> String {
        match self.binding(action) {
            Binding::Position(position) => position.to_owned(),
            Binding::Letter(letter) => self.layout.position_of_letter(letter),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn keymap(keys: &[(KeyCode, char)]) -> Keymap {
        let mut keymap = Keymap::default();
        for &(key, character) in keys {
            keymap.layout.learn(key, character);
        }
        keymap
    }

    #[test]
    fn a_french_keyboard_drives_with_z_and_undoes_with_it_elsewhere() {
        let mut french = keymap(&[(KeyCode::KeyW, 'z'), (KeyCode::KeyA, 'q'), (KeyCode::KeyZ, 'w')]);
        assert_eq!(french.action_at("KeyW", Precedence::Driving), Some(Action::Up));
        assert_eq!(french.action_at("KeyW", Precedence::Shortcuts), Some(Action::Undo));
        assert_eq!(french.action_at("KeyZ", Precedence::Shortcuts), None);
        assert_eq!(french.driving_labels(), "Z Q S D");
        assert_eq!(french.label(Action::Undo), "Z");
        french.precedence = Precedence::Driving;
        assert_eq!(french.label(Action::Undo), "Ctrl+Z");
    }

    #[test]
    fn a_russian_keyboard_keeps_its_shortcuts() {
        let russian = keymap(&[(KeyCode::KeyZ, 'я'), (KeyCode::KeyW, 'ц')]);
        assert_eq!(russian.action_at("KeyZ", Precedence::Shortcuts), Some(Action::Undo));
        assert_eq!(russian.label(Action::Up), "Ц");
    }

    #[test]
    fn taking_another_actions_key_swaps_the_two() {
        let mut german = keymap(&[(KeyCode::KeyY, 'z'), (KeyCode::KeyZ, 'y')]);
        german.chosen = german.with_key(Action::Up, KeyCode::KeyY);
        assert_eq!([Action::Up, Action::Undo].map(|action| german.label(action)), ["Z", "W"]);
        assert_eq!(german.action_at("KeyY", Precedence::Shortcuts), Some(Action::Up));
        assert_eq!(german.with_key(Action::Up, KeyCode::KeyW), ChosenKeys::new());
    }
}
