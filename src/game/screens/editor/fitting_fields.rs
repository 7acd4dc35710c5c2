//! Fields for each door, crate and switch.

use bevy_egui::egui::{Response, Ui};

use super::fields::Quantity;
use crate::editing::fittings::FRESH_SWITCH_TIME;
use crate::game::ui::Widgets;
use crate::level::{CrateTrack, Door, Draft, Switch};

/// In robot radii. A robot at full speed then need not slow down.
const FRESH_NEARNESS: f64 = 7.0;

#[derive(PartialEq)]
pub(super) struct Fittings {
    doors: Vec<Door>,
    tracks: Vec<CrateTrack>,
    switches: Vec<Switch>,
}

impl Fittings {
    pub fn of(draft: &Draft) -> Self {
        let plan = &draft.plan;
        Self { doors: plan.doors.clone(), tracks: plan.tracks.clone(), switches: plan.switches.clone() }
    }

    pub fn write_into(self, draft: &mut Draft) {
        draft.plan.doors = self.doors;
        draft.plan.tracks = self.tracks;
        draft.plan.switches = self.switches;
    }

    /// Adds each field's response to `response`.
    pub fn show(&mut self, ui: &mut Ui, draft: &Draft, radius: f64, response: &mut Response) {
        for (number, door) in (1..).zip(&mut self.doors) {
            ui.section(&format!("Door {number}"));
            ui.horizontal_wrapped(|ui| {
                *response |= ui.checkbox(&mut door.open, "Starts open");
                if !draft.plan.is_switched(number - 1) || door.near.is_some() {
                    optional(
                        ui,
                        "Opens when near",
                        &mut door.near,
                        FRESH_NEARNESS * radius,
                        Quantity::Length,
                        response,
                    );
                }
            });
        }
        for (number, ring) in (1..).zip(&draft.plan.crates) {
            ui.section(&format!("Crate {number}"));
            let mut has_track = draft.plan.track_of(number - 1).is_some();
            let choice = ui.checkbox(&mut has_track, "Runs on a track");
            if choice.changed() {
                self.tracks.retain(|track| track.number != number);
                self.tracks.extend(has_track.then(|| CrateTrack::fresh(number, ring)));
            }
            *response |= choice;
            let Some(track) = self.tracks.iter_mut().find(|track| track.number == number) else { continue };
            ui.horizontal(|ui| {
                ui.weak("One way");
                *response |= Quantity::Seconds.field(ui, &mut track.seconds);
                ui.weak("Turn");
                *response |= Quantity::Turn.field(ui, &mut track.turn);
            });
        }
        for (number, switch) in (1..).zip(&mut self.switches) {
            ui.section(&format!("Switch {number}"));
            switch_fields(ui, switch, &self.doors, response);
        }
    }
}

fn switch_fields(ui: &mut Ui, switch: &mut Switch, doors: &[Door], response: &mut Response) {
    ui.horizontal_wrapped(|ui| {
        for (number, _) in (1..).zip(doors).filter(|(_, door)| door.near.is_none()) {
            let mut works_it = switch.doors.contains(&number);
            let choice = ui.checkbox(&mut works_it, format!("Door {number}"));
            if choice.changed() {
                switch.doors.retain(|&own| own != number);
                switch.doors.extend(works_it.then_some(number));
            }
            *response |= choice;
        }
    });
    ui.horizontal(|ui| {
        if switch.doors.is_empty() {
            ui.weak("Cameras off for");
            *response |= Quantity::Seconds.field(ui, switch.seconds.get_or_insert(FRESH_SWITCH_TIME));
        } else {
            optional(ui, "Springs back after", &mut switch.seconds, FRESH_SWITCH_TIME, Quantity::Seconds, response);
        }
    });
}

/// A tick, and a number while it is set.
fn optional(ui: &mut Ui, name: &str, value: &mut Option<f64>, fresh: f64, quantity: Quantity, response: &mut Response) {
    let mut is_set = value.is_some();
    *response |= ui.checkbox(&mut is_set, name);
    *value = is_set.then(|| value.unwrap_or(fresh));
    if let Some(number) = value {
        *response |= quantity.field(ui, number);
    }
}
