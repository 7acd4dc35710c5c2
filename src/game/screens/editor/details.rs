//! The fields for a level's name, mission, robot and rails.

use std::ops::RangeInclusive;

use bevy_egui::egui::{self, DragValue, Response, Ui};

use super::document::Document;
use crate::editing::history::History;
use crate::game::app::Registry;
use crate::game::ui::Widgets;
use crate::level::{Draft, Mission, Rail};

/// Just inside the range of coordinates.
const LENGTHS: RangeInclusive<f64> = 1e-40..=1e40;
/// Dragging a length by one point changes it by this share.
const LENGTH_DRAG_SPEED: f64 = 0.02;

/// The fields edit a copy, so that the draft counts as changed only when it is.
struct Details {
    name: String,
    brief: String,
    mission: Mission,
    has_radius: bool,
    radius: f64,
    rails: Vec<Rail>,
}

impl Details {
    fn of(document: &Document) -> Self {
        let draft = document.draft();
        Self {
            name: draft.name.clone(),
            brief: draft.brief.clone(),
            mission: draft.mission,
            has_radius: draft.radius.is_some(),
            radius: draft.radius.unwrap_or(document.grid / 2.0),
            rails: draft.rails.clone(),
        }
    }

    fn write_into(self, draft: &mut Draft) {
        let radius = (self.has_radius && self.radius.is_finite()).then_some(self.radius);
        if self.mission != draft.mission || radius != draft.radius || self.rails != draft.rails {
            draft.forget_solution();
        }
        draft.name = self.name;
        draft.brief = self.brief;
        draft.mission = self.mission;
        draft.radius = radius;
        draft.rails = self.rails;
    }

    /// Returns all the fields' responses as one.
    fn show(&mut self, ui: &mut Ui, registry: &Registry) -> Response {
        let mut response = text_field(ui, &mut self.name, "Name");
        response |= text_field(ui, &mut self.brief, "One line for the player");

        let forms = registry.missions.iter().flat_map(|entry| entry.forms).copied();
        let current = forms.clone().find(|&(mission, _)| mission == self.mission).map_or("", |(_, name)| name);
        let picker = egui::ComboBox::from_id_salt("mission").selected_text(current).width(ui.available_width());
        picker.height(300.0).show_ui(ui, |ui| {
            for (mission, name) in forms {
                response |= ui.selectable_value(&mut self.mission, mission, name);
            }
        });
        ui.horizontal(|ui| {
            response |=
                ui.checkbox(&mut self.has_radius, "Robot radius").on_hover_text("Otherwise the game chooses one");
            response |= ui.add_enabled_ui(self.has_radius, |ui| length_field(ui, &mut self.radius)).inner;
        });
        if self.mission == Mission::Stealth {
            for (number, rail) in (1..).zip(&mut self.rails) {
                response |= ui.horizontal(|ui| rail_fields(ui, number, rail)).inner;
            }
        }
        response
    }
}

pub(super) fn show(ui: &mut Ui, document: &mut Document, registry: &Registry) {
    ui.section("Level");
    ui.spacing_mut().interact_size.y = 28.0;
    let mut details = Details::of(document);
    let response = details.show(ui, registry);
    if response.changed() {
        document.edit(|history| details.write_into(&mut history.present));
    }
    if response.lost_focus() || response.drag_stopped() || response.clicked() {
        document.edit(History::commit);
    }
}

pub(super) fn length_field(ui: &mut Ui, length: &mut f64) -> Response {
    let speed = *length * LENGTH_DRAG_SPEED;
    let field = DragValue::new(length).range(LENGTHS).clamp_existing_to_range(false).speed(speed);
    ui.add(field.min_decimals(0).max_decimals(12))
}

fn text_field(ui: &mut Ui, text: &mut String, hint: &str) -> Response {
    ui.add(egui::TextEdit::singleline(text).hint_text(hint).margin(5).desired_width(f32::INFINITY))
}

fn rail_fields(ui: &mut Ui, number: usize, rail: &mut Rail) -> Response {
    ui.weak(format!("Rail {number}"));
    let seconds = ui.add(DragValue::new(&mut rail.seconds).range(0.1..=3600.0).speed(0.05).suffix(" s one way"));
    let phase = ui.add(DragValue::new(&mut rail.phase).range(0.0..=1.0).speed(0.01).prefix("phase "));
    seconds | phase
}
