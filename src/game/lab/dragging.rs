//! Dragging the viewpoint, the segment, the goal or a corner. The run is redone as they move.

use bevy::prelude::*;

use super::{Lab, Restaging};
use crate::game::Step;
use crate::game::camera::Viewport;
use crate::game::pointer::{Gesture, Pointer};
use crate::game::screen::Screen;
use crate::game::stage::Stage;
use crate::geometry::{Point, Wall};
use crate::lab::{Algorithm, Experiment};
use crate::rules::rail_editing::Grip;

/// Moving a corner checks the whole outline again, which must fit in a frame.
const MOST_CORNERS_TO_RESHAPE: usize = 3000;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, drag.in_set(Step::Intent).run_if(in_state(Screen::Lab)));
}

#[derive(Clone, Copy)]
enum Held {
    Ends(Grip),
    Corner(usize),
}

fn held_at(experiment: &Experiment, at: Point, reach: f64) -> Option<Held> {
    let (ends, outline) = (experiment.ends, experiment.level.outline());
    let grip = match experiment.algorithm {
        Algorithm::InPlace | Algorithm::ReadOnly => (ends.start.distance(at) <= reach).then_some(Grip::Start),
        Algorithm::WeakVisibility => Grip::at(ends, at, reach),
        Algorithm::Route => Grip::at(ends, at, reach).filter(|grip| !matches!(grip, Grip::Body(_))),
    };
    let corners = (0..outline.len())
        .filter(|&index| outline.len() <= MOST_CORNERS_TO_RESHAPE && outline[index].distance(at) <= reach);
    grip.map(Held::Ends)
        .or(corners.min_by(|&a, &b| outline[a].distance(at).total_cmp(&outline[b].distance(at))).map(Held::Corner))
}

fn drag(
    mut gestures: MessageReader<Gesture>,
    (viewport, stage): (Res<Viewport>, Res<Stage>),
    mut pointer: ResMut<Pointer>,
    mut lab: ResMut<Lab>,
    mut held: Local<Option<Held>>,
) {
    for &gesture in gestures.read() {
        let old = &lab.experiment;
        let moved = match (gesture, *held) {
            (Gesture::Press(at), _) => {
                *held = held_at(old, at, 1.2 * viewport.reach());
                pointer.is_claimed = held.is_some();
                None
            }
            (Gesture::Drag(to), Some(Held::Corner(index))) => old.with_corner(index, to),
            (Gesture::Drag(to), Some(Held::Ends(grip))) => {
                let ends: Wall = match old.algorithm {
                    Algorithm::WeakVisibility => grip.drag(&old.level, old.ends, to),
                    _ => grip.moved(old.ends, stage.arena.nearest_floor(to)),
                };
                Some(Experiment { ends, ..old.clone() }).filter(|moved| moved.check().is_ok())
            }
            _ => None,
        };
        if let Some(moved) = moved {
            let was_at_end = lab.run.as_ref().is_some_and(|run| lab.step >= run.last_step());
            lab.restaging = lab.restaging.or(matches!(*held, Some(Held::Corner(_))).then_some(Restaging::KeepCamera));
            (lab.experiment, lab.preset, lab.step) = (moved, None, if was_at_end { usize::MAX } else { lab.step });
        }
    }
}
