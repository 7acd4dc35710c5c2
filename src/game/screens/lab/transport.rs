//! The row of buttons that step and play, with the timeline.

use bevy::prelude::Commands;
use bevy_egui::egui::{self, Align, Align2, Layout, Ui, vec2};

use super::playback::{Cue, PlayMode, Playback};
use super::podium::Podium;
use super::session::Lab;
use crate::game::ui::Widgets;
use crate::picture::Ink;

const ROOM_FOR_SPEED: f32 = 260.0;
/// In steps a second.
const SPEEDS: [f32; 6] = [0.5, 1.0, 3.0, 10.0, 100.0, 1000.0];

pub(super) fn buttons(ui: &mut Ui, commands: &mut Commands, playback: &Playback) {
    let play = if playback.mode == PlayMode::Paused { "Play" } else { "Pause" };
    let buttons = [
        ("Back", "↑, or ← outside a deck", Cue::Back),
        (play, "Space", Cue::PlayOrPause),
        ("Step", "↓, or → outside a deck", Cue::Forward),
        ("Next event", "Enter", Cue::NextThatMatters),
    ];
    for (label, keys, cue) in buttons {
        if ui.add(egui::Button::new(label).min_size(vec2(66.0, 0.0))).on_hover_text(keys).clicked() {
            commands.write_message(cue);
        }
    }
}

pub(super) fn slides(ui: &mut Ui, commands: &mut Commands, podium: &Podium) {
    let Some(current) = podium.current.filter(|_| !podium.is_open) else { return };
    if ui.button("←").on_hover_text("The slide before. Page Up").clicked() {
        commands.write_message(Cue::PageBack);
    }
    ui.label(format!("{}/{}", current + 1, podium.deck.slides.len()));
    if ui.button("→").on_hover_text("The next slide. Page Down").clicked() {
        commands.write_message(Cue::PageOn);
    }
}

pub(super) fn progress(ui: &mut Ui, lab: &mut Lab, playback: &mut Playback) {
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        if ui.available_width() > ROOM_FOR_SPEED {
            speed_button(ui, &mut playback.steps_a_second);
        }
        timeline(ui, lab, playback);
    });
}

fn speed_button(ui: &mut Ui, speed: &mut f32) {
    if ui.add(egui::Button::new(format!("{speed} a second")).min_size(vec2(122.0, 0.0))).clicked() {
        *speed = SPEEDS.into_iter().find(|faster| faster > speed).unwrap_or(SPEEDS[0]);
    }
}

fn timeline(ui: &mut Ui, lab: &mut Lab, playback: &mut Playback) {
    let last = lab.run.as_ref().map_or(1, |run| run.last_step());
    let mut step = lab.step.min(last);
    // Room for the widest count, so that the slider keeps its length.
    let count_width = 34.0 + 19.0 * last.to_string().len() as f32;
    ui.add_sized([count_width, 20.0], egui::Label::new(format!("{step} of {last}")).extend());
    ui.spacing_mut().slider_width = (ui.available_width() - 10.0).max(20.0);
    let slider = ui.add(egui::Slider::new(&mut step, 0..=last).show_value(false).smart_aim(false));
    if slider.changed() {
        lab.step = step;
        playback.mode = PlayMode::Paused;
    }
    if let Some(starred) = lab.step_that_matters() {
        let x = egui::lerp(slider.rect.shrink(9.0).x_range(), starred as f32 / last as f32);
        let at = egui::pos2(x, slider.rect.center().y);
        ui.painter().text(at, Align2::CENTER_CENTER, "★", egui::FontId::proportional(17.0), ui.ink(Ink::Light));
    }
}
