//! After a win: the run is replayed, lamps come on along it, and the stars are counted in. Reduced motion goes
//! straight to the end of all three.

use bevy::prelude::*;

use super::lamp::{self, Eye};
use super::light::{Flare, Glow};
use super::robot::Robot;
use crate::game::app::{Ending, Happening, Spawner, Stage, Step, Verdict};
use crate::game::view::{Canvases, Layer, Look};
use crate::geometry::Point;
use crate::missions::{Outcome, Stars};
use crate::picture::{Ink, Mark};
use crate::plane::path_length;

const SECONDS_A_STAR: f64 = 0.4;
/// The replay waits a moment, so that the finish is seen first.
const REPLAY_START: f64 = 0.5;
/// A run that was timed is replayed at this many times its speed, within these seconds.
const REPLAY_HASTE: f64 = 2.5;
const SHORTEST_REPLAY: f64 = 2.5;
const LONGEST_REPLAY: f64 = 10.0;
const SECONDS_TO_LIGHT_UP: f64 = 1.2;
/// Each step of the light rebuilds the lights' meshes.
const STEPS_OF_LIGHT: f64 = 12.0;
/// Lamps stand at these shares of the run. The robot's own is at its end.
const LAMPS: [f64; 6] = [0.0, 0.17, 0.33, 0.5, 0.67, 0.83];

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Celebration>();
    app.add_systems(
        Update,
        (
            follow_verdict.after(Step::Movement).before(Step::Placement),
            replay.after(Step::Placement).before(Step::Geometry),
            (light_up, draw).in_set(Step::Drawing),
        ),
    );
}

#[derive(Resource, Default)]
pub(crate) struct Celebration {
    outcome: Option<Outcome>,
    seconds: f64,
    replay_seconds: f64,
    /// How many have been counted in so far.
    pub stars: Option<Stars>,
}

#[derive(Component)]
struct LampOfTheRun;

impl Celebration {
    fn is_won(&self) -> bool {
        matches!(self.outcome, Some(Outcome::Won(_)))
    }

    /// From 0 to 1, while the replay runs.
    fn replayed(&self) -> Option<f64> {
        let share = (self.seconds - REPLAY_START) / self.replay_seconds;
        (self.is_won() && (0.0..1.0).contains(&share)).then_some(share)
    }

    /// Which moment of a timed run is being replayed.
    pub fn frame_among(&self, count: usize) -> Option<usize> {
        self.replayed().map(|share| (share * count as f64) as usize).filter(|&frame| frame < count)
    }

    /// As much of a run as has been replayed.
    fn trail(&self, ending: &Ending) -> Vec<Point> {
        match (ending.seconds, self.frame_among(ending.run.len())) {
            (None, _) => part_of(&ending.run, self.replayed().unwrap_or(1.0)),
            (Some(_), Some(frame)) => ending.run[..=frame].to_vec(),
            (Some(_), None) => ending.run.clone(),
        }
    }
}

fn follow_verdict(
    stage: Option<Res<Stage>>,
    time: Res<Time>,
    look: Res<Look>,
    verdict: Res<Verdict>,
    mut celebration: ResMut<Celebration>,
    mut happenings: MessageWriter<Happening>,
) {
    let outcome = verdict.0.as_ref().map(|ending| ending.outcome);
    if outcome != celebration.outcome {
        let took = verdict.0.as_ref().and_then(|ending| ending.seconds).unwrap_or(0.0);
        let replay_seconds = (took / REPLAY_HASTE).clamp(SHORTEST_REPLAY, LONGEST_REPLAY);
        let seconds = if look.reduces_motion { f64::INFINITY } else { 0.0 };
        *celebration = Celebration { outcome, seconds, replay_seconds, stars: None };
        happenings.write_batch(
            outcome.map(|outcome| if outcome == Outcome::Lost { Happening::Lost } else { Happening::Won }),
        );
    }
    celebration.seconds += time.delta_secs_f64();
    let Some(Outcome::Won(earned)) = outcome.filter(|_| stage.is_some_and(|stage| !stage.hides_par())) else {
        return;
    };
    let is_due = |stars: &Stars| *stars <= earned && celebration.seconds >= f64::from(*stars as u8) * SECONDS_A_STAR;
    let due = [Stars::Three, Stars::Two, Stars::One].into_iter().find(is_due);
    if due != celebration.stars {
        celebration.stars = due;
        happenings.write_batch(due.map(Happening::Earned));
    }
}

/// The first share of a path, by length.
fn part_of(path: &[Point], share: f64) -> Vec<Point> {
    let mut left = share * path_length(path);
    let mut part = path[..path.len().min(1)].to_vec();
    for link in path.windows(2) {
        let length = link[0].distance(link[1]);
        if length > left {
            part.push(link[0].lerp(link[1], left / length).into_range());
            break;
        }
        part.push(link[1]);
        left -= length;
    }
    part
}

fn replay(celebration: Res<Celebration>, verdict: Res<Verdict>, mut eye: Single<&mut Eye, With<Robot>>) {
    if let (Some(_), Some(ending)) = (celebration.replayed(), &verdict.0)
        && ending.seconds.is_none()
        && let Some(&at) = celebration.trail(ending).last()
    {
        eye.0 = at;
    }
}

/// Every light flares up, and lamps come on one by one along a robot's run. Each casts its own shadows.
fn light_up(
    mut spawner: Spawner,
    celebration: Res<Celebration>,
    verdict: Res<Verdict>,
    mut flare: ResMut<Flare>,
    robots: Query<(), With<Robot>>,
    lamps: Query<Entity, With<LampOfTheRun>>,
) {
    let Some(ending) = verdict.0.as_ref().filter(|_| celebration.is_won()) else {
        flare.set_if_neq(Flare(0.0));
        for lamp in &lamps {
            spawner.despawn(lamp);
        }
        return;
    };
    let share = (celebration.seconds / SECONDS_TO_LIGHT_UP).min(1.0);
    flare.set_if_neq(Flare((share * STEPS_OF_LIGHT).ceil() / STEPS_OF_LIGHT));
    if !robots.is_empty()
        && let Some(&along) = LAMPS.get(lamps.count()).filter(|&&along| along <= share)
        && let Some(&at) = part_of(&ending.run, along).last()
    {
        lamp::spawn(&mut spawner, at, Glow::POOL, LampOfTheRun);
    }
}

/// The robot leaves a trail. With no robot, each guard is picked out in turn.
fn draw(mut canvases: Canvases, celebration: Res<Celebration>, verdict: Res<Verdict>, robots: Query<(), With<Robot>>) {
    let Some(ending) = verdict.0.as_ref().filter(|_| celebration.is_won() && celebration.seconds >= REPLAY_START)
    else {
        return;
    };
    let mut canvas = canvases.on(Layer::Hints);
    if !robots.is_empty() {
        let trail = celebration.trail(ending);
        if let (Some(_), Some(&robot)) = (celebration.replayed(), trail.last()) {
            canvas.tag(robot, 36.0, "replay", Ink::Muted);
        }
        canvas.add(Mark::line(trail.clone(), Ink::Void, 4.0));
        canvas.add(Mark::line(trail, Ink::Route, 2.0));
    } else if let Some(share) = celebration.replayed() {
        let turn = share * ending.run.len() as f64;
        if let Some(&guard) = ending.run.get(turn as usize) {
            canvas.ripple(guard, turn.fract() as f32, Ink::Text);
        }
    }
}
