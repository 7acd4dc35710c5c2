//! A student's guards and witnesses: out of a link, and into one.

use bevy::prelude::*;

use super::bound::LowerBound;
use super::{Puzzle, SCREEN};
use crate::game::app::{Notice, Stage, Step, hand_in};
use crate::missions::run::{Answer, Run};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(OnEnter(SCREEN), resume);
    app.add_systems(Update, hand_in(work).in_set(Step::Intent).run_if(in_state(SCREEN)));
}

fn resume(
    stage: Res<Stage>,
    mut puzzle: ResMut<Puzzle>,
    mut bound: ResMut<LowerBound>,
    mut notices: MessageWriter<Notice>,
) {
    let Some(Answer { run: Run::Guards(guards), witnesses }) = &stage.resumed else { return };
    for (number, &guard) in (1..).zip(guards) {
        match puzzle.rules.fault_of(guard) {
            None => puzzle.guards.present.push(guard),
            Some(fault) => {
                notices.write(Notice::trouble(format!("The link's guard {number} {fault}, and was left out.")));
            }
        }
    }
    puzzle.guards.commit();
    bound.points.present.clone_from(witnesses);
    bound.points.commit();
}

fn work(puzzle: Res<Puzzle>, bound: Res<LowerBound>) -> Answer {
    Answer { run: Run::Guards(puzzle.guards.present.clone()), witnesses: bound.points.present.clone() }
}
