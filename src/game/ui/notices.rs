//! Short messages that show for a while.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use super::{Gui, pos_of};
use crate::game::Draw;
use crate::game::camera::Viewport;
use crate::picture::Ink;

pub(super) fn plugin(app: &mut App) {
    app.add_message::<Notice>().add_systems(EguiPrimaryContextPass, show.in_set(Draw::Dialogs));
}

#[derive(Message, Clone, PartialEq)]
pub(in crate::game) struct Notice {
    pub text: String,
    ink: Ink,
}

impl Notice {
    pub fn news(text: impl ToString) -> Self {
        Self { text: text.to_string(), ink: Ink::Text }
    }

    /// Something that a reader left out of a file, or assumed.
    pub fn note(text: &str) -> Self {
        Self::news(format!("Note: {text}."))
    }

    pub fn trouble(text: impl ToString) -> Self {
        Self { text: text.to_string(), ink: Ink::Alert }
    }
}

struct Showing {
    notice: Notice,
    until: f32,
}

fn show(
    gui: Gui,
    viewport: Res<Viewport>,
    time: Res<Time<Real>>,
    mut notices: MessageReader<Notice>,
    mut showing: Local<Vec<Showing>>,
) {
    let now = time.elapsed_secs();
    for notice in notices.read() {
        showing.retain(|shown| shown.notice != *notice);
        let time_to_read = 2.0 + 0.07 * notice.text.len() as f32;
        showing.push(Showing { notice: notice.clone(), until: now + time_to_read });
    }
    showing.retain(|shown| shown.until > now);
    let mut at = egui::pos2(pos_of(viewport.room.centre()).x, 76.0);
    let width = (viewport.room.size().x as f32 - 24.0).clamp(200.0, 680.0);
    for Showing { notice, .. } in showing.iter().rev().take(3) {
        at.y = gui.caption(&notice.text, notice.ink, at, egui::Align2::CENTER_TOP, width).bottom() + 6.0;
    }
}
