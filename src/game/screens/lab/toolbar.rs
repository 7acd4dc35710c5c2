//! The bar above the lab: the algorithm, the presets, the deck, the chart, exports and presenting.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, Align, Layout, Ui};

use super::TOOLBAR_ROW;
use super::chart::ChartPage;
use super::playback::{Cue, PlayMode, Playback};
use super::podium::Podium;
use super::session::Lab;
use crate::game::app::{CopyLink, GuiStep, Notice, Screen, ShareWork, Stage, Step};
use crate::game::platform::picker::{Picker, Purpose};
use crate::game::ui::{Gui, Widgets, is_narrow, way_out};
use crate::game::view::Presenting;
use crate::lab::presets::{self, Preset};
use crate::lab::{Algorithm, AnswerShown, Experiment, Start};
use crate::link::ShareLink;
use crate::picture::Ink;

const EXPORTS: [(&str, &str); 3] =
    [("This step as SVG", "svg"), ("This step as PNG", "png"), ("The whole run as GIF", "gif")];

const CHART_EXPORTS: [(&str, &str); 2] = [("The chart as SVG", "svg"), ("The chart as PNG", "png")];
/// In a narrower window, the tour and the chart are in the menu for teaching.
const WIDTH_FOR_ALL: f32 = 960.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, show.in_set(GuiStep::Panels).run_if(in_state(Screen::Lab)));
    app.add_systems(Update, share.in_set(Step::Intent).run_if(in_state(Screen::Lab)));
}

fn share(mut requests: MessageReader<ShareWork>, lab: Res<Lab>, mut links: MessageWriter<CopyLink>) {
    if requests.read().count() > 0 {
        links.write(CopyLink(ShareLink::Lab(lab.place())));
    }
}

fn show(
    gui: Gui,
    mut commands: Commands,
    (mut lab, playback, mut podium): (ResMut<Lab>, Res<Playback>, ResMut<Podium>),
    mut chart: ResMut<ChartPage>,
    mut picker: ResMut<Picker>,
    mut presenting: ResMut<Presenting>,
    stage: Res<Stage>,
) {
    let top = gui.content_rect().with_max_y(TOOLBAR_ROW);
    // While presenting, it shows only when it is reached for.
    let is_tabbed_to =
        gui.input(|input| input.key_pressed(egui::Key::Tab)) || gui.memory(|memory| memory.focused().is_some());
    let is_pointed_at = gui.pointer_hover_pos().is_some_and(|at| top.contains(at));
    if presenting.0 && !(is_tabbed_to || is_pointed_at || egui::Popup::is_any_open(&gui) || chart.is_open()) {
        return;
    }
    let has_room_for_all = gui.content_rect().width() >= WIDTH_FOR_ALL;
    gui.strip("lab bar", top, Layout::right_to_left(Align::Center), |ui| {
        ui.painter().rect_filled(top, 0, ui.ink(Ink::Panel));
        ui.spacing_mut().item_spacing.x = 5.0;
        ui.spacing_mut().button_padding.x = 8.0;
        ui.add_space(12.0);
        ui.toggle_value(&mut presenting.0, "Present").on_hover_text("Large and light, for a projector. F5");
        let mut share = None;
        if has_room_for_all {
            tour_and_chart(ui, &mut commands, &playback, &mut chart);
        }
        ui.menu_button("Share", |ui| share = share_menu(ui, &mut commands, &lab, &chart));
        ui.menu_button("Teach", |ui| {
            teach_menu(ui, &mut lab);
            if !has_room_for_all {
                tour_and_chart(ui, &mut commands, &playback, &mut chart);
            }
        });
        if let Some(name) = share {
            picker.ask_to_save(Purpose::Export, &name, None);
        }
        if ui.toggle_value(&mut podium.is_open, "Deck").on_hover_text("Collect steps into a talk").clicked() {
            presenting.0 = false;
        }
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            ui.add_space(12.0);
            way_out(ui, &mut commands, &stage);
            if !is_narrow(&gui) {
                choices(ui, &mut commands, &mut lab, &mut podium, &stage);
            }
        });
    });
    if is_narrow(&gui) {
        let second = top.translate(egui::vec2(0.0, TOOLBAR_ROW));
        gui.strip("lab choices", second, Layout::left_to_right(Align::Center), |ui| {
            ui.painter().rect_filled(second, 0, ui.ink(Ink::Panel));
            ui.add_space(12.0);
            choices(ui, &mut commands, &mut lab, &mut podium, &stage);
        });
    }
}

fn tour_and_chart(ui: &mut Ui, commands: &mut Commands, playback: &Playback, chart: &mut ChartPage) {
    let tour = ui.selectable_label(playback.mode == PlayMode::Touring, "Tour");
    if tour.on_hover_text("Loop through the examples").clicked() {
        commands.write_message(Cue::Tour);
    }
    if ui.selectable_label(chart.is_open(), "Chart").clicked() {
        chart.toggle();
    }
}

/// Gives the name of the picture that is asked for.
fn share_menu(ui: &mut Ui, commands: &mut Commands, lab: &Lab, chart: &ChartPage) -> Option<String> {
    let (stem, exports, is_ready) = if chart.is_open() {
        ("chart", &CHART_EXPORTS[..], chart.shown().is_some())
    } else {
        if ui.button("Copy link").clicked() {
            commands.write_message(ShareWork);
        }
        (lab.experiment.algorithm.name(), &EXPORTS[..], lab.run.is_some())
    };
    let mut name = None;
    for (label, extension) in exports {
        if ui
            .add_enabled(is_ready, egui::Button::new(*label))
            .on_disabled_hover_text("There is nothing to show yet")
            .clicked()
        {
            name = Some(format!("{stem}.{extension}"));
        }
    }
    name
}

fn teach_menu(ui: &mut Ui, lab: &mut Lab) {
    let mut is_hidden = lab.answer == AnswerShown::AtTheEnd;
    ui.checkbox(&mut is_hidden, "Hide the answer until the end");
    lab.answer = if is_hidden { AnswerShown::AtTheEnd } else { AnswerShown::Throughout };
    ui.checkbox(&mut lab.asks, "Stop to ask what happens next");
}

/// To choose either leaves the slide that was shown.
fn choices(ui: &mut Ui, commands: &mut Commands, lab: &mut Lab, podium: &mut Podium, stage: &Stage) {
    let before = lab.experiment.clone();
    let algorithms = egui::ComboBox::from_id_salt("algorithm").selected_text(lab.experiment.algorithm.title());
    algorithms.height(400.0).show_ui(ui, |ui| choose_algorithm(ui, commands, lab, stage));
    choose_preset(ui, lab);
    if lab.experiment != before {
        podium.current = None;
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
        // A run with no points lets the walls be dragged past them.
        let from = Some(lab.experiment.ends.start).filter(|&from| stage.arena.floor().contains(from));
        match Experiment::new(&stage.arena, algorithm, from, None) {
            Ok(experiment) => lab.start_at(Start { answer: lab.answer, ..Start::of(experiment) }),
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
