//! The gallery's hints.

use bevy::prelude::*;

use super::lighting::Lighting;
use super::solver::GuardSolver;
use super::{Puzzle, SCREEN};
use crate::game::app::{Action, Stage, Step};
use crate::game::input::Keys;
use crate::game::view::{Canvases, Layer};
use crate::geometry::Segment;
use crate::missions::gallery::most_missed;
use crate::picture::Ink;

const MOST_WITNESSES_DRAWN: usize = 2000;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (obey.in_set(Step::Intent), draw.in_set(Step::Drawing)).run_if(in_state(SCREEN)));
}

/// Each gives more away than the one before.
#[derive(Resource, Clone, Copy)]
pub(super) enum Hint {
    None,
    DarkSpots,
    IndependentWitnesses,
    /// There is none while no solution is known.
    Guard(Option<Segment>),
}

impl Hint {
    pub fn text(self) -> Option<&'static str> {
        match self {
            Self::None => None,
            Self::DarkSpots => Some("Hint 1 of 3: no guard sees these spots."),
            Self::IndependentWitnesses => {
                Some("Hint 2 of 3: no guard can see two of these points, so each needs its own.")
            }
            Self::Guard(_) => Some("Hint 3 of 3: a best solution has a guard here."),
        }
    }
}

fn obey(keys: Res<Keys>, solver: Res<GuardSolver>, puzzle: Res<Puzzle>, mut hint: ResMut<Hint>) {
    if keys.pressed(Action::Restart) {
        *hint = Hint::None;
    }
    if keys.pressed(Action::Hint) {
        *hint = match *hint {
            Hint::None => Hint::DarkSpots,
            Hint::DarkSpots => Hint::IndependentWitnesses,
            Hint::IndependentWitnesses => {
                Hint::Guard(solver.best().and_then(|best| most_missed(&best, &puzzle.guards.present)))
            }
            Hint::Guard(_) => Hint::None,
        };
    }
}

fn draw(
    mut canvases: Canvases,
    stage: Res<Stage>,
    puzzle: Res<Puzzle>,
    lighting: Res<Lighting>,
    solver: Res<GuardSolver>,
    hint: Res<Hint>,
    keys: Res<Keys>,
) {
    let Some(judgement) = &lighting.judgement else { return };
    let mut canvas = canvases.on(Layer::Hints);
    if let Some(&spot) = judgement.dark_spots.first() {
        if let Some(guard) = puzzle.next_marker().filter(|_| stage.origin.teaches()) {
            canvas.beacon(guard.start, Ink::Robot);
            canvas.tag(guard.start, 34.0, &keys.device.advice("click to place a guard"), Ink::Robot);
        } else if !puzzle.guards.present.is_empty() {
            canvas.cross(spot, Ink::Text);
            canvas.label(spot, -18.0, "dark", 13.0, Ink::Text);
        }
    }
    match *hint {
        Hint::None | Hint::Guard(None) => {}
        Hint::DarkSpots => {
            for &spot in &judgement.dark_spots {
                canvas.beacon(spot, Ink::Text);
            }
        }
        Hint::IndependentWitnesses => {
            let witnesses = solver.independent_witnesses().into_iter().flatten();
            for (number, witness) in (1..=MOST_WITNESSES_DRAWN).zip(witnesses) {
                canvas.tag(witness, 0.0, &number.to_string(), Ink::Text);
            }
        }
        Hint::Guard(Some(guard)) => canvas.beacon(guard.at(0.5), Ink::Goal),
    }
}
