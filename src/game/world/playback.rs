//! Paces a run that is being watched. Each mission makes its steps just as it makes the player's.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use crate::game::app::Stage;
use crate::missions::run::Run;

const SECONDS_BETWEEN_STEPS: f64 = 0.6;
/// A long run is hurried, so that its pauses come to no more than this.
const MOST_SECONDS_OF_PAUSES: f64 = 12.0;

#[derive(SystemParam)]
pub(crate) struct Playback<'w, 's> {
    stage: Res<'w, Stage>,
    time: Res<'w, Time>,
    seconds_waited: Local<'s, f64>,
}

impl Playback<'_, '_> {
    /// To be asked in each frame in which the mission could take a step. Gives the run when one is due.
    pub fn due(&mut self) -> Option<&Run> {
        let run = self.stage.watched()?;
        *self.seconds_waited += self.time.delta_secs_f64();
        if *self.seconds_waited < SECONDS_BETWEEN_STEPS.min(MOST_SECONDS_OF_PAUSES / run.step_count() as f64) {
            return None;
        }
        *self.seconds_waited = 0.0;
        Some(run)
    }
}
