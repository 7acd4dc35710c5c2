//! The pause menu.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use crate::formats::Format;
use crate::game::app::{CopyLink, Dialog, Edit, Enter, GuiStep, OpenPlan, Registry, Screen, ShareWork, Stage, go_to};
use crate::game::ui::{Gui, Widgets};
use crate::guards::GuardKind;
use crate::level::Mission;
use crate::link::ShareLink;
use crate::missions::origin::Origin;
use crate::picture::Ink;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, show.in_set(GuiStep::Dialogs).run_if(in_state(Dialog::Pause)));
}

fn show(
    gui: Gui,
    mut commands: Commands,
    stage: Option<Res<Stage>>,
    screen: Res<State<Screen>>,
    registry: Res<Registry>,
) {
    gui.dialog("pause", 310.0, |ui| {
        ui.vertical_centered(|ui| ui.title("Paused", 26.0, Ink::Text));
        ui.add_space(8.0);
        ui.menu(|ui| {
            if ui.main_button("Resume").clicked() {
                commands.set_state(Dialog::None);
            }
            if ui.button("Levels").clicked() {
                go_to(&mut commands, Screen::Levels);
            }
            if ui.button("Settings").clicked() {
                commands.set_state(Dialog::Settings);
            }
            if let Some(stage) = stage.as_ref().filter(|_| screen.plays())
                && ui.button("Copy link").clicked()
            {
                if matches!(screen.get(), Screen::Lab | Screen::Planner) || stage.takes_unfinished_answers() {
                    commands.write_message(ShareWork);
                } else {
                    let level = Box::new(stage.level_as_played(*screen.get()));
                    commands.write_message(CopyLink(ShareLink::Level(level, stage.origin.clone())));
                }
            }
            if ui.button("Title screen").clicked() {
                commands.write_message(Enter::title());
            }
        });
        if let Some(stage) = stage
            && screen.plays()
            && !stage.hides_par()
        {
            ui.section("Open this level in");
            ui.horizontal_wrapped(|ui| other_screens(ui, &mut commands, &stage, &registry, *screen.get()));
        }
    });
}

fn other_screens(ui: &mut egui::Ui, commands: &mut Commands, stage: &Stage, registry: &Registry, current: Screen) {
    let mut choices = Vec::new();
    for entry in registry.missions.iter().rev() {
        if let Some(name) = entry.open_any_level_as {
            choices.push((Screen::of(entry.mission), name));
        }
    }
    if stage.arena.level.is_ragged() {
        // The planner takes its place, since it can leave the nooks out.
        choices.retain(|&(screen, _)| screen != Screen::of(Mission::Gallery(GuardKind::Point)));
    }
    choices.extend([(Screen::Planner, "Camera planner"), (Screen::Lab, "Lab")]);
    if choices.iter().all(|&(screen, _)| screen != stage.own_screen()) {
        choices.push((stage.own_screen(), "Its mission"));
    }
    for (screen, name) in choices {
        if screen != current && ui.button(name).clicked() {
            commands.write_message(Enter::new(stage.origin.clone()).with(stage.arena.level.clone()).on(screen));
        }
    }
    if ui.button("Editor").clicked() {
        open_editor(commands, stage);
    }
    if let Origin::File(path, options) = &stage.origin
        && Format::of_name(path) != Some(Format::Ron)
        && ui.button("Its drawing").on_hover_text("Choose another floor from it, or set its scale").clicked()
    {
        commands.write_message(OpenPlan { path: path.clone(), options: (**options).clone(), wanted_for: None });
    }
}

fn open_editor(commands: &mut Commands, stage: &Stage) {
    match &stage.origin {
        Origin::Editor => go_to(commands, Screen::Editor),
        Origin::Unsaved => {
            commands.write_message(Edit::Unsaved(Box::new(stage.arena.level.draft())));
        }
        origin => {
            commands.write_message(Edit::From(origin.clone()));
        }
    }
}
