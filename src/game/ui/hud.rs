//! The bar above a mission and the line below it.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::{self, Align, Layout, Rect, Ui};

use super::fitting::fitted;
use super::notices::offer_line;
use super::{Gui, Legend, Widgets, is_narrow, way_out};
use crate::game::app::{Action, Dialog, Screen, ShareWork, Stage};
use crate::game::input::{Device, Keys};
use crate::game::view::{Viewport, bounds_of};
use crate::picture::Ink;

/// The result card stands beside the level, or below it in a narrow window, so that the finish stays in view.
pub(crate) const RESULT_CARD_ROOM: egui::Vec2 = egui::vec2(270.0, 380.0);
const BAR_HEIGHT: f32 = 54.0;
const FOOTER_HEIGHT: f32 = 42.0;
const NARROW_FOOTER_HEIGHT: f32 = 90.0;
const STATUS_HEIGHT: f32 = 32.0;
const THUMB_HEIGHT: f32 = 42.0;
const ADVICE_SIZES: [f32; 3] = [16.0, 14.0, 12.0];
const MARGIN: f32 = 14.0;
const MOST_OF_BAR_FOR_NAME: f32 = 0.3;
/// For the button that opens the key, with its margin.
const KEY_BUTTON_ROOM: f32 = 68.0;

#[derive(SystemParam)]
pub(crate) struct Hud<'w, 's> {
    pub stage: Res<'w, Stage>,
    gui: Gui<'w, 's>,
    commands: Commands<'w, 's>,
    keys: ResMut<'w, Keys>,
    viewport: ResMut<'w, Viewport>,
    legend: ResMut<'w, Legend>,
    screen: Res<'w, State<Screen>>,
    dialog: Res<'w, State<Dialog>>,
}

