//! What the pointer and the keys do to the document.

use bevy::prelude::*;

use super::document::Document;
use super::review::Review;
use crate::editing::edits::{DraftHandle, Polyline, Tool};
use crate::editing::history::History;
use crate::game::app::{Action, Screen, Step};
use crate::game::input::{Gesture, Keys, Pointer};
use crate::game::view::Viewport;
use crate::geometry::Point;
use crate::level::PatrolWay;

/// A wall is taken from this share of the reach, so that a near miss of a corner does not split it.
const REACH_FOR_WALLS: f64 = 0.7;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (point, obey).chain().in_set(Step::Intent).run_if(in_state(Screen::Editor)));
}

fn point(
    mut gestures: MessageReader<Gesture>,
    keys: Res<Keys>,
    viewport: Res<Viewport>,
    review: Res<Review>,
    mut pointer: ResMut<Pointer>,
    mut document: ResMut<Document>,
    mut held: Local<Option<DraftHandle>>,
) {
    for &gesture in gestures.read() {
        match (gesture, *held) {
            (Gesture::Press(at), _) => {
                let snapped = snap(&document, &keys, at, viewport.reach());
                let radius = review.radius(&document).unwrap_or(document.grid / 2.0);
                *held = press(&mut document, at, snapped, viewport.reach(), radius);
                pointer.is_claimed = held.is_some();
                if let Some(sentry) = held.and_then(|handle| document.draft().sentry_of(handle)) {
                    document.chosen_sentry = sentry;
                }
            }
            (Gesture::Drag(to), Some(handle)) => {
                let to = snap(&document, &keys, to, viewport.reach());
                document.edit(|history| history.present.move_handle(handle, to));
            }
            (Gesture::Release(_), Some(handle)) => {
                *held = None;
                let radius = review.radius(&document).unwrap_or(document.grid / 2.0);
                document.edit(|history| history.present.give_length(handle, radius));
                document.edit(History::commit);
            }
            (Gesture::Abandon, Some(_)) => {
                *held = None;
                document.edit(History::revert);
            }
            (Gesture::Hold(at), _) if thing_at(&document, at, viewport.reach()).is_none() => {}
            (Gesture::RightClick(at) | Gesture::Hold(at), _) => {
                pointer.is_claimed = true;
                delete_at(&mut document, at, viewport.reach());
            }
            _ => {}
        }
    }
}

/// The end of a door or a pane goes exactly onto a corner or a wall that it is near, so that it leaves no gap.
pub(super) fn snap(document: &Document, keys: &Keys, at: Point, reach: f64) -> Point {
    let on_grid = document.snap(keys, at);
    if keys.is_freehand || !matches!(document.tool, Tool::Door | Tool::Glass) {
        return on_grid;
    }
    document.draft().place_on_walls(at, on_grid, REACH_FOR_WALLS * reach).unwrap_or(on_grid)
}

/// Takes hold of what is under the pointer, or of something new.
fn press(document: &mut Document, pointer: Point, snapped: Point, reach: f64, radius: f64) -> Option<DraftHandle> {
    let touched = document.draft().handle_at(pointer, reach).map(|(handle, _)| handle);
    if let Some(chain) = document.tracing() {
        return trace(document, chain, touched, snapped);
    }
    let tool = document.tool;
    let solid =
        document.draft().solid_at(pointer, snapped).filter(|_| matches!(tool, Tool::Walls | Tool::Hole | Tool::Crate));
    // Doors, glass and crates mostly start on a corner of something else.
    let is_for_tool = |&handle: &DraftHandle| match tool {
        Tool::Door => matches!(handle, DraftHandle::DoorStart(_) | DraftHandle::DoorEnd(_)),
        Tool::Glass => matches!(handle, DraftHandle::PaneStart(_) | DraftHandle::PaneEnd(_)),
        Tool::Crate => matches!(handle, DraftHandle::Point(Polyline::Crate(_), _) | DraftHandle::TrackEnd(_)),
        _ => true,
    };
    let touched = touched.filter(is_for_tool);
    if touched.is_some() {
        return touched;
    } else if matches!(tool, Tool::Walls | Tool::Hole | Tool::Patrol | Tool::Crate)
        && let Some(point) =
            document.edit(|history| history.present.split(tool, pointer, REACH_FOR_WALLS * reach, snapped))
    {
        return Some(point);
    } else if solid.is_some() || tool == Tool::Walls {
        return solid;
    }
    let added = document.edit(|history| history.present.add(tool, snapped, radius));
    if let DraftHandle::Point(chain, _) = added {
        document.begin_chain(chain);
    }
    Some(added)
}

/// A click on the first point closes a ring, or makes a patrol a round. One on a patrol's last stop ends it.
fn trace(
    document: &mut Document,
    chain: Polyline,
    touched: Option<DraftHandle>,
    snapped: Point,
) -> Option<DraftHandle> {
    let points = document.draft().chain(chain);
    let is_on = |index: usize| touched == Some(DraftHandle::Point(chain, index)) || points.get(index) == Some(&snapped);
    let [is_on_first, is_on_last] = [0, points.len().saturating_sub(1)].map(is_on);
    let is_long_enough = points.len() >= chain.fewest_points();
    match chain {
        Polyline::Patrol(index) if is_long_enough && is_on_first => {
            document.edit(|history| history.present.plan.patrols[index].way = PatrolWay::Round);
        }
        Polyline::Patrol(_) if is_long_enough && is_on_last => {}
        _ if is_long_enough && is_on_first => {}
        _ if matches!(touched, Some(DraftHandle::Point(own, _)) if own == chain) => return touched,
        _ => return Some(document.edit(|history| history.present.extend(chain, snapped))),
    }
    document.finish_tracing();
    None
}

fn thing_at(document: &Document, at: Point, reach: f64) -> Option<DraftHandle> {
    let touched = document.draft().handle_at(at, reach).map(|(handle, _)| handle);
    touched.or_else(|| document.draft().solid_at(at, at))
}

fn delete_at(document: &mut Document, at: Point, reach: f64) {
    // Indices shift when something goes, so nothing stays half drawn.
    if document.tracing().is_some_and(|chain| chain != Polyline::Outline) {
        return document.finish_tracing();
    }
    if let Some(handle) = thing_at(document, at, reach) {
        document.edit(|history| {
            history.present.delete(handle);
            history.commit();
        });
    }
}

fn obey(keys: Res<Keys>, mut viewport: ResMut<Viewport>, mut document: ResMut<Document>) {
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
        document.finish_tracing();
    }
}
