//! The lab on a projector: the map, over one band with the running line, the sentence, the variables and the memory.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, Align, Layout, RichText};

use super::chart::ChartPage;
use super::one_ring;
use super::panels::{legend, memory, opening, row_of, sentence, show_caption, show_moral};
use super::podium::Podium;
use super::session::Lab;
use crate::game::app::{GuiStep, Screen};
use crate::game::ui::{Gui, Widgets, is_narrow};
use crate::game::view::{Presenting, Viewport, bold, bounds_of};
use crate::picture::Ink;

const BAND_HEIGHT: f32 = 172.0;
const OPENING_WIDTH: f32 = 440.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, show.in_set(GuiStep::Panels).run_if(in_state(Screen::Lab)));
}

fn show(
    gui: Gui,
    presenting: Res<Presenting>,
    chart: Res<ChartPage>,
    podium: Res<Podium>,
    mut viewport: ResMut<Viewport>,
    lab: ResMut<Lab>,
) {
    if !presenting.0 || chart.is_open() {
        return;
    }
    let lab = lab.into_inner();
    let (map, band) = gui.content_rect().split_top_bottom_at_y(gui.content_rect().bottom() - BAND_HEIGHT);
    let mut map = show_caption(&gui, &podium, map);
    if let Some(shown) = lab.shown.as_ref().filter(|shown| shown.step == 0 && !is_narrow(&gui)) {
        let (rest, side) = map.split_left_right_at_x(map.right() - OPENING_WIDTH);
        gui.pane("lab opening", side, |ui| opening(ui, shown.algorithm, 19.0));
        map = rest;
    }
    viewport.room = bounds_of(map.shrink(6.0));
    gui.strip("lab band", band, Layout::top_down(Align::Min), |ui| {
        ui.painter().rect_filled(band, 0, ui.ink(Ink::Panel));
        if lab.experiment.needs_one_ring() {
            return one_ring::show(
                &mut ui.new_child(egui::UiBuilder::new().max_rect(band.shrink2(egui::vec2(16.0, 6.0)))),
                lab,
            );
        }
        let (Some(shown), Some(run)) = (&lab.shown, &lab.run) else { return };
        let mut heading = row_of(ui, band, 6.0, 26.0);
        let line = shown.code.get(shown.slide.line).map_or("", |line| line.trim());
        let highlight =
            egui::Frame::NONE.fill(ui.ink(Ink::Light)).corner_radius(5).inner_margin(egui::Margin::symmetric(8, 1));
        highlight.show(&mut heading, |ui| ui.label(RichText::new(line).font(bold(19.0)).color(ui.ink(Ink::OnLight))));
        heading.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let keys = match podium.current {
                Some(current) => format!("← → slide {} of {}  ·  ↑ ↓ step", current + 1, podium.deck.slides.len()),
                None => "← → step".to_owned(),
            };
            let place = format!("{}, step {} of {}", shown.algorithm.title(), shown.step, run.last_step());
            ui.add(egui::Label::new(RichText::new(format!("{place}  ·  {keys}  ·  Esc leaves")).weak()).truncate());
        });
        sentence(&mut row_of(ui, band, 34.0, 56.0), lab, 22.0);
        let mut values = row_of(ui, band, 92.0, 24.0);
        for (name, value) in &shown.slide.variables {
            values.weak(*name);
            values.title(value, 17.0, Ink::Text);
            values.add_space(12.0);
        }
        lab.lit_corner = memory(&mut row_of(ui, band, 119.0, 28.0), &shown.slide.strip);
        legend(&mut row_of(ui, band, 150.0, 18.0), &shown.slide.strip);
    });
    show_moral(&gui, lab, map);
}
