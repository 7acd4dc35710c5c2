//! Round the map: the pseudocode and variables, the sentence, the memory strip and the timeline.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, Align, Layout, RichText, Sense, Ui, vec2};

use super::chart::ChartView;
use super::playback::{Cue, Mode, Playback};
use super::toolbar;
use super::{Lab, Shown};
use crate::game::Draw;
use crate::game::camera::Viewport;
use crate::game::screen::Screen;
use crate::game::ui::{Gui, Painting, Widgets, bounds_of, pixel_of};
use crate::geometry::Point;
use crate::lab::Strip;
use crate::picture::Ink;

pub(super) fn plugin(app: &mut App) {
    let has_no_chart = |view: Res<ChartView>| view.terrain.is_none();
    app.add_systems(
        EguiPrimaryContextPass,
        show.in_set(Draw::Panels).run_if(in_state(Screen::Lab).and_then(has_no_chart)),
    );
}

fn show(
    gui: Gui,
    mut commands: Commands,
    mut viewport: ResMut<Viewport>,
    lab: ResMut<Lab>,
    mut playback: ResMut<Playback>,
) {
    let (window, lab) = (gui.content_rect().with_min_y(toolbar::HEIGHT), lab.into_inner());
    let (upper, lower) = window.split_top_bottom_at_y(window.bottom() - 166.0);
    let is_roomy = upper.height() > 440.0;
    let (map, side) = upper.split_left_right_at_x(upper.right() - if is_roomy { 400.0 } else { 340.0 });
    viewport.room = bounds_of(map.shrink(4.0));

    let key_step = lab.step_that_matters();
    let moral = lab
        .preset()
        .filter(|_| lab.shown.as_ref().is_some_and(|shown| Some(shown.step) == key_step))
        .map(|preset| preset.moral);
    gui.pane("lab code", side, |ui| {
        lab.shown.iter().for_each(|shown| code(ui, lab, shown, if is_roomy { 19.0 } else { 16.0 }))
    });
    gui.strip("lab story", lower, Layout::top_down(Align::Min), |ui| {
        ui.painter().rect_filled(lower, 0, ui.ink(Ink::Panel));
        let mut row = |top: f32, height: f32| {
            let rect = egui::Rect::from_min_size(lower.min + vec2(16.0, top), vec2(lower.width() - 32.0, height));
            ui.new_child(
                egui::UiBuilder::new().id_salt(top as u32).max_rect(rect).layout(Layout::left_to_right(Align::Center)),
            )
        };
        if let Some(shown) = &lab.shown {
            row(8.0, 52.0).add(
                egui::Label::new(RichText::new(&shown.slide.sentence).size(if is_roomy { 21.0 } else { 19.0 })).wrap(),
            );
            lab.lit_corner = memory(&mut row(64.0, 32.0), &shown.slide.strip);
            legend(&mut row(100.0, 18.0), &shown.slide.strip);
        }
        transport(&mut row(126.0, 32.0), &mut commands, lab, &mut playback, key_step);
    });
    if let Some(moral) = moral {
        gui.caption(
            &format!("★  {moral}"),
            Ink::Text,
            map.center_bottom() - vec2(0.0, 4.0),
            egui::Align2::CENTER_BOTTOM,
            map.width() - 12.0,
        );
    }
}

fn code(ui: &mut Ui, lab: &Lab, shown: &Shown, size: f32) {
    ui.spacing_mut().item_spacing.y = 0.0;
    let mut row = |fill: Option<Ink>, left: &str, right: &str, ink: Ink| {
        let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), size * 1.4), Sense::hover());
        fill.into_iter().for_each(|fill| _ = ui.painter().rect_filled(rect.expand2(vec2(7.0, 0.0)), 5, ui.ink(fill)));
        let font = egui::FontId::proportional(size);
        ui.painter().text(rect.left_center(), egui::Align2::LEFT_CENTER, left, font.clone(), ui.ink(ink));
        ui.painter().text(rect.right_center(), egui::Align2::RIGHT_CENTER, right, font, ui.ink(Ink::Text));
        ui.add_space(if left.is_empty() { -0.9 * size } else { 0.0 });
    };
    for (index, line) in lab.experiment.algorithm.pseudocode().into_iter().enumerate() {
        let is_running = index == shown.slide.line;
        row(is_running.then_some(Ink::Light), line, "", if is_running { Ink::OnLight } else { Ink::Text });
    }
    row(None, "", "", Ink::Text);
    shown.slide.variables.iter().for_each(|(name, value)| row(None, name, value, Ink::Muted));
}

/// Returns the corner in the cell under the pointer.
fn memory(ui: &mut Ui, strip: &Strip) -> Option<Point> {
    let (rect, response) = ui.allocate_exact_size(ui.available_size(), Sense::hover());
    let size = pixel_of(rect.size().to_pos2());
    ui.canvas_in(rect).paint(&Painting::of(strip.marks(size)));
    strip.corner_at(size, f64::from(response.hover_pos()?.x - rect.left()))
}

fn legend(ui: &mut Ui, strip: &Strip) {
    ui.label(RichText::new(&strip.caption).size(14.0).weak());
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        for &(ink, name) in strip.legend.iter().rev() {
            ui.label(RichText::new(name).size(14.0).weak());
            let (rect, _) = ui.allocate_exact_size(vec2(13.0, 13.0), Sense::hover());
            ui.painter().rect_filled(rect, 3, ui.ink(ink));
            ui.add_space(6.0);
        }
    });
}

fn transport(ui: &mut Ui, commands: &mut Commands, lab: &mut Lab, playback: &mut Playback, key_step: Option<usize>) {
    let play = if playback.mode == Mode::Paused { "Play" } else { "Pause" };
    for (label, keys, cue) in [
        ("Back", "Page Up, or ←", Cue::Back),
        (play, "Space", Cue::PlayOrPause),
        ("Step", "Page Down, or →", Cue::Forward),
        ("Next event", "Enter", Cue::NextThatMatters),
    ] {
        if ui.add(egui::Button::new(label).min_size(vec2(66.0, 0.0))).on_hover_text(keys).clicked() {
            commands.write_message(cue);
        }
    }
    let last = lab.run.as_ref().map_or(1, |run| run.last_step());
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        let speeds = [0.5, 1.0, 3.0, 10.0, 100.0, 1000.0];
        if ui
            .add(egui::Button::new(format!("{} a second", playback.steps_a_second)).min_size(vec2(122.0, 0.0)))
            .clicked()
        {
            playback.steps_a_second =
                speeds.into_iter().find(|&speed| speed > playback.steps_a_second).unwrap_or(speeds[0]);
        }
        let mut step = lab.step.min(last);
        ui.add_sized(
            [34.0 + 19.0 * last.to_string().len() as f32, 20.0],
            egui::Label::new(format!("{step} of {last}")).extend(),
        );
        ui.spacing_mut().slider_width = (ui.available_width() - 10.0).max(20.0);
        let timeline = ui.add(egui::Slider::new(&mut step, 0..=last).show_value(false).smart_aim(false));
        if timeline.changed() {
            (lab.step, playback.mode) = (step, Mode::Paused);
        }
        if let Some(key_step) = key_step {
            let x = egui::lerp(timeline.rect.shrink(9.0).x_range(), key_step as f32 / last as f32);
            ui.painter().text(
                egui::pos2(x, timeline.rect.center().y),
                egui::Align2::CENTER_CENTER,
                "★",
                egui::FontId::proportional(17.0),
                ui.ink(Ink::Light),
            );
        }
    });
}
