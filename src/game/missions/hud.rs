//! The bar above a mission and the line below it.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::{self, Align, Layout, Rect, Sense, Ui, vec2};

use super::result;
use crate::game::camera::Viewport;
use crate::game::keys::Keys;
use crate::game::menus::menu_button;
use crate::game::saves::Saves;
use crate::game::screen::Dialog;
use crate::game::stage::Stage;
use crate::game::ui::{Gui, Widgets, bounds_of};
use crate::picture::Ink;
use crate::storage::Action;

const FOOTER: f32 = 42.0;

#[derive(SystemParam)]
pub(in crate::game) struct Hud<'w, 's> {
    pub gui: Gui<'w, 's>,
    pub stage: Res<'w, Stage>,
    pub saves: Res<'w, Saves>,
    commands: Commands<'w, 's>,
    keys: ResMut<'w, Keys>,
    viewport: ResMut<'w, Viewport>,
    dialog: Res<'w, State<Dialog>>,
}

impl Hud<'_, '_> {
    /// `status` fills the middle of the bar.
    pub fn show(&mut self, actions: &[Action], status: impl FnOnce(&mut Ui)) {
        let (window, level) = (self.gui.content_rect(), &self.stage.arena.level);
        let (top, rest) = window.split_top_bottom_at_y(54.0);
        let mut room = rest.with_max_y(window.bottom() - FOOTER);
        if *self.dialog.get() == Dialog::Result {
            room.max.x -= result::ROOM;
        }
        self.viewport.room = bounds_of(room);

        self.gui.strip("hud", top, Layout::right_to_left(Align::Center), |ui| {
            ui.painter().rect_filled(top, 0, ui.ink(Ink::Panel));
            ui.add_space(14.0);
            for &action in actions.iter().rev() {
                let key = egui::RichText::new(self.saves.settings.record.key_cap(action)).size(12.0).weak();
                if ui.button((format!("{action:?}"), key)).clicked() {
                    self.keys.ask_for(action);
                }
            }
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ui.add_space(14.0);
                menu_button(ui, &mut self.commands);
                ui.scope(|ui| {
                    ui.set_max_width(0.3 * ui.available_width());
                    ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
                    ui.title(level.name(), 19.0, Ink::Text);
                });
                ui.add_space(14.0);
                status(ui);
            });
        });
    }

    /// The line below the level. `tools` go at its right end.
    pub fn footer(&self, text: &str, tools: impl FnOnce(&mut Ui)) {
        let bottom = self.gui.content_rect().with_min_y(self.gui.content_rect().bottom() - FOOTER);
        self.gui.strip("footer", bottom, Layout::right_to_left(Align::Center), |ui| {
            ui.painter().rect_filled(bottom, 0, ui.ink(Ink::Void));
            ui.add_space(14.0);
            tools(ui);
            ui.centered_and_justified(|ui| {
                ui.add(egui::Label::new(egui::RichText::new(text).size(16.0).weak()).truncate())
            });
        });
    }

    /// The level's own line, or else the usual advice for its kind.
    pub fn brief<'a>(&'a self, advice: &'a str) -> &'a str {
        let brief = &self.stage.arena.level.plan().brief;
        if brief.is_empty() { advice } else { brief }
    }
}

/// A bar that is filled from 0 to 1.
pub(in crate::game) fn gauge(ui: &mut Ui, share: f32, ink: Ink) -> Rect {
    let (rect, _) = ui.allocate_exact_size(vec2(110.0, 10.0), Sense::hover());
    ui.painter().rect_filled(rect, 5, ui.ink(Ink::Raised));
    if share > 0.0 {
        ui.painter().rect_filled(rect.split_left_right_at_fraction(share.clamp(0.03, 1.0)).0, 5, ui.ink(ink));
    }
    rect
}
