//! How a mission ended, and the stars that this earns.

use bevy::prelude::*;

use super::{Dialog, Saves, Screen, Stage, Step};
use crate::geometry::Point;
use crate::missions::origin::Origin;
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
}

impl Ending {
    pub fn new(outcome: Outcome, headline: &'static str, detail: String) -> Self {
        Self { outcome, headline, detail, distance: None, medal: None, run: Vec::new(), seconds: None, offer: None }
    }

    pub fn taking(self, seconds: f64) -> Self {
        Self { seconds: Some(seconds), ..self }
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

/// Only a built-in level counts, unaltered and in its own mission.
fn award_stars(verdict: Res<Verdict>, stage: If<Res<Stage>>, screen: Res<State<Screen>>, mut saves: ResMut<Saves>) {
    if verdict.is_changed()
        && let Some(Ending { outcome: Outcome::Won(stars), distance, .. }) = verdict.0
        && let Origin::BuiltIn(built_in) = stage.origin
        && *screen.get() == stage.own_screen()
        && built_in.load().is_ok_and(|original| original == stage.arena.level)
    {
        saves.progress.change(move |progress| {
            progress.award(built_in.id, stars);
            if let (Stars::Three, Some(distance)) = (stars, distance) {
                progress.note_distance(built_in.id, distance);
            }
        });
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
