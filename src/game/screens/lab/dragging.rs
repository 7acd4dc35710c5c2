//! Dragging the viewpoint, the segment, the goal or a corner. The run is redone as they move.

use bevy::prelude::*;

use super::session::{LAST_STEP, Lab, Restaging};
use crate::game::app::{Action, Screen, Stage, Step};
use crate::game::input::{Gesture, Keys, Pointer};
use crate::game::view::Viewport;
use crate::lab::{DragTarget, Experiment};

/// The lab's dots are this many times the size of other handles.
const EXTRA_REACH: f64 = 1.2;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, drag.in_set(Step::Intent).run_if(in_state(Screen::Lab)));
}

fn drag(
    mut gestures: MessageReader<Gesture>,
    viewport: Res<Viewport>,
    keys: Res<Keys>,
    stage: Res<Stage>,
    mut pointer: ResMut<Pointer>,
    mut lab: ResMut<Lab>,
    mut held: Local<Option<DragTarget>>,
) {
    for &gesture in gestures.read() {
        match gesture {
            Gesture::Press(at) => {
                *held = lab.experiment.handle_at(at, EXTRA_REACH * viewport.reach());
                pointer.is_claimed = held.is_some();
                if held.is_some() {
                    lab.finish_step();
                }
            }
            Gesture::Drag(to) => {
                let Some(target) = *held else { continue };
                lab.objection = None;
                match (lab.experiment.dragged(&stage.arena, target, to), target) {
                    (Some(moved), _) => adopt(&mut lab, moved, target),
                    (None, DragTarget::Corner(index)) if index < lab.experiment.level.outline().len() => {
                        lab.objection = Some(lab.experiment.objection(index, to));
                    }
                    (None, _) => {}
                }
            }
            Gesture::Release(_) | Gesture::Abandon if held.take().is_some() => {
                lab.objection = None;
                if gesture == Gesture::Abandon {
                    lab.revert();
                } else {
                    lab.finish_step();
                }
            }
            _ => {}
        }
    }
    if keys.pressed(Action::Undo) {
        *held = None;
        lab.undo();
    } else if keys.pressed(Action::Redo) {
        *held = None;
        lab.redo();
    }
}

fn adopt(lab: &mut Lab, moved: Experiment, target: DragTarget) {
    if lab.run.as_ref().is_some_and(|run| lab.step >= run.last_step()) {
        lab.step = LAST_STEP;
    }
    if matches!(target, DragTarget::Corner(_)) {
        lab.restaging.get_or_insert(Restaging::KeepCamera);
    }
    lab.experiment = moved;
    lab.preset = None;
}
