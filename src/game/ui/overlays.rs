//! What can show over any screen: notices, the file picker and the loading spinner.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use super::Gui;
use crate::game::app::{Action, GuiStep, Loading, Notice, Screen, Tone};
use crate::game::input::{Device, Keys};
use crate::game::platform::picker::{Picked, Picker};
use crate::game::view::{Viewport, pos_of};
use crate::picture::Ink;

const SECONDS_TO_NOTICE: f32 = 2.0;
const SECONDS_TO_READ_A_LETTER: f32 = 0.07;
const FIT_BUTTON_SIZE: egui::Vec2 = egui::vec2(56.0, 40.0);
const MOST_NOTICES: usize = 3;
/// Just below a mission's bar.
const NOTICES_TOP: f32 = 76.0;
/// Most levels are ready sooner, and a spinner would only flash.
const SECONDS_BEFORE_SPINNER: f64 = 0.25;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        EguiPrimaryContextPass,
        (show_notices, show_picker, show_spinner, show_fit).in_set(GuiStep::Dialogs),
    );
}

struct ShownNotice {
    notice: Notice,
    until: f32,
}

fn show_notices(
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
    let mut at = egui::pos2(pos_of(viewport.room.centre()).x, NOTICES_TOP);
    let width = (viewport.room.size().x as f32 - 24.0).clamp(200.0, 680.0);
    for ShownNotice { notice, .. } in showing.iter().rev().take(MOST_NOTICES) {
        let ink = match notice.tone {
            Tone::News => Ink::Text,
            Tone::Trouble => Ink::Alert,
        };
        let drawn = gui.caption(&notice.text, ink, at, egui::Align2::CENTER_TOP, width);
        at.y = drawn.bottom() + 6.0;
    }
}

fn show_picker(gui: Gui, mut picker: ResMut<Picker>, mut keys: ResMut<Keys>, mut picks: MessageWriter<Picked>) {
    if picker.is_open() {
        keys.is_taken = true;
    }
    if let Some(picked) = picker.show(&gui) {
        picks.write(picked);
    }
}

fn show_spinner(gui: Gui, mut loading: ResMut<Loading>, screen: Res<State<Screen>>, time: Res<Time<Real>>) {
    if loading.is_running() && loading.seconds_so_far(&time) > SECONDS_BEFORE_SPINNER {
        gui.floating_card("loading", egui::Align2::CENTER_CENTER, |ui| {
            ui.horizontal(|ui| {
                ui.add(egui::Spinner::new().size(36.0));
                // With no screen behind it, there is nothing to go back to.
                if *screen.get() != Screen::Loading && ui.button("Cancel").clicked() {
                    loading.cancel();
                }
            });
        });
    }
}

/// The other devices have a key for it.
fn show_fit(gui: Gui, viewport: Res<Viewport>, screen: Res<State<Screen>>, mut keys: ResMut<Keys>) {
    let shows_level = screen.plays() || *screen.get() == Screen::Editor;
    if keys.device == Device::Touch && shows_level && !viewport.is_fitted() {
        let rect = egui::Rect::from_min_size(pos_of(viewport.room.min) + egui::vec2(12.0, 12.0), FIT_BUTTON_SIZE);
        gui.strip("fit", rect, egui::Layout::centered_and_justified(egui::Direction::TopDown), |ui| {
            if ui.button(Action::Fit.title()).clicked() {
                keys.ask_for(Action::Fit);
            }
        });
    }
}
