//! The bar above a mission and the line below it.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::{self, Align, Layout, Ui};

use super::{Gui, Widgets, way_out};
use crate::game::app::{Action, Dialog, Screen, Stage};
use crate::game::input::Keys;
use crate::game::view::{Viewport, bounds_of};
use crate::missions::origin::Origin;
use crate::picture::Ink;

/// The result card stands beside the level, so that the finish stays in view.
pub(crate) const RESULT_CARD_ROOM: f32 = 270.0;
const BAR_HEIGHT: f32 = 54.0;
const FOOTER_HEIGHT: f32 = 42.0;
const MARGIN: f32 = 14.0;
const MOST_OF_BAR_FOR_NAME: f32 = 0.3;

#[derive(SystemParam)]
pub(crate) struct Hud<'w, 's> {
    pub stage: Res<'w, Stage>,
    gui: Gui<'w, 's>,
    commands: Commands<'w, 's>,
    keys: ResMut<'w, Keys>,
    viewport: ResMut<'w, Viewport>,
    screen: Res<'w, State<Screen>>,
    dialog: Res<'w, State<Dialog>>,
}

impl Hud<'_, '_> {
    /// `status` fills the middle of the bar.
    pub fn bar(&mut self, actions: &[Action], status: impl FnOnce(&mut Ui)) {
        let window = self.gui.content_rect();
        let (top, rest) = window.split_top_bottom_at_y(BAR_HEIGHT);
        let mut room = rest.with_max_y(window.bottom() - FOOTER_HEIGHT);
        if *self.dialog.get() == Dialog::Result {
            room.max.x -= RESULT_CARD_ROOM;
        }
        self.viewport.room = bounds_of(room);

        self.gui.strip("hud", top, Layout::right_to_left(Align::Center), |ui| {
            ui.painter().rect_filled(top, 0, ui.ink(Ink::Panel));
            ui.add_space(MARGIN);
            for &action in actions.iter().rev() {
                let button = match self.keys.label(action) {
                    Some(key) => ui.button((action.title(), egui::RichText::new(key).size(12.0).weak())),
                    None => ui.button(action.title()),
                };
                if button.clicked() {
                    self.keys.ask_for(action);
                }
            }
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ui.add_space(MARGIN);
                way_out(ui, &mut self.commands, &self.stage);
                ui.scope(|ui| {
                    ui.set_max_width(MOST_OF_BAR_FOR_NAME * ui.available_width());
                    ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
                    ui.title(self.stage.arena.level.name(), 19.0, Ink::Text);
                });
                ui.add_space(MARGIN);
                status(ui);
            });
        });
    }

    /// The line below the level. `tools` go at its right end.
    pub fn footer(&self, text: &str, tools: impl FnOnce(&mut Ui)) {
        let window = self.gui.content_rect();
        let bottom = window.with_min_y(window.bottom() - FOOTER_HEIGHT);
        self.gui.strip("footer", bottom, Layout::right_to_left(Align::Center), |ui| {
            ui.painter().rect_filled(bottom, 0, ui.ink(Ink::Void));
            ui.add_space(MARGIN);
            tools(ui);
            let line = egui::Label::new(egui::RichText::new(text).size(16.0).weak()).truncate();
            ui.centered_and_justified(|ui| ui.add(line));
        });
    }

    /// The level's own line if it is played as its own mission, or else the usual advice for this one.
    pub fn brief(&self, advice: &str) -> String {
        let brief = &self.stage.arena.level.plan().brief;
        if brief.is_empty() || *self.screen.get() != self.stage.own_screen() {
            self.keys.device.advice(advice)
        } else if matches!(self.stage.origin, Origin::BuiltIn(_)) {
            self.keys.device.advice(brief)
        } else {
            brief.clone()
        }
    }
}
