//! Whether this run of a mission has taken a hint, which costs the third star.

use bevy::prelude::*;

use crate::game::app::{Action, Ending, Notice, Screen, Stage, Step, Verdict};
use crate::game::input::Keys;
use crate::level::Mission;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<HintUse>();
    app.add_systems(Update, keep_track.after(Step::Input).before(Step::Intent));
}

#[derive(Resource, Default)]
pub(crate) struct HintUse {
    pub is_used: bool,
    /// In the frame in which a restart ends a run with hints.
    pub has_just_been_forgiven: bool,
    /// Whether the player has been told its price, on this screen.
    is_warned: bool,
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

/// An undo does not take a hint back, but a restart begins a new run. A run that has ended gives no hints.
fn keep_track(
    mut keys: ResMut<Keys>,
    screen: Res<State<Screen>>,
    verdict: Res<Verdict>,
    stage: Option<Res<Stage>>,
    mut hints: ResMut<HintUse>,
    mut notices: MessageWriter<Notice>,
) {
    hints.has_just_been_forgiven = hints.is_used && keys.pressed(Action::Restart);
    if screen.is_changed() || keys.pressed(Action::Restart) {
        hints.is_used = false;
    }
    if keys.pressed(Action::Hint) && screen.plays() && stage.is_some_and(|stage| stage.hides_par()) {
        keys.refuse(Action::Hint);
        notices.write(Notice::news("This is homework, so it has no hints."));
    }
    if keys.pressed(Action::Hint) && verdict.0.is_some() {
        keys.refuse(Action::Hint);
        notices.write(Notice::news("This run is over. Hints are for one that is under way."));
    }
    hints.is_warned &= !screen.is_changed();
    let is_in_mission = matches!(screen.get(), Screen::Mission(_)) && *screen.get() != Screen::of(Mission::Free);
    if keys.pressed(Action::Hint) && is_in_mission && !hints.is_warned {
        keys.refuse(Action::Hint);
        hints.is_warned = true;
        notices.write(Notice::news("A hint costs this run its third star. For the first, press Hint twice."));
    }
    hints.is_used |= keys.pressed(Action::Hint);
}
