//! Keeps the plans of floors that the planner has left, so that none is lost by a look elsewhere.

use bevy::prelude::*;

use super::{CameraSolver, Desk};
use crate::formats::built_in;
use crate::game::app::{Enter, Notice, OpenPlanner, Screen, Stage, Step};
use crate::level::Level;
use crate::missions::origin::Origin;

const MOST_PLANS: usize = 10;
const FIRST_FLOOR: &str = "museum";

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Shelf>();
    app.add_systems(OnExit(Screen::Planner), put_away);
    app.add_systems(OnEnter(Screen::Planner), take_down);
    app.add_systems(Update, open_latest.in_set(Step::Intent));
}

/// The newest comes last.
#[derive(Resource, Default)]
struct Shelf(Vec<ShelvedPlan>);

struct ShelvedPlan {
    level: Level,
    origin: Origin,
    desk: Desk,
}

fn put_away(stage: Res<Stage>, mut desk: ResMut<Desk>, mut shelf: ResMut<Shelf>) {
    let copy = Desk::new(desk.layout.present.clone());
    let desk = std::mem::replace(&mut *desk, copy);
    shelf.0.push(ShelvedPlan { level: stage.arena.level.clone(), origin: stage.origin.clone(), desk });
    if shelf.0.len() > MOST_PLANS {
        shelf.0.remove(0);
    }
}

fn take_down(
    stage: Res<Stage>,
    mut desk: ResMut<Desk>,
    mut solver: ResMut<CameraSolver>,
    mut shelf: ResMut<Shelf>,
    mut notices: MessageWriter<Notice>,
) {
    let Some(index) = shelf.0.iter().position(|plan| plan.level == stage.arena.level) else { return };
    let earlier = shelf.0.remove(index).desk;
    if !earlier.layout.present.cameras.is_empty() {
        solver.stop();
        *desk = Desk { grip: None, after_lens: None, ..earlier };
        notices.write(Notice::news("Here is your plan for this floor, as you left it."));
    }
}

fn open_latest(mut requests: MessageReader<OpenPlanner>, shelf: Res<Shelf>, mut entries: MessageWriter<Enter>) {
    if requests.read().last().is_none() {
        return;
    }
    let request = match shelf.0.last() {
        Some(plan) => Enter::new(plan.origin.clone()).with(plan.level.clone()),
        None => Enter::new(Origin::BuiltIn(built_in::named(FIRST_FLOOR))),
    };
    entries.write(request.on(Screen::Planner));
}
