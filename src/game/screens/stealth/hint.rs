//! The stealth hint: an unseen way, and a ring that travels it in time with the guards.

use std::sync::Arc;

use bevy::prelude::*;

use super::{Raid, SCREEN};
use crate::cancel::Cancel;
use crate::game::app::{Action, Notice, Stage, Step};
use crate::game::input::Keys;
use crate::game::platform::jobs::{Job, Packed, Reporter, Task};
use crate::game::view::{Canvases, Layer};
use crate::game::world::hints::HintUse;
use crate::geometry::Point;
use crate::missions::solutions::{self, Effort};
use crate::missions::stealth::Stealth;
use crate::picture::{Ink, Mark};
use crate::robot::Arena;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (obey.in_set(Step::Intent), draw.in_set(Step::Drawing)).run_if(in_state(SCREEN)));
}

/// Each place with the second at which the ring is there.
type Track = Vec<(f64, Point)>;

/// It stays through a restart, so that it can be followed from the beginning.
#[derive(Resource, Default)]
pub(super) struct Hint {
    is_shown: bool,
    track: Option<Track>,
    job: Job<Result<Track, String>>,
}

impl Hint {
    /// Its ring may begin with a wait, so the guards cannot wait for the player.
    pub fn is_followed(&self) -> bool {
        self.is_shown && self.track.is_some()
    }

    pub fn text(&self) -> Option<&'static str> {
        self.is_shown.then_some(match self.track {
            Some(_) => "Hint: no one sees the ring as it takes the green way. Restart to set off with it.",
            None => "Looking for an unseen way…",
        })
    }
}

#[derive(serde::Serialize, serde::Deserialize)]
struct FindWay(Packed<Arc<Arena>>);

impl Task for FindWay {
    type Output = Track;
    type Report = ();

    fn run(self, cancel: &Cancel, _: Reporter<()>) -> Result<Track, String> {
        let Self(Packed(arena)) = self;
        let mut plan = arena.level.plan().clone();
        if plan.solution.is_empty() {
            plan = solutions::solved(&arena, Effort::Thorough, cancel).map_err(|error| error.to_string())?.plan;
        }
        Stealth::track(&arena, &plan.solution, &plan.timing, cancel).map_err(|error| error.to_string())
    }
}

fn obey(
    keys: Res<Keys>,
    stage: Res<Stage>,
    raid: Res<Raid>,
    mut hint: ResMut<Hint>,
    mut hints: ResMut<HintUse>,
    mut notices: MessageWriter<Notice>,
) {
    hint.is_shown ^= keys.pressed(Action::Hint);
    hints.is_used |= hint.is_shown && raid.state.outcome.is_none();
    if hint.is_shown && hint.track.is_none() && !hint.job.is_running() {
        hint.job = Job::run(FindWay(Packed(stage.arena.clone())));
    }
    match hint.job.finished() {
        None => {}
        Some(Ok(track)) => hint.track = Some(track),
        Some(Err(error)) => {
            hint.is_shown = false;
            notices.write(Notice::trouble(format!("There is no hint: {error}.")));
        }
    }
}

fn draw(mut canvases: Canvases, stage: Res<Stage>, raid: Res<Raid>, hint: Res<Hint>) {
    let Some(track) = hint.track.as_ref().filter(|_| hint.is_shown) else { return };
    let mut canvas = canvases.on(Layer::Hints);
    canvas.add(Mark::dashed(track.iter().map(|&(_, place)| place).collect::<Vec<_>>(), Ink::Goal, 2.0));
    let passed = track.partition_point(|&(time, _)| time <= raid.state.clock);
    let radius = canvas.radius(stage.arena.radius);
    canvas.circle(track[passed.saturating_sub(1)].1, radius + 3.0, 3.0, Ink::Goal);
}
