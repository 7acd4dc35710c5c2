//! What the pointer does in free play: it drags and removes rails, and a click elsewhere is a goal.

use bevy::prelude::*;

use super::trip::GoTo;
use super::{SCREEN, Showing};
use crate::editing::rail_editing::Grip;
use crate::game::app::{Stage, Step};
use crate::game::input::{Gesture, Pointer};
use crate::game::view::{Canvases, Layer, Viewport};
use crate::game::world::rails::Track;
use crate::geometry::Point;
use crate::picture::Ink;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        (drag.in_set(Step::Intent), send_robot.in_set(Step::Intent), draw.in_set(Step::Drawing))
            .run_if(in_state(SCREEN)),
    );
}

#[derive(Clone, Copy)]
struct HeldRail {
    entity: Entity,
    grip: Grip,
    before: Track,
}

fn drag(
    mut commands: Commands,
    mut gestures: MessageReader<Gesture>,
    mut pointer: ResMut<Pointer>,
    (stage, viewport): (Res<Stage>, Res<Viewport>),
    showing: Res<Showing>,
    mut rails: Query<(Entity, &mut Track)>,
    mut held: Local<Option<HeldRail>>,
) {
    for &gesture in gestures.read() {
        let rail_at = |at: Point| {
            let mut shown = rails.iter().filter(|_| showing.rails);
            shown.find_map(|(entity, track)| {
                Some(HeldRail { entity, grip: Grip::at(track.0, at, viewport.reach())?, before: *track })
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
                    track.0 = grip.drag(&stage.arena.level, track.0, to);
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

/// A click near one of the level's goals means that goal.
fn send_robot(
    mut gestures: MessageReader<Gesture>,
    stage: Res<Stage>,
    viewport: Res<Viewport>,
    mut requests: MessageWriter<GoTo>,
) {
    for &gesture in gestures.read() {
        if let Gesture::Click(at) = gesture {
            let goal = stage.arena.level.plan().goals.iter().find(|goal| goal.distance(at) <= viewport.reach());
            requests.write(GoTo(goal.copied().unwrap_or(at)));
        }
    }
}

fn draw(mut canvases: Canvases, mut pointer: ResMut<Pointer>, showing: Res<Showing>, rails: Query<&Track>) {
    if !showing.rails {
        return;
    }
    let reach = canvases.viewport.reach();
    let mut canvas = canvases.on(Layer::Things);
    for &Track(rail) in &rails {
        let is_hovered = pointer.hover.is_some_and(|at| Grip::at(rail, at, reach).is_some());
        canvas.movable_rail(rail, if is_hovered { Ink::Robot } else { Ink::Watch });
        pointer.can_grab |= is_hovered;
    }
}
