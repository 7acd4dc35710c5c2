//! The gallery's hints.

use bevy::prelude::*;

use super::lighting::Lighting;
use super::solver::GuardSolver;
use super::witness_views::{MOST_VIEWS_DRAWN, view_of};
use super::{Puzzle, SCREEN};
use crate::floor::Floor;
use crate::game::app::{Action, Stage, Step};
use crate::game::input::Keys;
use crate::game::view::{Canvases, Layer};
use crate::geometry::{Point, Segment};
use crate::missions::gallery::most_missed;
use crate::picture::{Ink, Mark};
use crate::plane;

const MOST_WITNESSES_DRAWN: usize = 2000;
/// In points, from a witness to its number.
const NUMBER_GAP: f64 = 26.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (obey.in_set(Step::Intent), draw.in_set(Step::Drawing)).run_if(in_state(SCREEN)));
}

/// Each gives more away than the one before.
#[derive(Resource)]
pub(super) enum Hint {
    None,
    /// Points of which no guard sees two.
    Witnesses(Vec<Witness>),
    /// There is none while no solution is known.
    Guard(Option<Segment>),
}

pub(super) struct Witness {
    point: Point,
    /// Where its guard must be. It is empty if there are too many to tell apart.
    view: Vec<Point>,
    /// Into the open, so that its number hides no corner.
    towards: Point,
}

impl Hint {
    pub fn text(&self) -> Option<&'static str> {
        match self {
            Self::None => None,
            Self::Witnesses(witnesses) if witnesses.is_empty() => {
                Some("Hint 1 of 2: the solver has nothing to show yet.")
            }
            Self::Witnesses(witnesses) if witnesses.len() > MOST_VIEWS_DRAWN => {
                Some("Hint 1 of 2: no guard can see two of these dots, so each needs its own.")
            }
            Self::Witnesses(_) => {
                Some("Hint 1 of 2: each dot is seen only from within its outline, so each needs a guard of its own.")
            }
            Self::Guard(_) => Some("Hint 2 of 2: a best solution has a guard here."),
        }
    }
}

fn witnesses(floor: &Floor, points: &[Point]) -> Vec<Witness> {
    let has_views = points.len() <= MOST_VIEWS_DRAWN;
    let witness = |point: Point| {
        let outline = view_of(floor, point);
        let towards = if outline.is_empty() { Point::default() } else { (plane::mean(&outline) - point).unit() };
        Witness { point, view: if has_views { outline } else { Vec::new() }, towards }
    };
    points.iter().copied().take(MOST_WITNESSES_DRAWN).map(witness).collect()
}

fn obey(keys: Res<Keys>, solver: Res<GuardSolver>, puzzle: Res<Puzzle>, mut hint: ResMut<Hint>) {
    if keys.pressed(Action::Restart) {
        *hint = Hint::None;
    }
    let points = solver.independent_witnesses();
    // The solver may have found more since the hint was asked for.
    if let Hint::Witnesses(shown) = &*hint
        && points.len().min(MOST_WITNESSES_DRAWN) > shown.len()
    {
        *hint = Hint::Witnesses(witnesses(&puzzle.rules.floor, points));
    }
    if keys.pressed(Action::Hint) {
        *hint = match *hint {
            Hint::None => Hint::Witnesses(witnesses(&puzzle.rules.floor, points)),
            Hint::Witnesses(_) => Hint::Guard(
                solver.best().and_then(|best| most_missed(&best, &puzzle.guards.present, |guard| guard.at(0.5))),
            ),
            Hint::Guard(_) => Hint::None,
        };
    }
}

fn draw(
    mut canvases: Canvases,
    stage: Res<Stage>,
    puzzle: Res<Puzzle>,
    lighting: Res<Lighting>,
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
        }
    }
    match &*hint {
        Hint::None | Hint::Guard(None) => {}
        Hint::Witnesses(witnesses) => {
            for (index, Witness { point, view, towards }) in witnesses.iter().enumerate() {
                let ink = Ink::tint(index);
                if !view.is_empty() {
                    canvas.add(Mark::border(view, ink, 1.8));
                }
                canvas.dot(*point, 5.0, ink);
                let beside = *point + *towards * (NUMBER_GAP / canvas.lens.pixels_per_unit);
                canvas.tag(beside, 0.0, &(index + 1).to_string(), ink);
            }
        }
        Hint::Guard(Some(guard)) => canvas.beacon(guard.at(0.5), Ink::Goal),
    }
}
