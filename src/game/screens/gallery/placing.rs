//! Placing, dragging and removing guards.

use bevy::prelude::*;

use super::bound::{LowerBound, is_placing};
use super::{Puzzle, SCREEN, UNDO_DEPTH};
use crate::editing::history::History;
use crate::game::app::{Action, Happening, Step, Verdict};
use crate::game::input::{Gesture, Keys, Pointer};
use crate::game::view::{Canvases, Layer, Viewport};
use crate::game::world::hints::HintUse;
use crate::game::world::light::Light;
use crate::geometry::{Point, Segment};
use crate::missions::gallery::guard_at;
use crate::missions::snapping::Snap;
use crate::picture::{Ink, Mark};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        ((point, obey).chain().in_set(Step::Intent).run_if(not(is_placing)), draw.in_set(Step::Drawing))
            .run_if(in_state(SCREEN)),
    );
}

impl Puzzle {
    fn snap(&self, keys: &Keys, at: Point, reach: f64) -> Option<Snap> {
        self.rules.snapper.snap(at, if keys.is_freehand { 0.0 } else { reach })
    }

    fn index_of(&self, guard: Segment) -> Option<usize> {
        self.guards.present.iter().position(|&placed| placed == guard)
    }

    /// The guard under the pointer, or else the one on the place that the pointer snaps to.
    fn guard_meant(&self, at: Point, reach: f64, snapped: Option<Segment>) -> Option<usize> {
        guard_at(&self.guards.present, at, reach).or_else(|| self.index_of(snapped?))
    }

    fn finish_step(&mut self) {
        self.held = None;
        self.guards.commit();
    }
}

fn point(
    mut gestures: MessageReader<Gesture>,
    viewport: Res<Viewport>,
    keys: Res<Keys>,
    mut pointer: ResMut<Pointer>,
    mut puzzle: ResMut<Puzzle>,
    mut happenings: MessageWriter<Happening>,
) {
    let reach = viewport.reach();
    let snapped = |puzzle: &Puzzle, at| puzzle.snap(&keys, at, reach).map(|snap| snap.guard);
    for &gesture in gestures.read() {
        match gesture {
            Gesture::Press(at) => {
                let place = snapped(&puzzle, at);
                puzzle.held = puzzle.guard_meant(at, reach, place);
                if puzzle.held.is_none()
                    && let Some(guard) = place
                {
                    puzzle.held = Some(puzzle.guards.present.len());
                    puzzle.guards.present.push(guard);
                    happenings.write(Happening::PlacedGuard(guard.at(0.5)));
                }
                pointer.is_claimed = puzzle.held.is_some();
            }
            Gesture::Drag(to) => {
                if let Some(held) = puzzle.held
                    && let Some(guard) = snapped(&puzzle, to)
                    && puzzle.index_of(guard).is_none()
                {
                    puzzle.guards.present[held] = guard;
                }
            }
            Gesture::RightClick(at) | Gesture::Hold(at) => {
                if let Some(index) = puzzle.guard_meant(at, reach, snapped(&puzzle, at)) {
                    pointer.is_claimed = true;
                    puzzle.guards.present.remove(index);
                }
                puzzle.finish_step();
            }
            Gesture::Release(_) => puzzle.finish_step(),
            Gesture::Abandon => {
                puzzle.guards.revert();
                puzzle.finish_step();
            }
            Gesture::Click(_) => {}
        }
    }
}

fn obey(keys: Res<Keys>, hints: Res<HintUse>, mut puzzle: ResMut<Puzzle>) {
    if hints.has_just_been_forgiven {
        // An undo would bring the hinted guards into a run that counts as unhinted.
        puzzle.guards = History::new(Vec::new(), UNDO_DEPTH);
    } else if keys.pressed(Action::Restart) {
        puzzle.guards.present.clear();
    } else if keys.pressed(Action::Undo) {
        puzzle.guards.undo();
    } else if keys.pressed(Action::Redo) {
        puzzle.guards.redo();
    } else {
        return;
    }
    puzzle.finish_step();
}

fn draw(
    mut canvases: Canvases,
    keys: Res<Keys>,
    pointer: Res<Pointer>,
    puzzle: Res<Puzzle>,
    (verdict, bound): (Res<Verdict>, Res<LowerBound>),
    lights: Query<&Light>,
) {
    let reach = canvases.viewport.reach();
    let mut canvas = canvases.on(Layer::Things);
    let hovered = pointer.hover.and_then(|at| guard_at(&puzzle.guards.present, at, reach));
    // After a win, a ghost would pass for one more guard.
    if (puzzle.held.is_some() || (hovered.is_none() && verdict.0.is_none() && !bound.is_placing))
        && let Some(at) = pointer.hover
        && let Some(Snap { guard, guides }) = puzzle.snap(&keys, at, reach)
    {
        for guide in guides {
            canvas.add(Mark::dashed([guide.start, guide.end], Ink::Text, 1.2));
        }
        canvas.gallery_guard(guard, 7.0, Ink::Muted);
    }
    // All guards' light is alike, so an outline tells this one's share.
    let touched = puzzle.held.or(hovered).and_then(|index| puzzle.guards.present.get(index));
    for light in lights.iter().filter(|light| Some(&light.source) == touched) {
        for ring in light.region.rings() {
            canvas.add(Mark::border(ring, Ink::Ember, 1.2));
        }
    }
    for (index, &guard) in puzzle.guards.present.iter().enumerate() {
        let radius = if puzzle.held.or(hovered) == Some(index) { 12.0 } else { 9.5 };
        canvas.gallery_guard(guard, radius, Ink::Light);
    }
}
