//! Dragging the viewpoint, the segment, the goal or a corner. The run is redone as they move.

use bevy::prelude::*;

use super::{Lab, Restaging};
use crate::game::Step;
use crate::game::camera::Viewport;
use crate::game::pointer::{Gesture, Pointer};
use crate::game::screen::Screen;
use crate::game::stage::Stage;
use crate::lab::Handle;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, drag.in_set(Step::Intent).run_if(in_state(Screen::Lab)));
}

fn drag(
    mut gestures: MessageReader<Gesture>,
    (viewport, stage): (Res<Viewport>, Res<Stage>),
    mut pointer: ResMut<Pointer>,
    mut lab: ResMut<Lab>,
    mut held: Local<Option<Handle>>,
) {
    for &gesture in gestures.read() {
        let old = &lab.experiment;
        let moved = match (gesture, *held) {
            (Gesture::Press(at), _) => {
                *held = old.handle_at(at, 1.2 * viewport.reach());
                pointer.is_claimed = held.is_some();
                None
            }
            (Gesture::Drag(to), Some(handle)) => old.dragged(&stage.arena, handle, to),
            _ => None,
        };
        if let Some(moved) = moved {
            let was_at_end = lab.run.as_ref().is_some_and(|run| lab.step >= run.last_step());
            lab.restaging = lab.restaging.or(matches!(*held, Some(Handle::Corner(_))).then_some(Restaging::KeepCamera));
            (lab.experiment, lab.preset, lab.step) = (moved, None, if was_at_end { usize::MAX } else { lab.step });
        }
    }
}
