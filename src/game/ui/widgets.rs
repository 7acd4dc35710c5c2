//! Small pieces that every panel uses.

use bevy_egui::egui::{self, Align, Color32, Layout, Response, RichText, Ui};

use super::theme::{bold, colour};
use super::{Canvas, pixel_of};
use crate::picture::{Ink, Lens, Theme};

pub(in crate::game) trait Widgets {
    fn theme(&self) -> Theme;
    fn ink(&self, ink: Ink) -> Color32 {
        colour(ink, self.theme())
    }
    fn title(&mut self, text: impl Into<String>, size: f32, ink: Ink) -> Response;
    fn section(&mut self, name: &str);
    /// A name on the left and its value on the right.
    fn figure(&mut self, name: &str, value: impl Into<String>);
    /// The button that a player most likely wants.
    fn main_button(&mut self, text: &str) -> Response;
    /// Draws in pixels, with y up from the rectangle's bottom left.
    fn canvas_in(&self, rect: egui::Rect) -> Canvas;
    /// A column of wide buttons.
    fn menu(&mut self, fill: impl FnOnce(&mut Ui));
}

impl Widgets for Ui {
    fn theme(&self) -> Theme {
        if self.visuals().dark_mode { Theme::Night } else { Theme::Paper }
    }

    fn title(&mut self, text: impl Into<String>, size: f32, ink: Ink) -> Response {
        self.label(RichText::new(text).font(bold(size)).color(self.ink(ink)))
    }

    fn section(&mut self, name: &str) {
        self.add_space(7.0);
        self.label(RichText::new(name.to_uppercase()).font(bold(11.5)).extra_letter_spacing(1.0).weak());
    }

    fn figure(&mut self, name: &str, value: impl Into<String>) {
        let size = egui::vec2(self.available_width(), 16.0);
        self.allocate_ui_with_layout(size, Layout::left_to_right(Align::Center), |ui| {
            ui.label(RichText::new(name).size(14.0).weak());
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| ui.label(RichText::new(value).size(14.0)));
        });
    }

    fn canvas_in(&self, rect: egui::Rect) -> Canvas {
        Canvas {
            painter: self.painter().clone(),
            lens: Lens::upright(pixel_of(rect.left_bottom())),
            theme: self.theme(),
        }
    }

    fn menu(&mut self, fill: impl FnOnce(&mut Ui)) {
        self.vertical_centered_justified(|ui| {
            ui.style_mut().text_styles.insert(egui::TextStyle::Button, egui::FontId::proportional(17.0));
            ui.style_mut().override_text_style = Some(egui::TextStyle::Button);
            ui.spacing_mut().button_padding.y = 8.0;
            fill(ui);
        });
    }

    fn main_button(&mut self, text: &str) -> Response {
        let size = egui::TextStyle::Button.resolve(self.style()).size;
        let text = RichText::new(text).font(bold(size)).color(self.ink(Ink::OnLight));
        self.add(egui::Button::new(text).fill(self.ink(Ink::Light)))
    }
}
