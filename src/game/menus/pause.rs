//! The pause menu.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use super::title;
use crate::game::Draw;
use crate::game::editor::files::Errand;
use crate::game::screen::{self, Dialog, Screen};
use crate::game::stage::{Enter, Stage};
use crate::game::ui::{Gui, Widgets};
use crate::missions::origin::Origin;
use crate::picture::Ink;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, show.in_set(Draw::Dialogs).run_if(in_state(Dialog::Pause)));
}

pub(in crate::game) fn menu_button(ui: &mut egui::Ui, commands: &mut Commands) {
    if ui.button("Menu").on_hover_text("Esc").clicked() {
        commands.set_state(Dialog::Pause);
    }
}

fn show(gui: Gui, mut commands: Commands, stage: Option<Res<Stage>>, screen: Res<State<Screen>>) {
    gui.dialog("pause", 310.0, |ui| {
        ui.vertical_centered(|ui| ui.title("Paused", 26.0, Ink::Text));
        ui.add_space(8.0);
        ui.menu(|ui| {
            if ui.main_button("Resume").clicked() {
                commands.set_state(Dialog::None);
            }
            if ui.button("Levels").clicked() {
                screen::go_to(&mut commands, Screen::Levels);
            }
            if ui.button("Settings").clicked() {
                commands.set_state(Dialog::Settings);
            }
            if ui.button("Title screen").clicked() {
                commands.write_message(title::entry());
            }
        });
        if let Some(stage) = stage.filter(|_| screen.plays()) {
            ui.section("Open this level in");
            ui.horizontal_wrapped(|ui| elsewhere(ui, &mut commands, &stage, *screen.get()));
        }
    });
}

fn elsewhere(ui: &mut egui::Ui, commands: &mut Commands, stage: &Stage, current: Screen) {
    let (level, own) = (&stage.arena.level, Screen::from(stage.arena.level.plan().mission));
    let mut others = vec![(Screen::FreePlay, "Free play"), (Screen::Gallery, "Gallery"), (Screen::Lab, "Lab")];
    if others.iter().all(|&(other, _)| other != own) {
        others.push((own, "Its mission"));
    }
    for (other, name) in others.into_iter().filter(|&(other, _)| other != current) {
        if ui.button(name).clicked() {
            commands.write_message(Enter::new(stage.origin.clone()).with(level.clone()).on(other));
        }
    }
    if ui.button("Editor").clicked() {
        match stage.origin {
            Origin::Editor => screen::go_to(commands, Screen::Editor),
            _ => _ = commands.write_message(Errand::edit(level.plan().clone(), stage.origin.path())),
        }
    }
}
