//! egui's context, and where panels go in it.

use std::ops::Deref;

use bevy::ecs::system::SystemParam;
use bevy::prelude::{Res, Single, With};
use bevy_egui::egui::{self, Align2, Area, Frame, Margin, Order, Rect, Ui, vec2};
use bevy_egui::{EguiContext, PrimaryEguiContext};

use crate::game::app::Screen;
use crate::game::view::{Look, bounds_of, colour};
use crate::picture::Ink;
use crate::plane::Bounds;

/// Between a floating card and the window's edge.
const GAP: f32 = 14.0;
/// A narrow window has buttons along its foot.
const GAP_FOR_A_BAR: f32 = 62.0;
/// Only an upright window is ever narrower than this.
const LEAST_WIDE_WIDTH: f32 = 959.0;
/// What a card's padding and the gaps beside it take.
const CARD_MARGINS: f32 = 56.0;
const SHARE_FOR_A_LOW_PANEL: f32 = 0.42;

/// Whether there is too little width for panels to stand side by side.
pub(crate) fn is_narrow(context: &egui::Context) -> bool {
    context.content_rect().width() < LEAST_WIDE_WIDTH
}

pub(super) fn caption_layer() -> egui::LayerId {
    egui::LayerId::new(Order::Tooltip, "captions".into())
}

#[derive(SystemParam)]
pub(crate) struct Gui<'w, 's> {
    context: Single<'w, 's, &'static EguiContext, With<PrimaryEguiContext>>,
    look: Res<'w, Look>,
}

impl Deref for Gui<'_, '_> {
    type Target = egui::Context;

    fn deref(&self) -> &egui::Context {
        self.context.get()
    }
}

impl Gui<'_, '_> {
    pub fn colour(&self, ink: Ink) -> egui::Color32 {
        colour(ink, self.look.theme)
    }

    /// Lays widgets out in a rectangle, with nothing behind them.
    pub fn strip(&self, id: &str, rect: Rect, layout: egui::Layout, fill: impl FnOnce(&mut Ui)) {
        Area::new(id.to_owned().into())
            .fixed_pos(rect.min)
            .sense(egui::Sense::CLICK)
            .fade_in(false)
            .constrain(false)
            .show(self, |ui| {
                ui.expand_to_include_rect(rect);
                fill(&mut ui.new_child(egui::UiBuilder::new().max_rect(rect).layout(layout)));
            });
    }

    /// A panel that fills a rectangle, and scrolls if it must.
    pub fn pane(&self, id: &str, rect: Rect, fill: impl FnOnce(&mut Ui)) {
        self.strip(id, rect, egui::Layout::default(), |ui| {
            ui.painter().rect_filled(rect, 0.0, self.colour(Ink::Panel));
            egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                Frame::NONE.inner_margin(Margin::symmetric(16, 12)).show(ui, fill);
            });
        });
    }

    /// Docks a panel on the right, or at the foot of a narrow window, and returns the room that is left.
    pub fn side_panel(&self, id: &str, width: f32, fill: impl FnOnce(&mut Ui)) -> Bounds {
        let window = self.content_rect();
        let (room, panel) = if is_narrow(self) {
            window.split_top_bottom_at_fraction(1.0 - SHARE_FOR_A_LOW_PANEL)
        } else {
            window.split_left_right_at_x(window.right() - width)
        };
        self.pane(id, panel, fill);
        bounds_of(room)
    }

    /// Sits at an edge or in the middle of the window, at the size of its content.
    pub fn floating_card(&self, id: &str, anchor: Align2, fill: impl FnOnce(&mut Ui)) {
        let gaps = vec2(GAP, if is_narrow(self) { GAP_FOR_A_BAR } else { GAP });
        let area = Area::new(id.to_owned().into())
            .anchor(anchor, -gaps * anchor.to_sign())
            // Panels come to the front when they are clicked.
            .order(Order::Foreground)
            .sense(egui::Sense::CLICK)
            .fade_in(false);
        area.show(self, |ui| self.card().show(ui, fill));
    }

    /// A spinner in the middle of the window. Tells whether it was cancelled.
    pub fn waiting_card(&self, id: &str, screen: Screen) -> bool {
        let mut is_cancelled = false;
        self.floating_card(id, Align2::CENTER_CENTER, |ui| {
            ui.horizontal(|ui| {
                ui.add(egui::Spinner::new().size(36.0));
                // With no screen behind it, there is nothing to go back to.
                is_cancelled = screen != Screen::Loading && ui.button("Cancel").clicked();
            });
        });
        is_cancelled
    }

    /// Dims the screen and takes every click.
    pub fn dialog(&self, id: &str, width: f32, fill: impl FnOnce(&mut Ui)) {
        let modal = egui::Modal::new(id.to_owned().into()).frame(self.card());
        modal.backdrop_color(self.colour(Ink::Void).gamma_multiply(0.85)).show(self, |ui| {
            ui.set_width(width.min(self.content_rect().width() - CARD_MARGINS).max(0.0));
            let most_height = self.content_rect().height() - 64.0;
            egui::ScrollArea::vertical().min_scrolled_height(most_height).max_height(most_height).show(ui, fill);
        });
    }

    /// A line of text over the level that lets clicks through.
    pub fn caption(&self, text: &str, ink: Ink, at: egui::Pos2, anchor: Align2, width: f32) -> Rect {
        let padding = vec2(14.0, 8.0);
        let painter = self.layer_painter(caption_layer());
        let galley = painter.layout(text.into(), egui::FontId::proportional(16.0), self.colour(ink), width - 32.0);
        let rect = anchor.anchor_size(at, galley.size() + 2.0 * padding);
        painter.rect_filled(rect, 10.0, self.colour(Ink::Raised));
        painter.galley(rect.min + padding, galley, self.colour(ink));
        rect
    }

    fn card(&self) -> Frame {
        Frame::NONE
            .fill(self.colour(Ink::Panel))
            .stroke((1.0, self.colour(Ink::Raised)))
            .corner_radius(14)
            .inner_margin(20)
    }
}
