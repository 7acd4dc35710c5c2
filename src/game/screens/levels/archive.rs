//! The daily puzzles so far, a month at a time.

use bevy::prelude::Commands;
use bevy_egui::egui::{self, Align2, FontId, Rect, Sense, Ui, Vec2, vec2};
use chrono::{Datelike, Month, Months, NaiveDate};

use crate::game::app::Enter;
use crate::game::ui::{Widgets, is_narrow};
use crate::game::view::bold;
use crate::game::world::daily_words;
use crate::missions::daily::Day;
use crate::missions::origin::Origin;
use crate::picture::Ink;
use crate::storage::PlayerProgress;

const WEEKDAYS: [&str; 7] = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
const ABOUT: &str =
    "One puzzle a day, the same for everyone. Win one on its own day for a gold edge, and to keep your streak.";
const HEIGHT_OF_WEEKDAYS: f32 = 22.0;
const LEAST_ROW_HEIGHT: f32 = 68.0;
const MOST_NARROW_ROW_HEIGHT: f32 = 80.0;

/// `shown` is any day of the month that is open.
pub(super) fn show(ui: &mut Ui, commands: &mut Commands, shown: &mut Day, today: Day, progress: &PlayerProgress) {
    super::subtitle(ui, ABOUT);
    ui.horizontal_wrapped(|ui| {
        turn_pages(ui, shown, today);
        ui.add_space(10.0);
        if ui.main_button("Today's puzzle").clicked() {
            commands.write_message(Enter::new(Origin::Daily(today)));
        }
        if let Some(streak) = daily_words::streak(progress, today) {
            ui.title(streak, 17.0, Ink::Light);
        }
    });
    let first = first_of_month(*shown);
    let days: Vec<Day> = first.iter_days().take_while(|date| date.month() == first.month()).map(Day).collect();
    let blanks = first.weekday().num_days_from_monday() as usize;
    let rows = (blanks + days.len()).div_ceil(WEEKDAYS.len()) as f32;
    let most = if is_narrow(ui.ctx()) { MOST_NARROW_ROW_HEIGHT } else { f32::INFINITY };
    let row_height = ((super::height_left(ui) - HEIGHT_OF_WEEKDAYS) / rows).clamp(LEAST_ROW_HEIGHT, most);
    let pitch = vec2(ui.available_width() / WEEKDAYS.len() as f32, row_height);
    let (page, _) =
        ui.allocate_exact_size(vec2(ui.available_width(), HEIGHT_OF_WEEKDAYS + rows * pitch.y), Sense::hover());
    for (column, name) in WEEKDAYS.into_iter().enumerate() {
        let at = page.min + vec2((column as f32 + 0.5) * pitch.x, 2.0);
        ui.painter().text(at, Align2::CENTER_TOP, name, FontId::proportional(13.0), ui.ink(Ink::Muted));
    }
    for (place, day) in (blanks..).zip(days) {
        let steps = vec2((place % WEEKDAYS.len()) as f32, (place / WEEKDAYS.len()) as f32);
        let cell = Rect::from_min_size(page.min + vec2(0.0, HEIGHT_OF_WEEKDAYS) + steps * pitch, pitch);
        if show_day(ui, cell.shrink(if is_narrow(ui.ctx()) { 2.0 } else { 4.0 }), day, today, progress) {
            commands.write_message(Enter::new(Origin::Daily(day)));
        }
    }
}

fn first_of_month(day: Day) -> NaiveDate {
    day.0.with_day(1).unwrap_or(day.0)
}

fn turn_pages(ui: &mut Ui, shown: &mut Day, today: Day) {
    let first = first_of_month(*shown);
    let earlier = first.pred_opt().map(Day).filter(|&day| day >= Day::FIRST);
    let later = first.checked_add_months(Months::new(1)).map(Day).filter(|&day| day <= today);
    for (arrow, page) in [("←", earlier), ("→", later)] {
        if ui.add_enabled(page.is_some(), egui::Button::new(arrow)).clicked() {
            *shown = page.unwrap_or(*shown);
        }
    }
    let month = Month::try_from(first.month() as u8).map_or("", |month| month.name());
    ui.title(format!("{month} {}", first.year()), 20.0, Ink::Text);
    if is_narrow(ui.ctx()) {
        ui.end_row();
    }
}

/// Tells whether it was chosen.
fn show_day(ui: &Ui, cell: Rect, day: Day, today: Day, progress: &PlayerProgress) -> bool {
    let is_small = is_narrow(ui.ctx());
    let painter = ui.painter();
    let inside = cell.shrink2(if is_small { vec2(5.0, 6.0) } else { Vec2::splat(10.0) });
    let number = day.0.day().to_string();
    let figures = bold(if is_small { 15.0 } else { 20.0 });
    if !(Day::FIRST..=today).contains(&day) {
        painter.rect_filled(cell, 8, ui.ink(Ink::Void).gamma_multiply(0.35));
        painter.text(inside.left_top(), Align2::LEFT_TOP, number, figures, ui.ink(Ink::Unearned).gamma_multiply(0.6));
        return false;
    }
    let response = ui.interact(cell, ui.id().with(day.0), Sense::click());
    let won = progress.days.get(&day);
    let fill = ui.ink(if response.hovered() || day == today { Ink::Raised } else { Ink::Void });
    let edge = if won.is_some_and(|won| won.on_the_day) {
        Ink::Light
    } else if day == today {
        Ink::Text
    } else {
        Ink::Raised
    };
    painter.rect(cell, 8, fill, (1.5, ui.ink(edge)), egui::StrokeKind::Inside);
    painter.text(inside.left_top(), Align2::LEFT_TOP, number, figures, ui.ink(Ink::Text));
    let stars = won.map(|won| won.stars);
    let muted = ui.ink(Ink::Muted);
    if is_small {
        let row = ui.paint_stars(stars, 12.0, inside.center_bottom(), Align2::CENTER_BOTTOM);
        let above = row.center_top() - vec2(0.0, 4.0);
        painter.text(above, Align2::CENTER_BOTTOM, daily_words::mission(day), FontId::proportional(10.5), muted);
    } else {
        let words = daily_words::mission_and_grade(day);
        painter.text(inside.left_bottom(), Align2::LEFT_BOTTOM, words, FontId::proportional(13.0), muted);
        ui.paint_stars(stars, 19.0, inside.right_top(), Align2::RIGHT_TOP);
    }
    response.on_hover_cursor(egui::CursorIcon::PointingHand).clicked()
}
