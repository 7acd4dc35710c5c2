//! What can show over any screen: the file picker, the loading spinner and the button that fits the level.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use super::Gui;
use crate::game::app::{Action, GuiStep, Loading, Screen};
use crate::game::input::{Device, Keys};
use crate::game::platform::picker::{Picked, Picker};
use crate::game::view::{Viewport, pos_of};

const FIT_BUTTON_SIZE: egui::Vec2 = egui::vec2(56.0, 40.0);
/// Most levels are ready sooner, and a spinner would only flash.
const SECONDS_BEFORE_SPINNER: f64 = 0.25;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, (show_picker, show_spinner, show_fit).in_set(GuiStep::Dialogs));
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
    let is_slow = loading.is_running() && loading.seconds_so_far(&time) > SECONDS_BEFORE_SPINNER;
    if is_slow && gui.waiting_card("loading", *screen.get()) {
        loading.cancel();
    }
}

/// The other devices have a key for it.
fn show_fit(gui: Gui, viewport: Res<Viewport>, screen: Res<State<Screen>>, mut keys: ResMut<Keys>) {
    if keys.device == Device::Touch && screen.shows_a_floor() && !viewport.is_fitted() {
        let rect = egui::Rect::from_min_size(pos_of(viewport.room.min) + egui::vec2(12.0, 12.0), FIT_BUTTON_SIZE);
        gui.strip("fit", rect, egui::Layout::centered_and_justified(egui::Direction::TopDown), |ui| {
            if ui.button(Action::Fit.title()).clicked() {
                keys.ask_for(Action::Fit);
            }
        });
    }
}
