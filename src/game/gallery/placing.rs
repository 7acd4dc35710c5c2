//! Placing, dragging and removing guards.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;

use super::solver::Solver;
use super::{Hint, Puzzle};
use crate::game::camera::Viewport;
use crate::game::keys::Keys;
use crate::game::pointer::{Gesture, Pointer};
use crate::game::screen::Screen;
use crate::game::stage::Stage;
use crate::game::ui::Gui;
use crate::game::{Draw, Step};
use crate::geometry::Point;
use crate::missions::gallery::{guard_at, most_missed};
use crate::missions::snapping::Snap;
use crate::picture::{Ink, Stroke};
use crate::storage::Action;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (handle, obey).chain().in_set(Step::Intent).run_if(in_state(Screen::Gallery)));
    app.add_systems(EguiPrimaryContextPass, draw.in_set(Draw::Marks).run_if(in_state(Screen::Gallery)));
}

impl Puzzle {
    fn snap(&self, stage: &Stage, viewport: &Viewport, keys: &Keys, at: Point) -> Option<Snap> {
        self.rules.snapper.snap(&stage.arena, at, if keys.is_freehand { 0.0 } else { viewport.reach() })
    }
}

fn handle(
    mut gestures: MessageReader<Gesture>,
    (stage, viewport, keys): (Res<Stage>, Res<Viewport>, Res<Keys>),
    mut pointer: ResMut<Pointer>,
    mut puzzle: ResMut<Puzzle>,
) {
    for &gesture in gestures.read() {
        let (Gesture::Press(at)
        | Gesture::Drag(at)
        | Gesture::Click(at)
        | Gesture::Release(at)
        | Gesture::RightClick(at)) = gesture;
        let touched = guard_at(&puzzle.guards.present, at, viewport.reach());
        let snapped = puzzle.snap(&stage, &viewport, &keys, at).map(|snap| snap.guard);
        let twin = puzzle.guards.present.iter().position(|&guard| Some(guard) == snapped);
        match gesture {
            Gesture::Press(_) => {
                puzzle.held = touched.or(twin).or(snapped.map(|_| puzzle.guards.present.len()));
                puzzle.guards.present.extend(snapped.filter(|_| touched.or(twin).is_none()));
                pointer.is_claimed = puzzle.held.is_some();
            }
            Gesture::Drag(_) => {
                if let (Some(held), Some(guard), None) = (puzzle.held, snapped, twin) {
                    puzzle.guards.present[held] = guard;
                }
            }
            Gesture::Click(_) => {}
            Gesture::RightClick(_) | Gesture::Release(_) => {
                if let (Gesture::RightClick(_), Some(removed)) = (gesture, touched.or(twin)) {
                    puzzle.guards.present.remove(removed);
                }
                puzzle.held = None;
                puzzle.guards.commit();
            }
        }
    }
}

fn obey(keys: Res<Keys>, solver: Res<Solver>, mut puzzle: ResMut<Puzzle>) {
    for action in
        [Action::Undo, Action::Redo, Action::Restart, Action::Hint].into_iter().filter(|&action| keys.pressed(action))
    {
        puzzle.held = None;
        match action {
            Action::Undo => puzzle.guards.undo(),
            Action::Redo => puzzle.guards.redo(),
            Action::Restart => (puzzle.guards.present, puzzle.hint) = (Vec::new(), Hint::None),
            _ => {
                puzzle.hint = match puzzle.hint {
                    Hint::None => Hint::DarkSpots,
                    Hint::DarkSpots => Hint::Loners,
                    Hint::Loners => {
                        Hint::Guard(solver.with_best(|best| most_missed(best, &puzzle.guards.present)).flatten())
                    }
                    Hint::Guard(_) => Hint::None,
                }
            }
        }
        puzzle.guards.commit();
    }
}

fn draw(
    gui: Gui,
    (stage, viewport, keys): (Res<Stage>, Res<Viewport>, Res<Keys>),
    pointer: Res<Pointer>,
    puzzle: Res<Puzzle>,
) {
    let canvas = gui.canvas(viewport.lens);
    let touched = puzzle.held.or(pointer.hover.and_then(|at| guard_at(&puzzle.guards.present, at, viewport.reach())));
    if let Some(Snap { guard, guides }) = pointer.hover.and_then(|at| puzzle.snap(&stage, &viewport, &keys, at))
        && touched == puzzle.held
    {
        guides
            .iter()
            .for_each(|guide| canvas.line(&[guide.start, guide.end], 1.2, canvas.colour(Ink::Text), Stroke::Dashed));
        canvas.post(guard, 7.0, canvas.colour(Ink::Muted));
    }
    for (number, &guard) in puzzle.guards.present.iter().enumerate() {
        canvas.post(guard, if touched == Some(number) { 12.0 } else { 9.5 }, canvas.colour(Ink::tint(number)));
    }
}
