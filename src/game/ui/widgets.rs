//! Small pieces that every panel uses.

use bevy::prelude::{Commands, CommandsStatesExt};
use bevy_egui::egui::{self, Align, Align2, Color32, Layout, Pos2, Rect, Response, RichText, Ui};

use super::is_narrow;
use crate::game::app::{Dialog, Screen, Stage, go_to};
use crate::game::view::{MarkPainter, bold, colour, pixel_of};
use crate::geometry::Point;
use crate::missions::Stars;
use crate::picture::{Fill, Ink, Lens, Mark, Theme};
use crate::plane::angles::direction;

const MOST_SHARE_UNTIL_DONE: f32 = 0.9;
/// A gauge with less than this share filled would look empty.
const LEAST_VISIBLE_SHARE: f32 = 0.03;
/// As shares of an earned star's radius.
const STAR_WAIST: f64 = 0.48;
const UNEARNED_STAR: f64 = 0.62;

pub(crate) trait Widgets {
    fn theme(&self) -> Theme;
    fn ink(&self, ink: Ink) -> Color32 {
        colour(ink, self.theme())
    }

    fn title(&mut self, text: impl Into<String>, size: f32, ink: Ink) -> Response;
    fn section(&mut self, name: &str);
    /// A name on the left and its value on the right.
    fn reading(&mut self, name: &str, value: impl Into<String>);
    /// The button that a player most likely wants.
    fn main_button(&mut self, text: &str) -> Response;
    /// A column of wide buttons.
    fn menu(&mut self, fill: impl FnOnce(&mut Ui));
    /// A bar that is filled from 0 to 1.
    fn gauge(&mut self, share: f32, ink: Ink) -> Rect;
    fn percent_lit(&mut self, percent: f64);
    /// A gauge that is plainly short of full until all is done.
    fn progress(&mut self, share: f64);
    /// A row of three stars, each `size` points across. Those not earned are small, hollow and grey.
    fn stars(&mut self, earned: Option<Stars>, size: f32) -> Response;
    /// The same row at a place of the caller's choosing. Returns what it covers.
    fn paint_stars(&self, earned: Option<Stars>, size: f32, at: Pos2, anchor: Align2) -> Rect;
    fn paint_marks(&self, marks: &[Mark], lens: Lens);
    /// For marks that are laid out in pixels, with y up from the rectangle's bottom left.
    fn paint_marks_in(&self, marks: &[Mark], rect: Rect) {
        self.paint_marks(marks, Lens::upright(pixel_of(rect.left_bottom())));
    }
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

    fn reading(&mut self, name: &str, value: impl Into<String>) {
        let size = egui::vec2(self.available_width(), 16.0);
        self.allocate_ui_with_layout(size, Layout::left_to_right(Align::Center), |ui| {
            ui.label(RichText::new(name).size(14.0).weak());
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| ui.label(RichText::new(value).size(14.0)));
        });
    }

    fn main_button(&mut self, text: &str) -> Response {
        let size = egui::TextStyle::Button.resolve(self.style()).size;
        let text = RichText::new(text).font(bold(size)).color(self.ink(Ink::OnLight));
        self.add(egui::Button::new(text).fill(self.ink(Ink::Light)))
    }

    fn menu(&mut self, fill: impl FnOnce(&mut Ui)) {
        self.vertical_centered_justified(|ui| {
            ui.style_mut().text_styles.insert(egui::TextStyle::Button, egui::FontId::proportional(17.0));
            ui.style_mut().override_text_style = Some(egui::TextStyle::Button);
            ui.spacing_mut().button_padding.y = 8.0;
            fill(ui);
        });
    }

    fn gauge(&mut self, share: f32, ink: Ink) -> Rect {
        let (rect, _) = self.allocate_exact_size(
            egui::vec2(if is_narrow(self.ctx()) { 56.0 } else { 110.0 }, 10.0),
            egui::Sense::hover(),
        );
        self.painter().rect_filled(rect, 5, self.ink(Ink::Raised));
        if share > 0.0 {
            let (filled, _) = rect.split_left_right_at_fraction(share.clamp(LEAST_VISIBLE_SHARE, 1.0));
            self.painter().rect_filled(filled, 5, self.ink(ink));
        }
        rect
    }

    fn progress(&mut self, share: f64) {
        self.gauge(if share < 1.0 { MOST_SHARE_UNTIL_DONE * share as f32 } else { 1.0 }, Ink::Light);
    }

    fn percent_lit(&mut self, percent: f64) {
        self.progress(percent / 100.0);
        self.title(format!("{percent}%"), 16.0, Ink::Light);
    }

    fn stars(&mut self, earned: Option<Stars>, size: f32) -> Response {
        let (rect, response) = self.allocate_exact_size(row_of_stars(size), egui::Sense::hover());
        self.paint_stars(earned, size, rect.center(), Align2::CENTER_CENTER);
        response
    }

    fn paint_stars(&self, earned: Option<Stars>, size: f32, at: Pos2, anchor: Align2) -> Rect {
        let rect = anchor.anchor_size(at, row_of_stars(size));
        let radius = 0.47 * f64::from(size);
        let mut marks = Vec::new();
        for (place, star) in [(0.5, Stars::One), (1.5, Stars::Two), (2.5, Stars::Three)] {
            let centre = Point::new(place, 0.46) * f64::from(size);
            if Some(star) <= earned {
                let ring = star_ring(centre, radius);
                // The border smooths the edge of the fill.
                marks.push(Mark::border(&ring, Ink::Light, 1.0));
                marks.push(Mark::Area { region: Fill::seen_from(centre, ring), ink: Ink::Light, opacity: 1.0 });
            } else {
                marks.push(Mark::border(&star_ring(centre, UNEARNED_STAR * radius), Ink::Unearned, 1.0));
            }
        }
        self.paint_marks_in(&marks, rect);
        rect
    }

    fn paint_marks(&self, marks: &[Mark], lens: Lens) {
        let painter = MarkPainter { painter: self.painter(), lens, theme: self.theme(), room: None };
        for mark in marks {
            painter.paint(mark);
        }
    }
}

fn row_of_stars(size: f32) -> egui::Vec2 {
    egui::vec2(3.0 * size, size)
}

fn star_ring(centre: Point, radius: f64) -> Vec<Point> {
    let corner = |step: u32| {
        let share = if step.is_multiple_of(2) { 1.0 } else { STAR_WAIST };
        centre + direction(90.0 + 36.0 * f64::from(step)) * (share * radius)
    };
    (0..10).map(corner).collect()
}

pub(crate) fn menu_button(ui: &mut Ui, commands: &mut Commands) {
    if ui.button("Menu").on_hover_text("Esc").clicked() {
        commands.set_state(Dialog::Pause);
    }
}

/// A level that is being tested has the way back to the editor in place of the menu.
pub(crate) fn way_out(ui: &mut Ui, commands: &mut Commands, stage: &Stage) {
    if stage.screen_behind() != Screen::Editor {
        menu_button(ui, commands);
    } else if ui.main_button("← Editor").on_hover_text("Esc, or the key that began the test").clicked() {
        go_to(commands, Screen::Editor);
    }
}

pub(crate) fn star_text(stars: Option<Stars>) -> String {
    let earned = stars.map_or(0, |stars| stars as usize);
    "★".repeat(earned) + &"☆".repeat(Stars::Three as usize - earned)
}
