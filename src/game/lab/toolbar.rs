//! The bar above the lab: the algorithm, the presets, the chart, exports and presenting.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use super::Lab;
use super::chart::ChartView;
use super::playback::{Cue, Mode, Playback};
use crate::game::Draw;
use crate::game::menus::menu_button;
use crate::game::picker::{Picker, Purpose};
use crate::game::screen::Screen;
use crate::game::stage::Stage;
use crate::game::ui::{Gui, Presenting, Widgets};
use crate::lab::presets::{self, Preset};
use crate::lab::{Algorithm, Experiment};
use crate::level::generate::Terrain;
use crate::picture::Ink;

pub(super) const HEIGHT: f32 = 46.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, bar.in_set(Draw::Panels).run_if(in_state(Screen::Lab)));
}

fn bar(
    gui: Gui,
    mut commands: Commands,
    (mut lab, mut view, mut picker): (ResMut<Lab>, ResMut<ChartView>, ResMut<Picker>),
    (stage, playback, mut presenting): (Res<Stage>, Res<Playback>, ResMut<Presenting>),
) {
    let top = gui.content_rect().with_max_y(HEIGHT);
    gui.strip("lab bar", top, egui::Layout::right_to_left(egui::Align::Center), |ui| {
        ui.painter().rect_filled(top, 0, ui.ink(Ink::Panel));
        ui.spacing_mut().item_spacing.x = 5.0;
        ui.spacing_mut().button_padding.x = 8.0;
        ui.add_space(12.0);
        ui.toggle_value(&mut presenting.0, "Present").on_hover_text("Large and light, for a projector. F5");
        if ui
            .selectable_label(playback.mode == Mode::Touring, "Tour")
            .on_hover_text("Loop through the examples")
            .clicked()
        {
            commands.write_message(Cue::Tour);
        }
        if ui.selectable_label(view.terrain.is_some(), "Chart").clicked() {
            view.terrain = view.terrain.xor(Some(Terrain::Cave));
        }
        ui.menu_button("Export", |ui| {
            for (label, extension) in
                [("This step as SVG", "svg"), ("This step as PNG", "png"), ("The whole run as GIF", "gif")]
            {
                if ui.button(label).clicked() {
                    picker.ask(Purpose::Export, &format!("{}.{extension}", lab.experiment.algorithm.name()), None);
                }
            }
        });
        ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
            ui.add_space(12.0);
            menu_button(ui, &mut commands);
            choose_algorithm(ui, &mut lab, &stage);
            ui.allocate_ui(egui::vec2((ui.available_width() - 8.0).min(260.0), 28.0), |ui| choose_preset(ui, &mut lab));
        });
    });
}

fn choose_algorithm(ui: &mut egui::Ui, lab: &mut Lab, stage: &Stage) {
    for algorithm in Algorithm::ALL {
        if !ui.selectable_label(lab.experiment.algorithm == algorithm, algorithm.title()).clicked() {
            continue;
        }
        if lab.preset.is_some() {
            lab.load(Preset::first_of(algorithm));
        } else if let Ok(experiment) = Experiment::new(&stage.arena, algorithm, Some(lab.experiment.ends.start), None) {
            (lab.experiment, lab.step) = (experiment, 0);
        }
    }
}

fn choose_preset(ui: &mut egui::Ui, lab: &mut Lab) {
    let width = ui.available_width();
    let picker = egui::ComboBox::from_id_salt("preset").selected_text(lab.experiment.level.name()).width(width);
    picker.height(440.0).truncate().show_ui(ui, |ui| {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        for (index, preset) in presets::ALL.iter().enumerate() {
            let algorithm = egui::RichText::new(preset.algorithm.title()).small().weak();
            if ui.add(egui::Button::selectable(lab.preset == Some(index), preset.title).right_text(algorithm)).clicked()
            {
                lab.load(index);
            }
        }
    });
}
