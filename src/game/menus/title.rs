//! The title screen. The robot behind the menu follows the pointer.

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use super::Catalogue;
use crate::formats::built_in;
use crate::game::camera::Viewport;
use crate::game::editor::files::Errand;
use crate::game::pointer::Pointer;
use crate::game::saves::Saves;
use crate::game::screen::{Dialog, Props, Screen};
use crate::game::stage::{Enter, Stage};
use crate::game::ui::{Gui, Widgets, bounds_of};
use crate::game::world::lamp::{self, Beam, Eye};
use crate::game::world::robot::Robot;
use crate::game::world::scenery;
use crate::game::{Draw, Step, lab};
use crate::lab::Start;
use crate::missions::origin::Origin;
use crate::picture::Ink;
use crate::robot::driving::follow;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(OnEnter(Screen::Title), (scenery::spawn, populate));
    app.add_systems(Update, follow_pointer.in_set(Step::Movement).run_if(in_state(Screen::Title)));
    app.add_systems(EguiPrimaryContextPass, show.in_set(Draw::Panels).run_if(in_state(Screen::Title)));
}

pub(in crate::game) fn entry() -> Enter {
    Enter::new(Origin::BuiltIn(built_in::named("grotto"))).on(Screen::Title)
}

fn populate(mut props: Props, stage: Res<Stage>) {
    let (start, centre) = (stage.arena.start, stage.arena.level.bounds().centre());
    let at = stage.arena.slide(start, (centre - start) * 0.75);
    lamp::spawn(&mut props, &stage.arena, at, Beam::Bright, Robot::at(at));
}

fn follow_pointer(time: Res<Time>, stage: Res<Stage>, pointer: Res<Pointer>, mut eye: Single<&mut Eye>) {
    if let Some(next) = pointer.hover.and_then(|lure| follow(&stage.arena, eye.0, lure, time.delta_secs_f64())) {
        eye.0 = next;
    }
}

fn show(
    gui: Gui,
    mut commands: Commands,
    mut viewport: ResMut<Viewport>,
    catalogue: Res<Catalogue>,
    saves: Res<Saves>,
) {
    let (column, room) = gui.content_rect().split_left_right_at_x(350.0);
    viewport.room = bounds_of(room.shrink(12.0));
    let column = egui::Rect::from_center_size(column.center() + egui::vec2(10.0, 0.0), egui::vec2(270.0, 430.0));
    let progress = &saves.progress.record;
    gui.strip("title", column, egui::Layout::top_down(egui::Align::Center), |ui| {
        ui.title("Linklight", 58.0, Ink::Light);
        ui.weak("A game of light and straight lines");
        ui.add_space(22.0);
        ui.menu(|ui| {
            let unsolved = catalogue.0.iter().find(|entry| entry.can_earn_stars() && entry.stars(progress).is_none());
            if let Some(entry) = unsolved
                && ui.main_button(if progress.stars.is_empty() { "Play" } else { "Continue" }).clicked()
            {
                commands.write_message(Enter::new(entry.origin.clone()));
            }
            if ui.button("Levels").clicked() {
                commands.set_state(Screen::Levels);
            }
            if ui.button("Free play").clicked() {
                commands.write_message(Enter::new(Origin::BuiltIn(built_in::named("museum"))));
            }
            if ui.button("Lab").clicked() {
                lab::open(&mut commands, Start::of_preset(0), Origin::Unsaved);
            }
            if ui.button("Editor").clicked() {
                commands.set_state(Screen::Editor);
            }
            if ui.button("Settings").clicked() {
                commands.set_state(Dialog::Settings);
            }
            if ui.button("Quit").clicked() {
                commands.write_message(Errand::Quit);
            }
        });
    });
}
