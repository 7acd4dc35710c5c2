//! The courier's hint: where the next dash should end.

use std::sync::Arc;

use bevy::prelude::*;

use super::{Delivery, SCREEN};
use crate::cancel::Cancel;
use crate::game::app::{Action, Notice, Stage, Step, Verdict};
use crate::game::input::Keys;
use crate::game::platform::jobs::{Follower, Job, Packed, Reporter, Task};
use crate::game::view::{Canvases, Layer};
use crate::game::world::dashing::Dashes;
use crate::geometry::Point;
use crate::missions::courier::{BestMove, Courier};
use crate::missions::moves::Moves;
use crate::picture::{Ink, Mark};
use crate::robot::Arena;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (advise.in_set(Step::Rules), draw.in_set(Step::Drawing)).run_if(in_state(SCREEN)));
}

#[derive(Resource, Default)]
pub(super) struct Hint {
    /// Where the robot stood when a hint was asked for. The hint goes once it moves.
    asked_at: Option<Point>,
    best: Option<BestMove>,
    follower: Follower<Point, Result<Option<BestMove>, String>>,
}

impl Hint {
    pub fn text(&self, stage: &Stage) -> Option<&'static str> {
        Some(match self.best.filter(|_| !stage.origin.teaches())?.window {
            Some(_) => {
                "Hint: your dash must reach the dashed line, and the ring is a good place on it. Dots show the dash after."
            }
            None => "Hint: dash to the ring. From there, the fewest dashes are left. Dots show the dash after.",
        })
    }
}

#[derive(serde::Serialize, serde::Deserialize)]
struct FindBestMove {
    arena: Packed<Arc<Arena>>,
    rules: Courier,
    moves: Moves,
}

impl Task for FindBestMove {
    type Output = Option<BestMove>;
    type Report = ();

    fn run(self, cancel: &Cancel, _: Reporter<()>) -> Result<Option<BestMove>, String> {
        self.rules.hint(&self.arena.0, &self.moves, cancel).map_err(|error| error.to_string())
    }
}

fn advise(
    stage: Res<Stage>,
    keys: Res<Keys>,
    dashes: Res<Dashes>,
    delivery: Res<Delivery>,
    hint: ResMut<Hint>,
    mut notices: MessageWriter<Notice>,
) {
    let Hint { asked_at, best, follower } = hint.into_inner();
    let at = dashes.moves.position();
    if *asked_at != Some(at) || (keys.pressed(Action::Restart) && !stage.origin.teaches()) {
        *asked_at = None;
        *best = None;
        follower.abandon();
    }
    if keys.pressed(Action::Hint) || stage.origin.teaches() {
        *asked_at = Some(at);
    }
    if asked_at.is_none() {
        return;
    }
    let work = || {
        Job::run(FindBestMove {
            arena: Packed(stage.arena.clone()),
            rules: delivery.0.clone(),
            moves: dashes.moves.clone(),
        })
    };
    match follower.follow_newest(&at, work) {
        None => {}
        Some(Ok(found)) => *best = found,
        Some(Err(error)) => {
            notices.write(Notice::failed_query("The hint", error));
        }
    }
}

fn draw(
    mut canvases: Canvases,
    stage: Res<Stage>,
    hint: Res<Hint>,
    dashes: Res<Dashes>,
    verdict: Res<Verdict>,
    keys: Res<Keys>,
) {
    let Some(BestMove { window, target }) = hint.best.filter(|_| dashes.has_landed() && verdict.0.is_none()) else {
        return;
    };
    let mut canvas = canvases.on(Layer::Hints);
    if let Some(window) = window.filter(|_| !stage.origin.teaches()) {
        canvas.add(Mark::dashed([window.start, window.end], Ink::Pocket, 2.5));
    }
    canvas.beacon(target, Ink::Robot);
    if stage.origin.teaches() {
        canvas.add(Mark::Tag {
            at: target,
            shift: Point::new(-64.0, 0.0),
            text: keys.device.advice("click here"),
            ink: Ink::Robot,
        });
    }
}
