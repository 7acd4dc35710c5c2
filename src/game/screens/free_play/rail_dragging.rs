//! What the pointer does in free play: it drags and removes rails, a click works a door, and one elsewhere is a goal.

use bevy::prelude::*;

use super::fittings::drag_crates;
use super::trip::GoTo;
use super::{SCREEN, Showing};
use crate::bevy_0_19::{Rail, Sight};
use crate::editing::rail_editing::Grip;
use crate::game::app::{Happening, Notice, Stage, Step};
use crate::game::input::{Gesture, Pointer};
use crate::game::view::{Canvases, Layer, Viewport};
use crate::game::world::floors::{LiveArena, Machinery};
use crate::game::world::rails::is_blocked;
use crate::geometry::Point;
use crate::picture::Ink;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        (
            drag_rails.in_set(Step::Intent).before(drag_crates),
            send_robot.in_set(Step::Intent),
            draw.in_set(Step::Drawing),
        )
            .run_if(in_state(SCREEN)),
    );
}

#[derive(Clone, Copy)]
struct HeldRail {
    entity: Entity,
    grip: Grip,
    before: Rail,
}

fn drag_rails(
    mut commands: Commands,
    mut gestures: MessageReader<Gesture>,
    mut pointer: ResMut<Pointer>,
    (live, viewport): (LiveArena, Res<Viewport>),
    showing: Res<Showing>,
    mut rails: Query<(Entity, &mut Rail)>,
    mut held: Local<Option<HeldRail>>,
) {
    for &gesture in gestures.read() {
        let rail_at = |at: Point| {
            let mut shown = rails.iter().filter(|_| showing.rails);
            shown.find_map(|(entity, track)| {
                Some(HeldRail { entity, grip: Grip::at(track.segment, at, viewport.reach())?, before: *track })
            })
        };
        match gesture {
            Gesture::Press(at) => {
                *held = rail_at(at);
                pointer.is_claimed = held.is_some();
            }
            Gesture::Drag(to) => {
                if let Some(HeldRail { entity, grip, .. }) = *held
                    && let Ok((_, mut track)) = rails.get_mut(entity)
                {
                    track.segment = grip.drag(&live.now().level, track.segment, to);
                }
            }
            Gesture::RightClick(at) | Gesture::Hold(at) => {
                if let Some(rail) = rail_at(at) {
                    pointer.is_claimed = true;
                    commands.entity(rail.entity).try_despawn();
                }
            }
            Gesture::Release(_) => *held = None,
            Gesture::Abandon => {
                if let Some(HeldRail { entity, before, .. }) = held.take()
                    && let Ok((_, mut track)) = rails.get_mut(entity)
                {
                    *track = before;
                }
            }
            Gesture::Click(_) => {}
        }
    }
}

/// A click near one of the level's goals or switches means that.
fn send_robot(
    mut commands: Commands,
    mut gestures: MessageReader<Gesture>,
    stage: Res<Stage>,
    viewport: Res<Viewport>,
    mut machinery: ResMut<Machinery>,
) {
    let plan = stage.arena.level.plan();
    for &gesture in gestures.read() {
        let Gesture::Click(at) = gesture else { continue };
        let switches = plan.switches.iter().filter(|switch| !switch.doors.is_empty()).map(|switch| switch.at);
        let goal = plan.goals.iter().copied().chain(switches).find(|goal| goal.distance(at) <= viewport.reach());
        if goal.is_none() && machinery.0.crate_at(at, 0.0).is_some() {
            commands.write_message(Notice::news("Drag a crate to move it."));
        } else if let Some(door) = machinery.0.door_at(at, viewport.reach()).filter(|_| goal.is_none()) {
            machinery.0.work_door(door);
            commands.write_message(Happening::WorkedDoor(at));
        } else {
            commands.write_message(GoTo(goal.unwrap_or(at)));
        }
    }
}

fn draw(mut canvases: Canvases, mut pointer: ResMut<Pointer>, showing: Res<Showing>, rails: Query<(&Rail, &Sight)>) {
    if !showing.rails {
        return;
    }
    let reach = canvases.viewport.reach();
    let mut canvas = canvases.on(Layer::Things);
    for (&Rail { segment: rail, .. }, sight) in &rails {
        let is_hovered = pointer.hover.is_some_and(|at| Grip::at(rail, at, reach).is_some());
        canvas.movable_rail(rail, if is_hovered { Ink::Robot } else { Ink::Watch });
        if sight.trouble().is_some_and(is_blocked) {
            canvas.tag(rail.at(0.5), 22.0, "blocked", Ink::Watch);
        }
        pointer.can_grab |= is_hovered;
    }
}
