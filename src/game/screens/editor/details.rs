//! The fields for a level's name, mission, robot and guards.

use bevy_egui::egui::{self, Response, Ui};

use super::document::Document;
use super::fields::{Sentries, length_field};
use super::fitting_fields::Fittings;
use crate::editing::history::History;
use crate::game::app::Registry;
use crate::game::ui::{Widgets, camera_fields};
use crate::level::{Draft, Mission, ParcelOrder, WantedCameras};
use crate::plane::Bounds;
use crate::words::three_figures;

/// The fields edit a copy, so that the draft counts as changed only when it is.
struct Details {
    name: String,
    brief: String,
    mission: Mission,
    homework: bool,
    wanted: WantedCameras,
    /// `None` while there are too few parcels for it to matter.
    parcel_order: Option<ParcelOrder>,
    has_radius: bool,
    radius: f64,
    sentries: Sentries,
    chosen_sentry: usize,
    fittings: Fittings,
}

impl Details {
    fn of(document: &Document, radius_in_use: Option<f64>) -> Self {
        let draft = document.draft();
        Self {
            name: draft.plan.name.clone(),
            brief: draft.plan.brief.clone(),
            mission: draft.plan.mission,
            homework: draft.plan.homework,
            wanted: draft.plan.wanted,
            parcel_order: (draft.plan.parcels.len() > 1).then_some(draft.plan.parcel_order),
            has_radius: draft.plan.radius.is_some(),
            radius: draft.plan.radius.or(radius_in_use).unwrap_or(document.grid / 2.0),
            sentries: Sentries::of(draft),
            chosen_sentry: document.chosen_sentry,
            fittings: Fittings::of(draft),
        }
    }

    fn write_into(self, draft: &mut Draft) {
        let radius = (self.has_radius && self.radius.is_finite()).then_some(self.radius);
        let wanted = match [draft.plan.mission, self.mission] {
            [Mission::Cameras, Mission::Cameras] => self.wanted,
            [_, Mission::Cameras] => WantedCameras::USUAL,
            _ => WantedCameras::default(),
        };
        let parcel_order = self.parcel_order.unwrap_or(draft.plan.parcel_order);
        if self.mission != draft.plan.mission
            || (self.homework && !draft.plan.homework)
            || parcel_order != draft.plan.parcel_order
            || wanted != draft.plan.wanted
            || radius != draft.plan.radius
            || self.sentries != Sentries::of(draft)
            || self.fittings != Fittings::of(draft)
        {
            draft.plan.forget_solution();
        }
        draft.plan.name = self.name;
        draft.plan.brief = self.brief;
        draft.plan.mission = self.mission;
        draft.plan.homework = self.homework && self.mission != Mission::Free;
        draft.plan.wanted = wanted;
        draft.plan.parcel_order = parcel_order;
        draft.plan.radius = radius;
        self.sentries.write_into(draft);
        self.fittings.write_into(draft);
    }

    /// Returns all the fields' responses as one.
    fn show(&mut self, ui: &mut Ui, registry: &Registry, radius_in_use: Option<f64>, diagonal: f64) -> Response {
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
        if self.mission != Mission::Free {
            response |= ui.checkbox(&mut self.homework, "Homework: no par, no hints");
        }
        if self.mission == Mission::Cameras {
            return response | camera_fields(ui, &mut self.wanted, diagonal);
        }
        ui.horizontal(|ui| {
            response |=
                ui.checkbox(&mut self.has_radius, "Robot radius").on_hover_text("Otherwise the game chooses one");
            if self.has_radius {
                response |= length_field(ui, &mut self.radius);
            }
            match radius_in_use {
                Some(radius) if !self.has_radius || radius != self.radius => {
                    ui.weak(format!("{} in use", three_figures(radius)))
                }
                _ => ui.weak(""),
            };
        });
        if let Some(order) = &mut self.parcel_order {
            ui.horizontal(|ui| {
                ui.label("Parcels");
                response |= ui.selectable_value(order, ParcelOrder::Listed, "In turn");
                response |= ui.selectable_value(order, ParcelOrder::Any, "Any order");
            });
        }
        if self.mission.has_sentries() {
            self.sentries.show(ui, &mut self.chosen_sentry, &mut response);
        } else if self.sentries.has_cones() {
            ui.small("Patrols and cameras act only in stealth or a heist.");
        }
        response
    }
}

pub(super) fn show(ui: &mut Ui, document: &mut Document, registry: &Registry, radius_in_use: Option<f64>) {
    ui.section("Level");
    ui.spacing_mut().interact_size.y = 28.0;
    let mut details = Details::of(document, radius_in_use);
    let outline = &document.draft().outline;
    let diagonal = if outline.len() < 3 { document.grid } else { Bounds::of(outline).diagonal() };
    let mut response = details.show(ui, registry, radius_in_use, diagonal);
    details.fittings.show(ui, document.draft(), details.radius, &mut response);
    document.chosen_sentry = details.chosen_sentry;
    if response.changed() {
        document.edit(|history| details.write_into(&mut history.present));
    }
    if response.lost_focus() || response.drag_stopped() || response.clicked() {
        document.edit(History::commit);
    }
}

fn text_field(ui: &mut Ui, text: &mut String, hint: &str) -> Response {
    ui.add(egui::TextEdit::singleline(text).hint_text(hint).margin(5).desired_width(f32::INFINITY))
}
