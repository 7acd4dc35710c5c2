//! What the pointer and the keys do to the document.

use bevy::prelude::*;

use super::Document;
use crate::editing::edits::{Handle, Tool, snapped};
use crate::editing::history::History;
use crate::game::Step;
use crate::game::camera::Viewport;
use crate::game::keys::Keys;
use crate::game::pointer::{Gesture, Pointer};
use crate::game::screen::Screen;
use crate::geometry::Point;
use crate::storage::Action;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (point, obey).chain().in_set(Step::Intent).run_if(in_state(Screen::Editor)));
}

impl Document {
    pub(super) fn snap(&self, keys: &Keys, at: Point) -> Point {
        if self.snaps && !keys.is_freehand { snapped(at, self.grid) } else { at }
    }

    pub(super) fn is_tracing(&self) -> bool {
        self.is_drawing && self.tool == Tool::Walls
    }

    /// Takes hold of what is under the pointer, or of something new.
    fn press(&mut self, pointer: Point, at: Point, reach: f64) -> Option<Handle> {
        let (touched, tool) = (self.draft().handle_at(pointer, reach).map(|(handle, _)| handle), self.tool);
        let closes = touched == Some(Handle::Corner(0)) || self.draft().outline.first() == Some(&at);
        if self.is_tracing() && closes && self.draft().outline.len() >= 3 {
            self.is_drawing = false;
            None
        } else if touched.is_some() {
            touched
        } else if tool == Tool::Walls && !self.is_drawing {
            self.edit(|history| history.present.split_wall(pointer, 0.7 * reach, at))
        } else {
            Some(self.edit(|history| history.present.add(tool, at)))
        }
    }
}

fn point(
    mut gestures: MessageReader<Gesture>,
    (keys, viewport): (Res<Keys>, Res<Viewport>),
    mut pointer: ResMut<Pointer>,
    mut document: ResMut<Document>,
    mut held: Local<Option<Handle>>,
) {
    for &gesture in gestures.read() {
        match (gesture, *held) {
            (Gesture::Press(at), _) => {
                let snapped = document.snap(&keys, at);
                *held = document.press(at, snapped, viewport.reach());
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
            (Gesture::RightClick(at), _) => {
                if let Some((handle, _)) = document.draft().handle_at(at, viewport.reach()) {
                    document.change(|draft| draft.delete(handle));
                }
            }
            _ => {}
        }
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
    if keys.hit(KeyCode::Enter) && document.draft().outline.len() >= 3 {
        document.is_drawing = false;
    }
    if (keys.hit(KeyCode::Delete) || keys.hit(KeyCode::Backspace))
        && let Some((handle, _)) = pointer.hover.and_then(|at| document.draft().handle_at(at, viewport.reach()))
    {
        document.change(|draft| draft.delete(handle));
    }
}
