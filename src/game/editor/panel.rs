//! The editor's panel.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, Ui};

use super::Document;
use super::canvas::Review;
use super::files::Errand;
use crate::editing::edits::Tool;
use crate::editing::history::History;
use crate::game::Draw;
use crate::game::camera::Viewport;
use crate::game::keys::Keys;
use crate::game::menus::menu_button;
use crate::game::picker::{Picker, Purpose};
use crate::game::saves::Saves;
use crate::game::screen::Screen;
use crate::game::ui::{Gui, Widgets};
use crate::level::{GuardKind, Mission};
use crate::picture::Ink;
use crate::storage::Action;

const MISSIONS: [(Mission, &str); 7] = [
    (Mission::Free, "Free play"),
    (Mission::Courier, "Courier"),
    (Mission::Stealth, "Stealth"),
    (Mission::Survey, "Survey"),
    (Mission::Gallery(GuardKind::Point), "Gallery: guards anywhere"),
    (Mission::Gallery(GuardKind::Vertex), "Gallery: on corners"),
    (Mission::Gallery(GuardKind::Rail), "Gallery: rails"),
];

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, show.in_set(Draw::Panels).run_if(in_state(Screen::Editor)));
}

fn show(
    gui: Gui,
    mut commands: Commands,
    (mut document, mut viewport, mut keys, mut picker): (
        ResMut<Document>,
        ResMut<Viewport>,
        ResMut<Keys>,
        ResMut<Picker>,
    ),
    (review, saves): (Res<Review>, Res<Saves>),
) {
    if keys.wants_save {
        commands.write_message(Errand::Save);
    }
    viewport.room = gui.side_panel("editor", 316.0, |ui| {
        ui.spacing_mut().button_padding.x = 9.0;
        ui.spacing_mut().item_spacing.x = 5.0;
        ui.horizontal(|ui| {
            menu_button(ui, &mut commands);
            ui.menu_button("File", |ui| file_menu(ui, &mut commands, &mut picker, &document));
            if ui.button(if document.is_dirty { "Save •" } else { "Save" }).on_hover_text("Ctrl+S").clicked() {
                commands.write_message(Errand::Save);
            }
            if ui.main_button(&format!("Test ({})", saves.settings.record.key_cap(Action::Test))).clicked() {
                keys.ask_for(Action::Test);
            }
        });
        tools(ui, &mut document, &mut keys);
        ui.section("Check");
        let mut faults = review.problems.iter().filter(|problem| !problem.text.is_empty()).take(3).peekable();
        if document.is_drawing {
            ui.weak("The outline is not closed yet.");
        } else if faults.peek().is_none() {
            ui.colored_label(ui.ink(Ink::Goal), format!("Ready to play: {} corners.", document.draft().outline.len()));
        }
        faults
            .for_each(|problem| _ = ui.label(egui::RichText::new(&problem.text).size(14.0).color(ui.ink(Ink::Alert))));
        details(ui, &mut document);
    });
}

fn file_menu(ui: &mut Ui, commands: &mut Commands, picker: &mut Picker, document: &Document) {
    if ui.button("New").clicked() {
        commands.write_message(Errand::Replace(Box::default()));
    }
    if ui.button("Open…").clicked() {
        picker.ask(Purpose::Edit, "", None);
    }
    if ui.button("Save as…").clicked() {
        let file = document.file.as_ref().map(|(path, _)| path);
        let name = file.and_then(|path| path.file_name()).map_or("level.ron".into(), |name| name.to_string_lossy());
        picker.ask(Purpose::SaveLevel, &name, file.and_then(|path| path.parent()));
    }
}

