//! The editor's panel.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, RichText, Ui};

use super::details;
use super::document::Document;
use super::fields::length_field;
use super::files::Request;
use super::review::{Readiness, Review};
use crate::editing::edits::Tool;
use crate::game::app::{Action, CopyLink, Enter, GuiStep, Notice, Registry, Screen};
use crate::game::input::{Keys, Pointer};
use crate::game::platform::picker::{Picker, Purpose};
use crate::game::ui::{Gui, Widgets, menu_button};
use crate::game::view::Viewport;
use crate::level::Mission;
use crate::link::ShareLink;
use crate::missions::origin::Origin;
use crate::picture::Ink;
use crate::words::with_short_places;

const WIDTH: f32 = 316.0;
const MOST_PROBLEMS_LISTED: usize = 3;
const TOOLS: [&[(Tool, &str)]; 3] = [
    &[
        (Tool::Walls, "Walls"),
        (Tool::Hole, "Hole"),
        (Tool::Robot, "Robot"),
        (Tool::Goal, "Goal"),
        (Tool::Parcel, "Parcel"),
    ],
    &[
        (Tool::Cell, "Cell"),
        (Tool::Patrol, "Patrol"),
        (Tool::Camera, "Camera"),
        (Tool::Switch, "Switch"),
        (Tool::Rail, "Rail"),
    ],
    &[(Tool::Door, "Door"), (Tool::Glass, "Glass"), (Tool::Crate, "Crate")],
];

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        EguiPrimaryContextPass,
        (show, show_coordinates).in_set(GuiStep::Panels).run_if(in_state(Screen::Editor)),
    );
}

fn show(
    gui: Gui,
    mut commands: Commands,
    (mut document, review): (ResMut<Document>, Res<Review>),
    mut viewport: ResMut<Viewport>,
    mut keys: ResMut<Keys>,
    mut picker: ResMut<Picker>,
    registry: Res<Registry>,
) {
    if keys.wants_save {
        commands.write_message(Request::Save);
    }
    viewport.room = gui.side_panel("editor", WIDTH, |ui| {
        ui.spacing_mut().button_padding.x = 9.0;
        ui.spacing_mut().item_spacing.x = 5.0;
        ui.horizontal(|ui| {
            menu_button(ui, &mut commands);
            ui.menu_button("File", |ui| file_menu(ui, &mut commands, &mut picker, &document));
            if ui.button(if document.is_dirty() { "Save •" } else { "Save" }).on_hover_text("Ctrl+S").clicked() {
                commands.write_message(Request::Save);
            }
            if ui.main_button(&format!("Test ({})", keys.keymap.label(Action::Test))).clicked() {
                keys.ask_for(Action::Test);
            }
        });
        tools(ui, &mut document, &mut keys);
        super::rehearsal::slider(ui, &mut document);
        check(ui, &document, &review);
        ui.horizontal(|ui| ways_out(ui, &mut commands, &mut document));
        let radius = review.radius(&document);
        details::show(ui, &mut document, &registry, radius);
    });
}

fn file_menu(ui: &mut Ui, commands: &mut Commands, picker: &mut Picker, document: &Document) {
    if ui.button("New").clicked() {
        commands.write_message(Request::New);
    }
    if ui.button("Open…").clicked() {
        picker.ask_to_open(Purpose::Edit);
    }
    if ui.button("Save as…").clicked() {
        let path = document.file().map(|file| &file.path);
        let name = path.and_then(|path| path.file_name()).map_or("level.ron".into(), |name| name.to_string_lossy());
        picker.ask_to_save(Purpose::SaveLevel, &name, path.and_then(|path| path.parent()));
    }
}

fn ways_out(ui: &mut Ui, commands: &mut Commands, document: &mut Document) {
    let wants_lab = ui.button("Open in the lab").clicked();
    if !(ui.button("Copy link").clicked() || wants_lab) {
        return;
    }
    document.finish_tracing();
    match document.draft().clone().check() {
        Ok(level) if wants_lab => commands.write_message(Enter::new(Origin::Editor).with(level).on(Screen::Lab)),
        Ok(level) => commands.write_message(CopyLink(ShareLink::Level(Box::new(level), Origin::Unsaved))),
        Err(fault) => commands.write_message(Notice::trouble(format!("The level is not ready: {fault}."))),
    };
}

