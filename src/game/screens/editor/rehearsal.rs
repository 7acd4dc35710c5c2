//! The guards, the cameras and the crates of the document at a chosen second, with cones that stop at walls.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use super::document::Document;
use super::review::Review;
use crate::floor::Floor;
use crate::game::app::{Screen, Step};
use crate::game::view::{Canvases, Layer};
use crate::geometry::Point;
use crate::level::{Level, Plan};
use crate::missions::sentries::Gaze;
use crate::picture::{Fill, Ink, Mark};
use crate::plane::angles::direction;

const LONGEST: f64 = 30.0;
const CHORDS_A_CONE: u32 = 24;
const LEAST_SIZE: f32 = 8.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, draw.in_set(Step::Drawing).run_if(in_state(Screen::Editor)));
}

pub(super) fn slider(ui: &mut Ui, document: &mut Document) {
    let plan = &document.draft().plan;
    if plan.mission.has_sentries() && (plan.sentries().next().is_some() || !plan.tracks.is_empty()) {
        ui.horizontal(|ui| {
            ui.weak("Time");
            ui.spacing_mut().slider_width = 170.0;
            ui.add(egui::Slider::new(&mut document.clock, 0.0..=LONGEST).step_by(0.1).fixed_decimals(1).suffix(" s"));
        });
    }
}

/// With each crate where its track has it.
fn floor_at(level: &Level, clock: f64) -> Floor {
    let plan = level.plan();
    let mut floor = level.floor().clone();
    let crates = level.floor().obstacles().skip(plan.doors.len() + plan.glass.len());
    for (index, (id, _)) in crates.enumerate() {
        if let Some(track) = plan.track_of(index) {
            // One that rounding has made cross itself stays where it was.
            let _ = floor.move_obstacle(id, &track.corners_at(&plan.crates[index], clock));
        }
    }
    floor
}

fn draw(mut canvases: Canvases, document: Res<Document>, review: Res<Review>) {
    let plan: &Plan = &document.draft().plan;
    let clock = if plan.mission.has_sentries() { document.clock } else { 0.0 };
    let floor = review.level.as_ref().map(|level| floor_at(level, clock));
    let mut canvas = canvases.on(Layer::Things);
    let size = canvas.radius(review.radius(&document).unwrap_or(0.0)).max(LEAST_SIZE);
    for (index, ring) in plan.crates.iter().enumerate().filter(|(_, ring)| clock > 0.0 && ring.len() > 2) {
        if let Some(track) = plan.track_of(index) {
            canvas.add(Mark::border(&track.corners_at(ring, clock), Ink::Batten, 2.0));
        }
    }
    for (index, sentry) in plan.sentries().enumerate() {
        let Some(gaze) = sentry.gaze_in_a_draft(review.level.as_ref(), clock) else { continue };
        let is_chosen = document.chosen_sentry == index;
        if gaze.has_cone() || (is_chosen && plan.mission.has_sentries()) {
            let seen = floor.as_ref().and_then(|floor| floor.sense(gaze.eye, gaze.sensor).ok());
            let rim = seen.map_or_else(|| whole_cone(gaze), |view| view.outline);
            let opacity = if is_chosen { 0.26 } else { 0.1 };
            if !rim.is_empty() {
                canvas.add(Mark::Area { region: Fill::seen_from(gaze.eye, rim.clone()), ink: Ink::Watch, opacity });
                canvas.add(Mark::border(&rim, Ink::Watch, 1.0));
            }
        }
        canvas.sentry(sentry, gaze, size, Ink::Text);
        if is_chosen {
            canvas.circle(gaze.eye, size + 7.0, 2.0, Ink::Light);
        }
    }
}

/// For a draft that has no valid floor.
fn whole_cone(Gaze { eye, sensor }: Gaze) -> Vec<Point> {
    let Some(facing) = sensor.facing() else { return Vec::new() };
    let share = |chord| f64::from(chord) / f64::from(CHORDS_A_CONE) - 0.5;
    let on_arc = |chord| eye + direction(facing + sensor.width() * share(chord)) * sensor.range();
    [eye].into_iter().chain((0..=CHORDS_A_CONE).map(on_arc)).collect()
}
