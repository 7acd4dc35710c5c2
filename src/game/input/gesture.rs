//! What the player does on the level, with any device.

use bevy::prelude::Message;
use bevy_egui::egui::Pos2;

use crate::geometry::Point;

/// Places are in the level's units. A pinch gives none of these, nor does a touch that may yet become one.
#[derive(Message, Clone, Copy, Debug, PartialEq)]
pub(crate) enum Gesture<P: Send + Sync + 'static = Point> {
    /// Either `Release` or `Abandon` ends it.
    Press(P),
    Drag(P),
    /// The button came up without a drag. `Release` follows.
    Click(P),
    Release(P),
    /// The system or a second finger has taken the touch. Whatever it began is to be taken back.
    Abandon,
    RightClick(P),
    /// A finger has rested, with no `Press`. If a screen claims the pointer, the finger does no more.
    Hold(P),
}

impl Gesture<Pos2> {
    pub(super) fn on_level(self, place: impl Fn(Pos2) -> Point) -> Gesture {
        match self {
            Self::Press(at) => Gesture::Press(place(at)),
            Self::Drag(at) => Gesture::Drag(place(at)),
            Self::Click(at) => Gesture::Click(place(at)),
            Self::Release(at) => Gesture::Release(place(at)),
            Self::Abandon => Gesture::Abandon,
            Self::RightClick(at) => Gesture::RightClick(place(at)),
            Self::Hold(at) => Gesture::Hold(place(at)),
        }
    }
}
