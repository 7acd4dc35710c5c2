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
use crate::level::{Draft, Plan};
use crate::missions::solutions::{self, Effort};
use crate::missions::stealth::Stealth;
use crate::picture::{Ink, Mark};
use crate::robot::Arena;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (obey.in_set(Step::Intent), draw.in_set(Step::Drawing)).run_if(in_state(SCREEN)));
}

/// It stays through a restart, so that it can be followed from the beginning.
#[derive(Resource, Default)]
pub(super) struct Hint {
    is_shown: bool,
    solved: Option<Draft>,
    job: Job<Result<Packed<Draft>, String>>,
}

impl Hint {
    pub fn text(&self) -> Option<&'static str> {
        self.is_shown.then_some(match self.solved {
            Some(_) => "Hint: no one sees the ring as it takes the dashed way. Restart to set off with it.",
            None => "Looking for an unseen way…",
        })
    }
}

#[derive(serde::Serialize, serde::Deserialize)]
struct FindWay(Packed<Arc<Arena>>);

impl Task for FindWay {
    type Output = Packed<Draft>;
    type Report = ();

    fn run(self, cancel: &Cancel, _: Reporter<()>) -> Result<Packed<Draft>, String> {
        let Self(Packed(arena)) = self;
        solutions::solved(&arena, Effort::Thorough, cancel).map(Packed).map_err(|error| error.to_string())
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
    if hint.is_shown && hint.solved.is_none() && !hint.job.is_running() {
        if stage.arena.level.plan().solution.is_empty() {
            hint.job = Job::run(FindWay(Packed(stage.arena.clone())));
        } else {
            hint.solved = Some(stage.arena.level.draft());
        }
    }
    match hint.job.finished() {
        None => {}
        Some(Ok(Packed(solved))) => hint.solved = Some(solved),
        Some(Err(error)) => {
            hint.is_shown = false;
            notices.write(Notice::trouble(format!("There is no hint: {error}.")));
        }
    }
}

fn draw(mut canvases: Canvases, stage: Res<Stage>, raid: Res<Raid>, hint: Res<Hint>) {
    let Some(Draft { plan: Plan { solution, timing, .. }, .. }) = hint.solved.as_ref().filter(|_| hint.is_shown) else {
        return;
    };
    let mut canvas = canvases.on(Layer::Hints);
    let start = stage.arena.start;
    canvas.add(Mark::dashed([&[start], &solution[..]].concat(), Ink::Goal, 2.0));
    let radius = canvas.radius(stage.arena.radius);
    canvas.circle(Stealth::place_on_schedule(start, solution, timing, raid.state.clock), radius + 3.0, 3.0, Ink::Goal);
}
