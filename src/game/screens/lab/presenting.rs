//! The lab on a projector: the map, over one band with the running line, the sentence and the memory.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, Align, Layout, RichText};

use super::chart::ChartPage;
use super::one_ring;
use super::panels::{legend, memory, row_of, show_moral};
use super::session::Lab;
use crate::game::app::{GuiStep, Screen};
use crate::game::ui::{Gui, Widgets};
use crate::game::view::{Presenting, Viewport, bold, bounds_of};
use crate::picture::Ink;

const BAND_HEIGHT: f32 = 146.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, show.in_set(GuiStep::Panels).run_if(in_state(Screen::Lab)));
}

fn show(
    gui: Gui,
    presenting: Res<Presenting>,
    chart: Res<ChartPage>,
    mut viewport: ResMut<Viewport>,
    lab: ResMut<Lab>,
) {
    if !presenting.0 || chart.is_open() {
        return;
    }
    let lab = lab.into_inner();
    let (map, band) = gui.content_rect().split_top_bottom_at_y(gui.content_rect().bottom() - BAND_HEIGHT);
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
        let line = run.experiment.algorithm.pseudocode().get(shown.slide.line).map_or("", |line| line.trim());
        let highlight =
            egui::Frame::NONE.fill(ui.ink(Ink::Light)).corner_radius(5).inner_margin(egui::Margin::symmetric(8, 1));
        highlight.show(&mut heading, |ui| ui.label(RichText::new(line).font(bold(19.0)).color(ui.ink(Ink::OnLight))));
        heading.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.weak(format!(
                "{}, step {} of {}  ·  ← → step  ·  Esc leaves",
                run.experiment.algorithm.title(),
                shown.step,
                run.last_step()
            ));
        });
        row_of(ui, band, 34.0, 56.0).add(egui::Label::new(RichText::new(&shown.slide.sentence).size(22.0)).wrap());
        lab.lit_corner = memory(&mut row_of(ui, band, 92.0, 28.0), &shown.slide.strip);
        legend(&mut row_of(ui, band, 123.0, 18.0), &shown.slide.strip);
    });
    show_moral(&gui, lab, map);
}
