//! What the player is playing with, and the words for it.

use crate::game::app::Action;
use crate::game::platform::starts_with_touch;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Device {
    Mouse,
    Touch,
    Keyboard,
    Gamepad,
}

/// The ways in which advice for a mouse says how to remove something.
const REMOVALS: [&str; 2] = ["right-click", "Right-click"];
/// After these, a button is pressed on no particular thing.
const PLACELESS: [&str; 3] = [" to ", " here", " anywhere"];

/// As it is printed on the commonest pad.
pub(super) fn gamepad_label(action: Action) -> Option<&'static str> {
    match action {
        Action::Undo => Some("X"),
        Action::Hint => Some("Y"),
        Action::Restart => Some("LB"),
        Action::Redo => Some("RB"),
        Action::Fit => Some("R3"),
        Action::Up | Action::Left | Action::Down | Action::Right | Action::Test => None,
    }
}

impl Default for Device {
    fn default() -> Self {
        if starts_with_touch() { Self::Touch } else { Self::Mouse }
    }
}

impl Device {
    /// How near it must point to take hold of something, in points.
    pub(super) fn reach(self) -> f64 {
        if self == Self::Touch { 24.0 } else { 12.0 }
    }

    /// Advice that was written for a mouse, as it reads for this device. It is not for users' text.
    pub fn advice(self, for_mouse: &str) -> String {
        let [click, right_click] = match self {
            Self::Mouse => return for_mouse.to_owned(),
            Self::Touch => ["tap", "hold"],
            Self::Keyboard => ["press Space", "press Delete"],
            Self::Gamepad => ["press A", "press B"],
        };
        let mut advice = for_mouse.to_owned();
        for removal in REMOVALS {
            advice = self.with_verb(&advice, removal, right_click);
        }
        self.with_verb(&self.with_verb(&advice, "click", click), "Click", click)
    }

    fn with_verb(self, advice: &str, old: &str, new: &str) -> String {
        let mut parts = advice.split(old);
        let mut reworded = parts.next().unwrap_or_default().to_owned();
        let (initial, rest) = new.split_at(1);
        for after in parts {
            reworded +=
                &if old.starts_with(char::is_uppercase) { initial.to_uppercase() + rest } else { new.to_owned() };
            let has_object = after.starts_with(' ') && !PLACELESS.iter().any(|word| after.starts_with(word));
            if has_object && self != Self::Touch {
                reworded += " on";
            }
            reworded += after;
        }
        reworded
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn advice_names_the_device() {
        let advice = "Click a wall, or click to dash. Right-click to delete.";
        assert_eq!(Device::Mouse.advice(advice), advice);
        assert_eq!(Device::Touch.advice(advice), "Tap a wall, or tap to dash. Hold to delete.");
        assert_eq!(Device::Gamepad.advice(advice), "Press A on a wall, or press A to dash. Press B to delete.");
    }
}
