//! After a win: the run is replayed, the level lights up, and the stars are counted in. Reduced motion goes
//! straight to the end of all three.

use bevy::prelude::*;

use super::lamp::Eye;
use super::robot::Robot;
use crate::game::app::{Ending, Happening, Spawner, Stage, Step, Verdict};
use crate::game::view::{Canvases, Drawing, Layer, Look, Style};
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
/// Each step of the light rebuilds the floor's mesh.
const STEPS_OF_LIGHT: f64 = 24.0;
/// In the level's diagonals.
const REACH_OF_LIGHT: f64 = 3.0;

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

/// The step that it was last drawn at.
#[derive(Component)]
struct Floodlight(f64);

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
    let Some(Outcome::Won(earned)) = outcome else { return };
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

fn light_up(
    mut spawner: Spawner,
    stage: If<Res<Stage>>,
    celebration: Res<Celebration>,
    verdict: Res<Verdict>,
    mut lights: Query<(Entity, &mut Floodlight, &mut Drawing)>,
) {
    let source = verdict.0.as_ref().and_then(|ending| ending.run.last()).filter(|_| celebration.is_won());
    match (source, lights.single_mut()) {
        (None, Ok((entity, ..))) => spawner.despawn(entity),
        (None, Err(_)) => {}
        (Some(_), Err(_)) => {
            spawner.spawn((Floodlight(0.0), Layer::Tint.keep(Drawing::default())));
        }
        (Some(&source), Ok((_, mut light, mut drawing))) => {
            let step = ((celebration.seconds / SECONDS_TO_LIGHT_UP).min(1.0) * STEPS_OF_LIGHT).ceil();
            if step != light.0 {
                light.0 = step;
                let share = step / STEPS_OF_LIGHT;
                let reach = share * share * REACH_OF_LIGHT * stage.arena.level.bounds().diagonal();
                let area =
                    Mark::Area { region: stage.floor.clone(), ink: Ink::Light, opacity: 0.16 * share.sqrt() as f32 };
                *drawing = Drawing::styled(area, Style::lit_from(source, reach).with_hard_edges());
            }
        }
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
        canvas.add(Mark::line(celebration.trail(ending), Ink::Route, 2.0));
    } else if let Some(share) = celebration.replayed() {
        let turn = share * ending.run.len() as f64;
        if let Some(&guard) = ending.run.get(turn as usize) {
            canvas.ripple(guard, turn.fract() as f32, Ink::Text);
        }
    }
}