impl Hud<'_, '_> {
    /// `status` fills the middle of the bar. In a narrow window it has a row of its own, and the actions go at the foot.
    pub fn bar(&mut self, actions: &[Action], status: impl FnOnce(&mut Ui)) {
        let window = self.gui.content_rect();
        let is_offered = |&action: &Action| action != Action::Hint || !self.stage.hides_par();
        let actions = &actions.iter().copied().filter(is_offered).collect::<Vec<_>>();
        if is_narrow(&self.gui) {
            return self.narrow_bar(window, actions, status);
        }
        let (top, rest) = window.split_top_bottom_at_y(BAR_HEIGHT);
        let (above, footer) = rest.split_top_bottom_at_y(window.bottom() - FOOTER_HEIGHT);
        let room = if *self.dialog.get() == Dialog::Result {
            above.with_max_x(above.right() - RESULT_CARD_ROOM.x)
        } else {
            self.legend.show_new(&self.gui, above)
        };
        self.viewport.room = bounds_of(room);
        self.gui.strip("hud", top, Layout::right_to_left(Align::Center), |ui| {
            ui.painter().rect_filled(top, 0, ui.ink(Ink::Panel));
            ui.add_space(MARGIN);
            answer_button(ui, &mut self.commands, &self.stage);
            for &action in actions.iter().rev() {
                action_button(ui, &mut self.keys, action);
            }
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                heading(ui, &mut self.commands, &self.stage, MOST_OF_BAR_FOR_NAME);
                ui.add_space(MARGIN);
                status(ui);
            });
        });
        self.gui.strip("key button", footer.with_max_x(KEY_BUTTON_ROOM), Layout::left_to_right(Align::Center), |ui| {
            ui.painter().rect_filled(ui.max_rect(), 0, ui.ink(Ink::Void));
            ui.add_space(MARGIN);
            self.legend.button(ui);
        });
    }

    fn narrow_bar(&mut self, window: Rect, actions: &[Action], status: impl FnOnce(&mut Ui)) {
        let (top, rest) = window.split_top_bottom_at_y(BAR_HEIGHT);
        let (counts, rest) = rest.split_top_bottom_at_y(rest.top() + STATUS_HEIGHT);
        let room = if *self.dialog.get() == Dialog::Result {
            // The card has the footer's place.
            offer_line(&self.gui, top);
            rest.with_max_y(window.bottom() - RESULT_CARD_ROOM.y)
        } else {
            self.legend.show_new(&self.gui, rest.with_max_y(window.bottom() - NARROW_FOOTER_HEIGHT - BAR_HEIGHT))
        };
        self.viewport.room = bounds_of(room);
        self.gui.strip("hud", top, Layout::right_to_left(Align::Center), |ui| {
            ui.painter().rect_filled(top, 0, ui.ink(Ink::Panel));
            ui.add_space(MARGIN);
            self.legend.button(ui);
            answer_button(ui, &mut self.commands, &self.stage);
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                heading(ui, &mut self.commands, &self.stage, 0.95);
            });
        });
        self.gui.strip("status", counts, Layout::left_to_right(Align::Center), |ui| {
            ui.painter().rect_filled(counts, 0, ui.ink(Ink::Panel));
            ui.add_space(MARGIN);
            status(ui);
        });
        let foot = window.with_min_y(window.bottom() - BAR_HEIGHT);
        self.gui.strip("actions", foot, Layout::left_to_right(Align::Center), |ui| {
            ui.painter().rect_filled(foot, 0, ui.ink(Ink::Panel));
            ui.spacing_mut().interact_size.y = THUMB_HEIGHT;
            ui.spacing_mut().button_padding.x = if self.keys.device == Device::Touch { 20.0 } else { 8.0 };
            ui.add_space(MARGIN);
            for &action in actions {
                action_button(ui, &mut self.keys, action);
            }
        });
    }

    /// The line below the level. `tools` go at its right end, or above it in a narrow window.
    pub fn footer(&self, text: &str, tools: impl FnOnce(&mut Ui)) {
        let window = self.gui.content_rect();
        if !is_narrow(&self.gui) {
            let bottom = window.with_min_y(window.bottom() - FOOTER_HEIGHT).with_min_x(KEY_BUTTON_ROOM);
            self.gui.strip("footer", bottom, Layout::right_to_left(Align::Center), |ui| {
                ui.painter().rect_filled(bottom, 0, ui.ink(Ink::Void));
                ui.add_space(MARGIN);
                tools(ui);
                advice(ui, text, ui.available_rect_before_wrap());
            });
        } else if *self.dialog.get() != Dialog::Result {
            let band = window.with_max_y(window.bottom() - BAR_HEIGHT);
            let band = band.with_min_y(band.bottom() - NARROW_FOOTER_HEIGHT);
            self.gui.strip("footer", band, Layout::right_to_left(Align::Min), |ui| {
                ui.painter().rect_filled(band, 0, ui.ink(Ink::Void));
                ui.add_space(MARGIN);
                tools(ui);
                advice(ui, text, band.with_min_y(band.top() + STATUS_HEIGHT));
            });
        }
    }

    pub fn context(&self) -> &egui::Context {
        &self.gui
    }

    /// How near to a thing the pointer must be, in the level's units.
    pub fn reach(&self) -> f64 {
        self.viewport.reach()
    }

    pub fn device(&self) -> Device {
        self.keys.device
    }

    /// The level's own line if it is played as its own mission, or else the usual advice for this one.
    pub fn brief(&self, advice: &str) -> String {
        let brief = &self.stage.arena.level.plan().brief;
        if brief.is_empty() || *self.screen.get() != self.stage.own_screen() {
            self.keys.device.advice(advice)
        } else if self.stage.origin.is_made_by_the_game() {
            self.keys.device.advice(brief)
        } else {
            brief.clone()
        }
    }
}

fn heading(ui: &mut Ui, commands: &mut Commands, stage: &Stage, share_for_name: f32) {
    ui.add_space(MARGIN);
    way_out(ui, commands, stage);
    ui.scope(|ui| {
        ui.set_max_width(share_for_name * ui.available_width());
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
        ui.title(stage.arena.level.name(), 19.0, Ink::Text);
    });
}

fn answer_button(ui: &mut Ui, commands: &mut Commands, stage: &Stage) {
    if stage.takes_unfinished_answers() && ui.main_button("Copy answer").clicked() {
        commands.write_message(ShareWork);
    }
}

fn action_button(ui: &mut Ui, keys: &mut Keys, action: Action) {
    let button = match keys.label(action) {
        Some(key) => ui.button((action.title(), egui::RichText::new(key).size(12.0).weak())),
        None => ui.button(action.title()),
    };
    if button.clicked() {
        keys.ask_for(action);
    }
}

/// In the largest type with which it all fits. A notice takes its place for a while.
fn advice(ui: &Ui, text: &str, room: Rect) {
    offer_line(ui.ctx(), room);
    let colour = ui.ink(Ink::Muted);
    let width = (room.width() - 2.0 * MARGIN).max(1.0);
    let galley = fitted(ui.painter(), text, colour, &ADVICE_SIZES, egui::vec2(width, room.height()));
    let corner = (room.center() - galley.size() / 2.0).max(room.min);
    ui.painter_at(room).galley(corner, galley, colour);
}