fn tools(ui: &mut Ui, document: &mut Document, keys: &mut Keys) {
    ui.section("Place");
    ui.horizontal(|ui| {
        for tool in [Tool::Walls, Tool::Robot, Tool::Goal, Tool::Cell, Tool::Rail] {
            if ui.selectable_value(&mut document.tool, tool, format!("{tool:?}")).clicked() {
                document.is_drawing &= document.draft().outline.len() < 3 || tool == Tool::Walls;
            }
        }
    });
    let advice = match document.tool {
        Tool::Walls if document.is_drawing => {
            "Click to add corners. Click the first one again, or press Enter, to close the outline."
        }
        Tool::Walls => "Drag a corner, or a wall to bend it. Right-click deletes whatever it points at.",
        Tool::Rail => "Drag from one end of a rail to the other. Right-click deletes whatever it points at.",
        _ => "Click to place one, and drag to move it. Right-click deletes whatever it points at.",
    };
    ui.label(egui::RichText::new(advice).size(13.5).weak());
    ui.horizontal(|ui| {
        for action in [Action::Undo, Action::Redo] {
            if ui.button(format!("{action:?}")).clicked() {
                keys.ask_for(action);
            }
        }
        ui.add_space(6.0);
        ui.checkbox(&mut document.snaps, "Grid").on_hover_text("Hold Alt to place freely");
        positive(ui, &mut document.grid);
    });
}

fn positive(ui: &mut Ui, value: &mut f64) -> egui::Response {
    let speed = *value / 50.0;
    ui.add(
        egui::DragValue::new(value)
            .range(1e-40..=1e40)
            .clamp_existing_to_range(false)
            .speed(speed)
            .max_decimals(12)
            .min_decimals(0),
    )
}

/// Each field edits a copy, so that the draft counts as changed only when it is.
fn details(ui: &mut Ui, document: &mut Document) {
    ui.section("Level");
    ui.spacing_mut().interact_size.y = 28.0;
    let draft = document.draft();
    let (mut name, mut brief, mut mission, mut rails) =
        (draft.name.clone(), draft.brief.clone(), draft.mission, draft.rails.clone());
    let (mut has_radius, mut radius) = (draft.radius.is_some(), draft.radius.unwrap_or(document.grid / 2.0));
    let mut field = |text: &mut String, hint| {
        ui.add(egui::TextEdit::singleline(text).hint_text(hint).margin(5).desired_width(f32::INFINITY))
    };
    let mut used = field(&mut name, "Name") | field(&mut brief, "One line for the player");
    let current = MISSIONS.iter().find(|(other, _)| *other == mission).map_or("", |(_, name)| name);
    egui::ComboBox::from_id_salt("mission").selected_text(current).width(ui.available_width()).height(300.0).show_ui(
        ui,
        |ui| {
            MISSIONS.into_iter().for_each(|(other, name)| used |= ui.selectable_value(&mut mission, other, name));
        },
    );
    ui.horizontal(|ui| {
        used |= ui.checkbox(&mut has_radius, "Robot radius").on_hover_text("Otherwise the game chooses one");
        used |= ui.add_enabled_ui(has_radius, |ui| positive(ui, &mut radius)).inner;
    });
    for (number, rail) in (1..).zip(&mut rails).filter(|_| mission == Mission::Stealth) {
        ui.horizontal(|ui| {
            ui.weak(format!("Rail {number}"));
            used |=
                ui.add(egui::DragValue::new(&mut rail.seconds).range(0.1..=3600.0).speed(0.05).suffix(" s one way"));
            used |= ui.add(egui::DragValue::new(&mut rail.phase).range(0.0..=1.0).speed(0.01).prefix("phase "));
        });
    }
    if used.changed() {
        let radius = has_radius.then_some(radius).filter(|radius| radius.is_finite());
        document.edit(|History { present, .. }| {
            if (mission, radius, &rails) != (present.mission, present.radius, &present.rails) {
                present.forget_solution();
            }
            (present.name, present.brief, present.mission, present.radius, present.rails) =
                (name, brief, mission, radius, rails);
        });
    }
    if used.lost_focus() || used.drag_stopped() || used.clicked() {
        document.edit(History::commit);
    }
}
