//! The planner's panel.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, Ui};

use super::placing::Hands;
use super::solver::{Found, Start};
use super::{CameraViews, Layout, export};
use crate::game::app::{Action, GuiStep, Screen};
use crate::game::input::{Device, Keys};
use crate::game::platform::picker::{Picker, Purpose};
use crate::game::ui::{Gui, Widgets, camera_fields, way_out};
use crate::game::view::Viewport;
use crate::guards::Ending;
use crate::picture::Ink;
use crate::words::{counted, percent, three_figures};

const WIDTH: f32 = 304.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, show.in_set(GuiStep::Panels).run_if(in_state(Screen::Planner)));
}

/// What follows a change of lens that is under way.
#[derive(Clone, Copy)]
pub(super) enum AfterLens {
    SolveAgain,
    Keep,
}

fn show(
    gui: Gui,
    mut commands: Commands,
    mut hands: Hands,
    views: Res<CameraViews>,
    mut viewport: ResMut<Viewport>,
    mut keys: ResMut<Keys>,
    mut picker: ResMut<Picker>,
) {
    viewport.room = gui.side_panel("planner", WIDTH, |ui| {
        ui.spacing_mut().item_spacing.y = 4.0;
        ui.spacing_mut().interact_size.y = 26.0;
        ui.spacing_mut().button_padding.y = 4.0;
        ui.horizontal(|ui| {
            way_out(ui, &mut commands, &hands.stage);
            if ui.button("Open…").on_hover_text("A floor plan, or a plan that was saved here").clicked() {
                picker.ask_to_open(Purpose::Play);
            }
            let is_saved = hands.desk.saved == hands.desk.layout.present;
            if ui.button(if is_saved { "Save" } else { "Save •" }).clicked() || keys.wants_save {
                export::ask_for_file(&mut picker, &hands.stage.arena.level, "ron");
            }
        });
        totals(ui, &hands.desk.layout.present, &views);
        solver(ui, &mut hands);
        ui.horizontal(|ui| {
            for (action, name) in [(Action::Undo, "Undo"), (Action::Redo, "Redo"), (Action::Restart, "Clear")] {
                if ui.button(name).clicked() {
                    keys.ask_for(action);
                }
            }
        });
        lens(ui, &mut hands);
        ui.section("Export");
        ui.horizontal_wrapped(|ui| export::buttons(ui, &mut picker, &hands.stage.arena.level));
        controls(ui, &keys, &hands.desk.layout.present);
    });
}

fn totals(ui: &mut Ui, layout: &Layout, views: &CameraViews) {
    let is_enough = views.covered() >= layout.wanted.share();
    ui.horizontal(|ui| {
        ui.title(counted(layout.cameras.len(), "camera"), 21.0, Ink::Route);
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            ui.title(percent(views.covered()), 21.0, if is_enough { Ink::Light } else { Ink::Watch });
        });
    });
    let verdict = if is_enough { "meets" } else { "short of" };
    ui.reading(&format!("{} pinned", layout.pinned()), format!("{verdict} {}%", layout.wanted.coverage));
}

fn solver(ui: &mut Ui, hands: &mut Hands) {
    let layout = &hands.desk.layout.present;
    let found = hands.solver.found.as_ref().filter(|found| found.layout == *layout);
    let standing = standing(found, layout, hands.solver.is_running());
    let name = match (layout.pinned(), layout.cameras.len()) {
        (0, 0) => "Place cameras",
        (0, _) => "Improve the plan",
        _ => "Plan the rest",
    };
    ui.horizontal(|ui| {
        if hands.solver.is_running() {
            if ui.button("Stop").clicked() {
                hands.take_over();
            }
            ui.spinner();
        } else if ui.main_button(name).on_hover_text("Pinned cameras stay as they are").clicked() {
            hands.take_over();
            hands.solver.start(hands.stage.arena.floor(), &hands.desk.layout.present, Start::FromThem);
        }
    });
    // It keeps its height, so that no button moves from under the pointer.
    ui.allocate_ui(egui::vec2(ui.available_width(), 34.0), |ui| {
        ui.set_min_height(34.0);
        ui.label(egui::RichText::new(standing).size(13.0).weak());
    });
}

fn standing(found: Option<&Found>, layout: &Layout, is_running: bool) -> String {
    let Some(found) = found else {
        let idle = if layout.pinned() > 0 { "The solver leaves pinned cameras as they are." } else { "" };
        return if is_running { "Making a plan…" } else { idle }.into();
    };
    // A bound by area is often too weak to be worth reading.
    let least = found.lower_bound.filter(|least| 2 * least >= layout.cameras.len());
    let bound = least.map_or(String::new(), |least| format!(" At least {least} are needed."));
    match found.ending {
        Some(Ending::Proved) => "No fewer will do.".into(),
        Some(Ending::OutOfReach) => "No place was found that sees the rest. Try more range, or another mount.".into(),
        Some(Ending::Settled) => format!("The solver found nothing better.{bound}"),
        Some(Ending::TimeLimit) => format!("The solver's time is up. Another go may do better.{bound}"),
        None if !found.is_enough() => "No place is found yet for the rest. Try more range, or another mount.".into(),
        None if is_running => format!("Looking for fewer…{bound}"),
        _ => format!("The solver was stopped.{bound}"),
    }
}

/// Cameras that the solver has placed are placed again for the new lens, once the change is complete.
fn lens(ui: &mut Ui, hands: &mut Hands) {
    ui.section("Cameras");
    let bounds = hands.stage.arena.level.bounds();
    let mut wanted = hands.desk.layout.present.wanted;
    let response = camera_fields(ui, &mut wanted, bounds.diagonal());
    let [width, height] = [bounds.size().x, bounds.size().y].map(three_figures);
    ui.label(egui::RichText::new(format!("The floor is {width} by {height}, in its own units.")).size(13.0).weak());

    let is_changed = wanted != hands.desk.layout.present.wanted;
    if is_changed && hands.desk.after_lens.is_none() {
        let layout = &hands.desk.layout.present;
        let is_solvers = hands.solver.is_running() || layout.pinned() < layout.cameras.len();
        hands.desk.after_lens = Some(if is_solvers { AfterLens::SolveAgain } else { AfterLens::Keep });
        hands.take_over();
    }
    if is_changed {
        hands.desk.layout.present.refit(wanted, hands.stage.arena.floor());
    }
    if !response.dragged() {
        match hands.desk.after_lens.take() {
            Some(AfterLens::SolveAgain) => {
                hands.solver.start(hands.stage.arena.floor(), &hands.desk.layout.present, Start::Afresh)
            }
            Some(AfterLens::Keep) => hands.desk.layout.commit(),
            None => {}
        }
    }
}

fn controls(ui: &mut Ui, keys: &Keys, layout: &Layout) {
    ui.section("On the floor");
    ui.reading("Add a camera", keys.device.advice("click"));
    let drag = match keys.device {
        Device::Mouse | Device::Touch => "drag",
        Device::Keyboard => "hold Space on",
        Device::Gamepad => "hold A on",
    };
    ui.reading("Move it", format!("{drag} it"));
    if layout.wanted.has_cone() {
        ui.reading("Turn it", format!("{drag} its ring"));
    }
    ui.reading("Pin it (square), or unpin", keys.device.advice("click it"));
    ui.reading("Remove it", keys.device.advice("right-click it"));
    ui.reading("Dots", "no camera sees");
}
