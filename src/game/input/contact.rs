//! Decides what buttons and fingers mean. A finger means nothing until it is known to be alone.

use bevy_egui::egui::{PointerButton, Pos2, TouchId, TouchPhase, Vec2};

use super::Gesture;

/// A button that moves further than this, in points, is dragging and not clicking.
const CLICK_SLOP: f32 = 6.0;
/// A finger wanders more than a mouse.
const TAP_SLOP: f32 = 14.0;
/// The fingers of a pinch land within this long of each other.
const SECONDS_FOR_A_SECOND_FINGER: f32 = 0.2;
const SECONDS_TO_HOLD: f32 = 0.6;

/// What is down on the screen.
#[derive(Default)]
pub(super) struct Contact {
    fingers: Vec<TouchId>,
    held: Option<Held>,
    /// These two gather until they are taken.
    pub gestures: Vec<Gesture<Pos2>>,
    pub dragged: Vec2,
}

#[derive(Clone, Copy)]
struct Held {
    button: PointerButton,
    pressed_at: Pos2,
    last_at: Pos2,
    seconds: f32,
    has_moved: bool,
    meaning: Meaning,
}

#[derive(Clone, Copy, PartialEq)]
enum Meaning {
    /// A finger that may yet be a tap, a hold, a drag or half of a pinch.
    Unknown,
    /// A finger that has given its `Hold`.
    Resting,
    /// A finger whose `Hold` was used. It does no more.
    Spent,
    Pressed,
}

impl Contact {
    pub fn is_down(&self) -> bool {
        self.held.is_some()
    }

    pub fn is_touch(&self) -> bool {
        !self.fingers.is_empty()
    }

    /// A touch comes before the button that stands for it.
    pub fn touch(&mut self, finger: TouchId, phase: TouchPhase) {
        match phase {
            TouchPhase::Start => self.fingers.push(finger),
            TouchPhase::Move => return,
            TouchPhase::End | TouchPhase::Cancel => self.fingers.retain(|&other| other != finger),
        }
        if phase == TouchPhase::Cancel || self.fingers.len() > 1 {
            self.abandon();
        }
    }

    pub fn press(&mut self, button: PointerButton, at: Pos2) {
        if self.held.is_some() || self.fingers.len() > 1 {
            return;
        }
        let meaning = if self.is_touch() { Meaning::Unknown } else { Meaning::Pressed };
        self.held = Some(Held { button, pressed_at: at, last_at: at, seconds: 0.0, has_moved: false, meaning });
        if meaning == Meaning::Pressed && button == PointerButton::Primary {
            self.gestures.push(Gesture::Press(at));
        }
    }

    pub fn move_to(&mut self, to: Pos2) {
        let slop = if self.is_touch() { TAP_SLOP } else { CLICK_SLOP };
        let Some(held) = self.held.as_mut().filter(|held| held.has_moved || to.distance(held.pressed_at) > slop) else {
            return;
        };
        held.has_moved = true;
        let from = std::mem::replace(&mut held.last_at, to);
        if held.meaning != Meaning::Pressed {
            return;
        }
        if held.button == PointerButton::Primary {
            self.gestures.push(Gesture::Drag(to));
        }
        self.dragged += to - from;
    }

    pub fn release(&mut self, button: PointerButton, at: Pos2) {
        let Some(held) = self.held.take_if(|held| held.button == button) else { return };
        let from = held.pressed_at;
        self.gestures.extend(match (button, held.meaning, held.has_moved) {
            (PointerButton::Primary, Meaning::Pressed, true) => vec![Gesture::Release(at)],
            (PointerButton::Primary, Meaning::Pressed, false) => vec![Gesture::Click(at), Gesture::Release(at)],
            (PointerButton::Secondary, _, false) => vec![Gesture::RightClick(at)],
            (_, Meaning::Unknown, false) => vec![Gesture::Press(from), Gesture::Click(from), Gesture::Release(from)],
            (_, Meaning::Unknown | Meaning::Resting, true) => {
                self.dragged += at - from;
                vec![Gesture::Press(from), Gesture::Drag(at), Gesture::Release(at)]
            }
            _ => Vec::new(),
        });
    }

    /// Call it after a frame's events. `is_claimed` says whether a screen has made use of this contact.
    pub fn wait(&mut self, seconds: f32, is_claimed: bool) {
        let Some(held) = &mut self.held else { return };
        let waited = held.seconds;
        held.seconds += seconds;
        match held.meaning {
            Meaning::Resting if is_claimed => held.meaning = Meaning::Spent,
            Meaning::Unknown | Meaning::Resting if held.has_moved && waited > SECONDS_FOR_A_SECOND_FINGER => {
                held.meaning = Meaning::Pressed;
                self.dragged += held.last_at - held.pressed_at;
                self.gestures.extend([Gesture::Press(held.pressed_at), Gesture::Drag(held.last_at)]);
            }
            Meaning::Unknown if waited > SECONDS_TO_HOLD => {
                held.meaning = Meaning::Resting;
                self.gestures.push(Gesture::Hold(held.pressed_at));
            }
            _ => {}
        }
    }

    fn abandon(&mut self) {
        if self.held.take().is_some_and(|held| matches!(held.meaning, Meaning::Pressed | Meaning::Resting)) {
            self.gestures.push(Gesture::Abandon);
        }
    }
}
