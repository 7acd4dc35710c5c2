//! What the pointer and the keys do to the document.

use bevy::prelude::*;

use super::document::Document;
use crate::editing::edits::{DraftHandle, Tool};
use crate::editing::history::History;
use crate::game::app::{Action, Screen, Step};
use crate::game::input::{Gesture, Keys, Pointer};
use crate::game::view::Viewport;
use crate::geometry::Point;

/// A wall is taken from this share of the reach, so that a near miss of a corner does not split it.
const REACH_FOR_WALLS: f64 = 0.7;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (point, obey).chain().in_set(Step::Intent).run_if(in_state(Screen::Editor)));
}

fn point(
    mut gestures: MessageReader<Gesture>,
    keys: Res<Keys>,
    viewport: Res<Viewport>,
    mut pointer: ResMut<Pointer>,
    mut document: ResMut<Document>,
    mut held: Local<Option<DraftHandle>>,
) {
    for &gesture in gestures.read() {
        match (gesture, *held) {
            (Gesture::Press(at), _) => {
                let snapped = document.snap(&keys, at);
                *held = press(&mut document, at, snapped, viewport.reach());
                pointer.is_claimed = held.is_some();
            }
            (Gesture::Drag(to), Some(handle)) => {
                let to = document.snap(&keys, to);
                document.edit(|history| history.present.move_handle(handle, to));
            }
            (Gesture::Release(_), Some(_)) => {
                *held = None;
                document.edit(History::commit);
            }
            (Gesture::RightClick(at), _) => delete_at(&mut document, at, viewport.reach()),
            _ => {}
        }
    }
}

/// Takes hold of what is under the pointer, or of something new.
fn press(document: &mut Document, pointer: Point, snapped: Point, reach: f64) -> Option<DraftHandle> {
    let touched = document.draft().handle_at(pointer, reach).map(|(handle, _)| handle);
    let is_on_first_corner =
        touched == Some(DraftHandle::Corner(0)) || document.draft().outline.first() == Some(&snapped);
    let tool = document.tool;
    if document.is_tracing() && is_on_first_corner && document.can_close_outline() {
        document.close_outline();
        None
    } else if touched.is_some() {
        touched
    } else if tool == Tool::Walls && !document.is_outline_open() {
        document.edit(|history| history.present.split_wall(pointer, REACH_FOR_WALLS * reach, snapped))
    } else {
        Some(document.edit(|history| history.present.add(tool, snapped)))
    }
}

fn delete_at(document: &mut Document, at: Point, reach: f64) {
    if let Some((handle, _)) = document.draft().handle_at(at, reach) {
        document.edit(|history| {
            history.present.delete(handle);
            history.commit();
        });
    }
}

fn obey(keys: Res<Keys>, pointer: Res<Pointer>, mut viewport: ResMut<Viewport>, mut document: ResMut<Document>) {
    if keys.pressed(Action::Undo) {
        document.edit(History::undo);
    }
    if keys.pressed(Action::Redo) {
        document.edit(History::redo);
    }
    if keys.pressed(Action::Fit) {
        viewport.refit(document.bounds());
    }
    if keys.hit(KeyCode::Enter) {
        document.close_outline();
    }
    if (keys.hit(KeyCode::Delete) || keys.hit(KeyCode::Backspace))
        && let Some(at) = pointer.hover
    {
        delete_at(&mut document, at, viewport.reach());
    }
}
