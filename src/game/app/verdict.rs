//! How a mission ended, and the stars that this earns.

use bevy::prelude::*;

use super::{Dialog, Saves, Screen, Stage, Step};
use crate::game::platform::calendar::Calendar;
use crate::geometry::Point;
use crate::missions::origin::Origin;
use crate::missions::run::{Run, Score, ScoredRun};
use crate::missions::{Medal, Outcome, Stars};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Verdict>();
    app.init_resource::<Revealed>();
    app.add_systems(Update, (forget_on_a_new_screen, award_stars, announce).chain().in_set(Step::Drawing));
}

/// A mission keeps this up to date, so an undo or a restart takes the result card away.
#[derive(Resource, Default, PartialEq)]
pub(crate) struct Verdict(pub Option<Ending>);

/// Whether the player has taken up the ending's offer.
#[derive(Resource, Default)]
pub(crate) struct Revealed(pub bool);

#[derive(PartialEq)]
pub(crate) struct Ending {
    pub outcome: Outcome,
    pub headline: &'static str,
    pub detail: String,
    /// How far a courier went, which is a second score.
    pub distance: Option<f64>,
    pub medal: Option<Medal>,
    /// Where the robot went, or where the guards stand, for the replay.
    pub run: Vec<Point>,
    /// How long the run took, if its points are evenly spaced in time. The screen then replays the whole world with them.
    pub seconds: Option<f64>,
    /// A button on the card, which sets [`Revealed`].
    pub offer: Option<&'static str>,
    /// For a win: what was done, to be shared and compared.
    pub scored: Option<ScoredRun>,
}

impl Ending {
    pub fn new(outcome: Outcome, headline: &'static str, detail: String) -> Self {
        Self {
            outcome,
            headline,
            detail,
            distance: None,
            medal: None,
            run: Vec::new(),
            seconds: None,
            offer: None,
            scored: None,
        }
    }

    pub fn taking(self, seconds: f64) -> Self {
        Self { seconds: Some(seconds), ..self }
    }

    pub fn scoring(self, score: Score, run: Run) -> Self {
        Self { scored: (self.outcome != Outcome::Lost).then_some(ScoredRun { run, score }), ..self }
    }

    pub fn after(self, run: Vec<Point>) -> Self {
        Self { run, ..self }
    }
}

fn forget_on_a_new_screen(mut verdict: ResMut<Verdict>, mut revealed: ResMut<Revealed>, screen: Res<State<Screen>>) {
    if screen.is_changed() {
        verdict.0 = None;
    }
    revealed.0 &= verdict.0.is_some();
}

/// Only the player's own run counts, on a built-in level or a daily puzzle, unaltered and in its own mission.
fn award_stars(
    verdict: Res<Verdict>,
    stage: If<Res<Stage>>,
    screen: Res<State<Screen>>,
    calendar: Res<Calendar>,
    mut saves: ResMut<Saves>,
) {
    let Some(Ending { outcome: Outcome::Won(stars), distance, .. }) = verdict.0 else { return };
    let counts = verdict.is_changed()
        && stage.watched().is_none()
        && *screen.get() == stage.own_screen()
        && stage.origin.holds(&stage.arena.level);
    match stage.origin {
        Origin::BuiltIn(built_in) if counts => saves.progress.change(move |progress| {
            progress.award(built_in.id, stars);
            if let (Stars::Three, Some(distance)) = (stars, distance) {
                progress.note_distance(built_in.id, distance);
            }
        }),
        Origin::Daily(day) if counts => {
            let today = calendar.today();
            saves.progress.change(move |progress| progress.award_day(day, stars, today));
        }
        _ => {}
    }
}

fn announce(verdict: Res<Verdict>, dialog: Res<State<Dialog>>, mut next: ResMut<NextState<Dialog>>) {
    if !matches!(*next, NextState::Unchanged) {
        return;
    }
    match (dialog.get(), &verdict.0) {
        (Dialog::None, Some(_)) => next.set(Dialog::Result),
        (Dialog::Result, None) => next.set(Dialog::None),
        _ => {}
    }
}