fn tools(ui: &mut Ui, document: &mut Document, keys: &mut Keys) {
    ui.section("Place");
    for row in TOOLS {
        ui.horizontal(|ui| {
            ui.spacing_mut().button_padding.x = 7.0;
            for &(tool, name) in row {
                if ui.selectable_value(&mut document.tool, tool, name).clicked()
                    && (tool != Tool::Walls || !document.is_outline_open())
                {
                    document.finish_tracing();
                }
            }
        });
    }
    let advice = match document.tool {
        Tool::Walls if document.is_outline_open() => {
            "Click to add corners. Click the first one again, or press Enter, to close the outline."
        }
        Tool::Walls => "Drag a corner, or a wall to bend it. Right-click to delete.",
        Tool::Hole => {
            "Click its corners, then the first one again. Drag a hole to move it, or right-click to delete it."
        }
        Tool::Patrol => "Click its stops. End on the first for a round, or on the last to go there and back.",
        Tool::Camera => "Drag from where it hangs to the end of its range. Right-click to delete.",
        Tool::Door => {
            "Drag from one wall to the other. It slides open towards the first. Right-click an end to delete it."
        }
        Tool::Glass => {
            "Drag from one end to the other. It stops the robot, and not light. Right-click an end to delete it."
        }
        Tool::Crate => {
            "Click its corners, then the first one again. Drag a crate to move it, or right-click to delete it."
        }
        Tool::Rail => "Drag from one end of a rail to the other. Right-click to delete.",
        _ => "Click to place one, and drag to move it. Right-click to delete.",
    };
    ui.label(RichText::new(keys.device.advice(advice)).size(13.5).weak());
    ui.horizontal(|ui| {
        for action in [Action::Undo, Action::Redo] {
            if ui.button(action.title()).clicked() {
                keys.ask_for(action);
            }
        }
        ui.add_space(6.0);
        ui.checkbox(&mut document.snaps, "Grid").on_hover_text("Hold Alt to place freely");
        length_field(ui, &mut document.grid);
    });
    if document.underlay.is_some() {
        ui.checkbox(&mut document.shows_underlay, "Show the drawing underneath");
    }
}

fn check(ui: &mut Ui, document: &Document, review: &Review) {
    ui.section("Check");
    if document.is_outline_open() {
        ui.weak("The outline is not closed yet.");
        return;
    }
    if document.is_unfinished() {
        ui.weak("What you are drawing is not finished yet.");
        return;
    }
    let alert =
        |ui: &mut Ui, text: &str| ui.label(RichText::new(with_short_places(text)).size(14.0).color(ui.ink(Ink::Alert)));
    if !review.problems.is_empty() {
        let with_words = review.problems.iter().filter(|problem| !problem.text.is_empty());
        for problem in with_words.take(MOST_PROBLEMS_LISTED) {
            alert(ui, &problem.text);
        }
        return;
    }
    let corners = document.draft().rings().map(Vec::len).sum::<usize>();
    match &review.readiness {
        Readiness::Unchecked => ui.weak("Checking…"),
        Readiness::Ready if document.draft().plan.mission == Mission::Heist => {
            ui.colored_label(ui.ink(Ink::Goal), "Ready to play: an unseen way exists.")
        }
        Readiness::Ready => ui.colored_label(ui.ink(Ink::Goal), format!("Ready to play: {corners} corners.")),
        Readiness::NotReady { why, .. } => alert(ui, why),
    };
}

/// Of what the pointer touches, or of the grid point that it snaps to.
fn show_coordinates(
    gui: Gui,
    document: Res<Document>,
    pointer: Res<Pointer>,
    keys: Res<Keys>,
    viewport: Res<Viewport>,
) {
    let Some(hover) = pointer.hover else { return };
    let snapped = document.snap(&keys, hover);
    let place = match document.draft().handle_at(hover, viewport.reach()) {
        Some((_, at)) => at,
        None if snapped != hover => snapped,
        None => return,
    };
    let corner = egui::pos2(viewport.room.min.x as f32, viewport.room.max.y as f32) + egui::vec2(12.0, -10.0);
    let painter = gui.layer_painter(egui::LayerId::background());
    painter.text(
        corner,
        egui::Align2::LEFT_BOTTOM,
        with_short_places(&place.to_string()),
        egui::FontId::proportional(14.0),
        gui.colour(Ink::Muted),
    );
}
