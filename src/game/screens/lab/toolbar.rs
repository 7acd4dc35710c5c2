//! The bar above the lab: the algorithm, the presets, the chart, exports and presenting.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, Align, Layout, Ui};

use super::TOOLBAR_ROW;
use super::chart::ChartPage;
use super::playback::{Cue, PlayMode, Playback};
use super::session::Lab;
use crate::game::app::{CopyLink, GuiStep, Notice, Screen, ShareWork, Stage, Step};
use crate::game::platform::picker::{Picker, Purpose};
use crate::game::ui::{Gui, Widgets, is_narrow, way_out};
use crate::game::view::Presenting;
use crate::lab::presets::{self, Preset};
use crate::lab::{Algorithm, Experiment, Start};
use crate::link::ShareLink;
use crate::picture::Ink;

const EXPORTS: [(&str, &str); 3] =
    [("This step as SVG", "svg"), ("This step as PNG", "png"), ("The whole run as GIF", "gif")];

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, show.in_set(GuiStep::Panels).run_if(in_state(Screen::Lab)));
    app.add_systems(Update, share.in_set(Step::Intent).run_if(in_state(Screen::Lab)));
}

fn share(mut requests: MessageReader<ShareWork>, lab: Res<Lab>, mut links: MessageWriter<CopyLink>) {
    if requests.read().count() > 0 {
        let step = lab.current_run().map_or(lab.step, |run| lab.step.min(run.last_step()));
        let start = Start { experiment: lab.experiment.clone(), preset: lab.preset, step };
        links.write(CopyLink(ShareLink::Lab(start)));
    }
}

fn show(
    gui: Gui,
    mut commands: Commands,
    (mut lab, playback): (ResMut<Lab>, Res<Playback>),
    mut chart: ResMut<ChartPage>,
    mut picker: ResMut<Picker>,
    mut presenting: ResMut<Presenting>,
    stage: Res<Stage>,
) {
    let top = gui.content_rect().with_max_y(TOOLBAR_ROW);
    // While presenting, it shows only when it is reached for.
    let is_reached_for = gui.pointer_hover_pos().is_some_and(|at| top.contains(at)) || egui::Popup::is_any_open(&gui);
    if presenting.0 && !is_reached_for && !chart.is_open() {
        return;
    }
    gui.strip("lab bar", top, Layout::right_to_left(Align::Center), |ui| {
        ui.painter().rect_filled(top, 0, ui.ink(Ink::Panel));
        ui.spacing_mut().item_spacing.x = 5.0;
        ui.spacing_mut().button_padding.x = 8.0;
        ui.add_space(12.0);
        ui.toggle_value(&mut presenting.0, "Present").on_hover_text("Large and light, for a projector. F5");
        let tour = ui.selectable_label(playback.mode == PlayMode::Touring, "Tour");
        if tour.on_hover_text("Loop through the examples").clicked() {
            commands.write_message(Cue::Tour);
        }
        if ui.selectable_label(chart.is_open(), "Chart").clicked() {
            chart.toggle();
        }
        ui.menu_button("Share", |ui| share_menu(ui, &mut commands, &mut picker, &lab));
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            ui.add_space(12.0);
            way_out(ui, &mut commands, &stage);
            if !is_narrow(&gui) {
                choose_algorithm(ui, &mut commands, &mut lab, &stage);
                choose_preset(ui, &mut lab);
            }
        });
    });
    if is_narrow(&gui) {
        let second = top.translate(egui::vec2(0.0, TOOLBAR_ROW));
        gui.strip("lab choices", second, Layout::left_to_right(Align::Center), |ui| {
            ui.painter().rect_filled(second, 0, ui.ink(Ink::Panel));
            ui.add_space(12.0);
            let algorithms = egui::ComboBox::from_id_salt("algorithm").selected_text(lab.experiment.algorithm.title());
            algorithms.show_ui(ui, |ui| choose_algorithm(ui, &mut commands, &mut lab, &stage));
            choose_preset(ui, &mut lab);
        });
    }
}

fn share_menu(ui: &mut Ui, commands: &mut Commands, picker: &mut Picker, lab: &Lab) {
    if ui.button("Copy link").clicked() {
        commands.write_message(ShareWork);
    }
    let algorithm = lab.experiment.algorithm;
    for (label, extension) in EXPORTS {
        if ui
            .add_enabled(lab.run.is_some(), egui::Button::new(label))
            .on_disabled_hover_text("There is no run to show")
            .clicked()
        {
            picker.ask_to_save(Purpose::Export, &format!("{}.{extension}", algorithm.name()), None);
        }
    }
}

fn choose_algorithm(ui: &mut Ui, commands: &mut Commands, lab: &mut Lab, stage: &Stage) {
    for algorithm in Algorithm::ALL {
        if !ui.selectable_label(lab.experiment.algorithm == algorithm, algorithm.title()).clicked() {
            continue;
        }
        if lab.preset.is_some() {
            lab.load_preset(Preset::first_of(algorithm));
            continue;
        }
        match Experiment::new(&stage.arena, algorithm, Some(lab.experiment.ends.start), None) {
            Ok(experiment) => lab.start_at(Start { experiment, preset: None, step: 0 }),
            Err(error) => {
                commands.write_message(Notice::failed_query("The run", error));
            }
        }
    }
}

fn choose_preset(ui: &mut Ui, lab: &mut Lab) {
    if lab.can_undo() && ui.button("Undo").clicked() {
        lab.undo();
    }
    let width = (ui.available_width() - 8.0).clamp(0.0, 260.0);
    ui.allocate_ui(egui::vec2(width, 28.0), |ui| list_presets(ui, lab, width));
}

fn list_presets(ui: &mut Ui, lab: &mut Lab, width: f32) {
    let picker = egui::ComboBox::from_id_salt("preset").selected_text(lab.experiment.level.name()).width(width);
    picker.height(440.0).truncate().show_ui(ui, |ui| {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        for (index, preset) in presets::ALL.iter().enumerate() {
            let algorithm = egui::RichText::new(preset.algorithm.title()).small().weak();
            let button = egui::Button::selectable(lab.preset == Some(index), preset.title).right_text(algorithm);
            if ui.add(button).clicked() {
                lab.load_preset(index);
            }
        }
    });
}
