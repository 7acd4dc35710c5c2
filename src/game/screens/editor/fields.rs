//! Fields for numbers, and for each guard and camera.

use std::ops::RangeInclusive;

use bevy_egui::egui::{self, DragValue, Response, Ui};

use crate::game::ui::Widgets;
use crate::level::sentries::{CONES, DURATIONS};
use crate::level::{Draft, Patrol, PatrolWay, Rail, SecurityCamera};

/// Just inside the range of coordinates.
const LENGTHS: RangeInclusive<f64> = 1e-40..=1e40;
/// Dragging a length by one point changes it by this share.
const LENGTH_DRAG_SPEED: f64 = 0.02;

pub(super) fn length_field(ui: &mut Ui, length: &mut f64) -> Response {
    let speed = *length * LENGTH_DRAG_SPEED;
    let field = DragValue::new(length).range(LENGTHS).clamp_existing_to_range(false).speed(speed);
    ui.add(field.min_decimals(0).max_decimals(12))
}

#[derive(PartialEq)]
pub(super) struct Sentries {
    rails: Vec<Rail>,
    patrols: Vec<Patrol>,
    cameras: Vec<SecurityCamera>,
}

/// What a number is, which sets its range and how fast a drag changes it.
#[derive(Clone, Copy)]
pub(super) enum Quantity {
    Length,
    Seconds,
    Share,
    Cone,
    Sweep,
    Bearing,
    Turn,
}

impl Quantity {
    pub fn field(self, ui: &mut Ui, value: &mut f64) -> Response {
        let (range, speed, unit) = match self {
            Self::Length => (LENGTHS, *value * LENGTH_DRAG_SPEED, ""),
            Self::Seconds => (DURATIONS, 0.05, " s"),
            Self::Share => (0.0..=1.0, 0.01, ""),
            Self::Cone => (CONES, 1.0, "°"),
            Self::Sweep => (0.0..=360.0, 1.0, "°"),
            Self::Turn => (-3600.0..=3600.0, 1.0, "°"),
            Self::Bearing => (-360.0..=360.0, 1.0, "°"),
        };
        ui.add(DragValue::new(value).range(range).clamp_existing_to_range(false).speed(speed).suffix(unit))
    }
}

fn group(ui: &mut Ui, title: &str, response: &mut Response, fields: Vec<(&str, Quantity, &mut f64)>) {
    ui.section(title);
    egui::Grid::new(title).min_col_width(54.0).show(ui, |ui| {
        for (index, (name, quantity, value)) in fields.into_iter().enumerate() {
            ui.weak(name);
            *response |= quantity.field(ui, value);
            if index % 2 == 1 {
                ui.end_row();
            }
        }
    });
}

impl Sentries {
    pub fn of(draft: &Draft) -> Self {
        Self {
            rails: draft.plan.rails.clone(),
            patrols: draft.plan.patrols.clone(),
            cameras: draft.plan.cameras.clone(),
        }
    }

    pub fn write_into(self, draft: &mut Draft) {
        draft.plan.rails = self.rails;
        draft.plan.patrols = self.patrols;
        draft.plan.cameras = self.cameras;
    }

    pub fn has_cones(&self) -> bool {
        !self.patrols.is_empty() || !self.cameras.is_empty()
    }

    /// A button for each, and the fields of the one that is chosen. Adds each field's response to `response`.
    pub fn show(&mut self, ui: &mut Ui, chosen: &mut usize, response: &mut Response) {
        use Quantity::{Bearing, Cone, Length, Seconds, Share, Sweep};
        let counts = [("Rail", self.rails.len()), ("Patrol", self.patrols.len()), ("Camera", self.cameras.len())];
        let names: Vec<String> = counts
            .into_iter()
            .flat_map(|(kind, count)| (1..=count).map(move |number| format!("{kind} {number}")))
            .collect();
        let Some(last) = names.len().checked_sub(1) else { return };
        *chosen = last.min(*chosen);
        if last > 0 {
            ui.horizontal_wrapped(|ui| {
                for (index, name) in names.iter().enumerate() {
                    ui.selectable_value(chosen, index, name);
                }
            });
        }
        let title = &names[*chosen];
        let guards = self.rails.len() + self.patrols.len();
        if let Some(Rail { seconds, phase, .. }) = self.rails.get_mut(*chosen) {
            group(ui, title, response, vec![("One way", Seconds, seconds), ("Phase", Share, phase)]);
        } else if let Some(Patrol { way, speed, pause, range, cone, phase, .. }) =
            self.patrols.get_mut(*chosen - self.rails.len())
        {
            let mut fields = vec![("Range", Length, range), ("Cone", Cone, cone), ("Speed", Length, speed)];
            fields.extend([("Turn", Seconds, pause), ("Phase", Share, phase)]);
            group(ui, title, response, fields);
            ui.horizontal(|ui| {
                *response |= ui.selectable_value(way, PatrolWay::ThereAndBack, "There and back");
                *response |= ui.selectable_value(way, PatrolWay::Round, "Round");
                *response |= ui
                    .selectable_value(way, PatrolWay::Still, "Still")
                    .on_hover_text("At the first stop, facing the second");
            });
        } else {
            let SecurityCamera { facing, sweep, seconds, range, cone, phase, .. } = &mut self.cameras[*chosen - guards];
            let mut fields = vec![("Range", Length, range), ("Cone", Cone, cone), ("Facing", Bearing, facing)];
            fields.extend([("Sweep", Sweep, sweep), ("One way", Seconds, seconds), ("Phase", Share, phase)]);
            group(ui, title, response, fields);
        }
    }
}
