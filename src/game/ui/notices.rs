//! Shows notices for a few seconds, where they cover no floor: in place of a mission's advice, or over a panel.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, Align2, Rect};

use super::Gui;
use super::gui::caption_layer;
use crate::game::app::{GuiStep, Notice, Tone};
use crate::game::view::{Viewport, rect_of};
use crate::picture::Ink;

const SECONDS_TO_NOTICE: f32 = 2.0;
const SECONDS_TO_READ_A_LETTER: f32 = 0.07;
const MOST_NOTICES: usize = 3;
const TEXT_SIZES: [f32; 3] = [16.0, 14.0, 12.0];
const PADDING: egui::Vec2 = egui::vec2(12.0, 3.0);
const GAP: f32 = 6.0;
/// A panel beside the level has room for notices from this width on.
const LEAST_WIDTH: f32 = 200.0;
const MOST_WIDTH: f32 = 680.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, show.in_set(GuiStep::Dialogs));
}

struct ShownNotice {
    notice: Notice,
    until: f32,
}

fn line_id() -> egui::Id {
    "line for notices".into()
}

/// For this frame, notices may cover this line.
pub(super) fn offer_line(context: &egui::Context, line: Rect) {
    context.data_mut(|data| data.insert_temp(line_id(), Some(line)));
}

fn show(
    gui: Gui,
    viewport: Res<Viewport>,
    time: Res<Time<Real>>,
    mut notices: MessageReader<Notice>,
    mut showing: Local<Vec<ShownNotice>>,
) {
    let now = time.elapsed_secs();
    for notice in notices.read() {
        showing.retain(|shown| shown.notice != *notice);
        let until = now + SECONDS_TO_NOTICE + SECONDS_TO_READ_A_LETTER * notice.text.len() as f32;
        showing.push(ShownNotice { notice: notice.clone(), until });
    }
    showing.retain(|shown| shown.until > now);
    let newest: Vec<&Notice> = showing.iter().rev().take(MOST_NOTICES).map(|shown| &shown.notice).collect();
    let line = gui.data_mut(|data| data.remove_temp::<Option<Rect>>(line_id())).flatten();
    match line {
        _ if newest.is_empty() => {}
        Some(line) => show_on_line(&gui, &newest, line),
        None => stack(&gui, &newest, column_beside(rect_of(viewport.room), gui.content_rect())),
    }
}

fn ink_of(notice: &Notice) -> Ink {
    match notice.tone {
        Tone::News => Ink::Text,
        Tone::Trouble => Ink::Alert,
    }
}

/// As many as fit, in the largest type. One that is too long by itself runs over the line, since it must be read.
fn show_on_line(gui: &Gui, notices: &[&Notice], line: Rect) {
    let painter = gui.layer_painter(caption_layer());
    let laid_out = |count: usize, size: f32| {
        let mut job = egui::text::LayoutJob::default();
        job.wrap.max_width = line.width() - 2.0 * (PADDING.x + GAP);
        for notice in &notices[..count] {
            let format = egui::TextFormat::simple(egui::FontId::proportional(size), gui.colour(ink_of(notice)));
            if !job.is_empty() {
                job.append("  ·  ", 0.0, format.clone());
            }
            job.append(&notice.text, 0.0, format);
        }
        painter.layout_job(job)
    };
    let mut choices = (1..=notices.len()).rev().flat_map(|count| TEXT_SIZES.map(|size| laid_out(count, size)));
    let fitting = choices.find(|galley| galley.size().y + 2.0 * PADDING.y <= line.height());
    let galley = fitting.unwrap_or_else(|| laid_out(1, TEXT_SIZES[TEXT_SIZES.len() - 1]));
    let card = line.shrink2(egui::vec2(GAP, PADDING.y));
    let card = card.with_min_y(card.top().min(card.bottom() - galley.size().y));
    let card = card.translate(egui::vec2(0.0, (-card.top()).max(0.0)));
    painter.rect_filled(card, 8, gui.colour(Ink::Raised));
    painter.galley(card.center() - galley.size() / 2.0, galley, gui.colour(Ink::Text));
}

/// The panel at one side of the room. Without one it is the whole window, whose foot is a panel if any part is.
fn column_beside(room: Rect, window: Rect) -> Rect {
    let sides = [window.with_min_x(room.right()), window.with_max_x(room.left())];
    sides.into_iter().find(|side| side.width() >= LEAST_WIDTH).unwrap_or(window)
}

/// Upwards from the column's foot.
fn stack(gui: &Gui, notices: &[&Notice], column: Rect) {
    let width = (column.width() - 2.0 * GAP).clamp(LEAST_WIDTH, MOST_WIDTH);
    let mut at = column.center_bottom();
    for notice in notices {
        at.y -= GAP;
        at.y = gui.caption(&notice.text, ink_of(notice), at, Align2::CENTER_BOTTOM, width).top();
    }
}
