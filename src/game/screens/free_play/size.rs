//! Changing the robot's size, and offering to when it is too wide for a gap.

use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use super::SCREEN;
use super::trip::{GoTo, Trip};
use crate::game::app::{GuiStep, Stage, Step};
use crate::game::ui::{Gui, Widgets};
use crate::game::world::floors::Machinery;
use crate::game::world::lamp::Eye;
use crate::robot::Arena;

/// Where no one gap is to blame, the robot is offered this share of its size.
const SHRINKING: f64 = 0.6;

pub(super) fn plugin(app: &mut App) {
    app.add_message::<Resize>();
    app.add_systems(Update, resize.in_set(Step::Intent).run_if(in_state(SCREEN)));
    app.add_systems(EguiPrimaryContextPass, offer_to_shrink.in_set(GuiStep::Panels).run_if(in_state(SCREEN)));
}

/// Asks for a radius. The robot grows only as far as the walls round it allow.
#[derive(Message)]
pub(crate) struct Resize(pub f64);

fn resize(
    mut requests: MessageReader<Resize>,
    mut stage: ResMut<Stage>,
    mut machinery: ResMut<Machinery>,
    robot: Single<(&Eye, &mut Trip)>,
) {
    let Some(&Resize(radius)) = requests.read().last() else { return };
    let (eye, mut trip) = robot.into_inner();
    let radius = radius.min(machinery.0.arena().floor().room_at(eye.0));
    stage.arena = Arc::new(stage.arena.with_radius(radius));
    machinery.0 = machinery.0.with_radius(radius);
    *trip = Trip::None;
}

fn offer_to_shrink(gui: Gui, mut commands: Commands, stage: Res<Stage>, trip: Single<&Trip>) {
    let Trip::TooWide { goal, gap } = **trip else { return };
    gui.floating_card("too wide", egui::Align2::LEFT_BOTTOM, |ui| {
        ui.horizontal(|ui| {
            ui.label(if gap.is_some() {
                "The robot is too wide for the marked gap."
            } else {
                "The robot is too wide to get there."
            });
            if ui.main_button("Shrink and go").clicked() {
                let radius = gap.map_or(SHRINKING * stage.arena.radius, |gap| Arena::radius_for(gap.length()));
                commands.write_message(Resize(radius));
                commands.write_message(GoTo(goal));
            }
        });
    });
}
