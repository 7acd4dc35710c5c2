//! Whether this run of a mission has taken a hint, which costs the third star.

use bevy::prelude::*;

use crate::game::app::{Action, Ending, Screen, Step, Verdict};
use crate::game::input::Keys;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<HintUse>();
    app.add_systems(Update, keep_track.after(Step::Input).before(Step::Intent));
}

#[derive(Resource, Default)]
pub(crate) struct HintUse {
    pub is_used: bool,
}

impl HintUse {
    pub fn applied_to(&self, mut ending: Ending) -> Ending {
        if self.is_used && ending.outcome != ending.outcome.after_a_hint() {
            ending.outcome = ending.outcome.after_a_hint();
            ending.detail += " Play it without a hint for the third star.";
        }
        ending
    }
}

/// An undo does not take a hint back, but a restart begins a new run.
fn keep_track(keys: Res<Keys>, screen: Res<State<Screen>>, verdict: Res<Verdict>, mut hints: ResMut<HintUse>) {
    if screen.is_changed() || keys.pressed(Action::Restart) {
        hints.is_used = false;
    }
    if keys.pressed(Action::Hint) && verdict.0.is_none() {
        hints.is_used = true;
    }
}
