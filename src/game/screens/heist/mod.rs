//! The heist: the moves that have been made, and the one that is being shown.

mod aiming;
mod drawing;
mod hint;
mod hud;

use std::sync::Arc;

use bevy::prelude::*;

use crate::cancel::Cancel;
use crate::game::app::{
    Action, Ending, Happening, MissionScreen, Notice, RegisterScreen, Screen, Setup, Spawner, Stage, Step, Verdict,
    hand_in,
};
use crate::game::input::Keys;
use crate::game::view::Look;
use crate::game::world::celebration::Celebration;
use crate::game::world::floors::Machinery;
use crate::game::world::hints::HintUse;
use crate::game::world::lamp::{Eye, Glow};
use crate::game::world::robot::{self, Robot};
use crate::game::world::scenery;
use crate::level::{Mission, Move};
use crate::missions::heist::{End, Future, Heist, Scene, TICK};
use crate::missions::run::{Answer, Run, Score};
use crate::missions::{Outcome, Stars};
use crate::robot::Arena;
use crate::words::counted;
pub(crate) use aiming::Aim;
use hint::Advisor;

const SCREEN: Screen = Screen::of(Mission::Heist);
/// The moves over par that still earn two stars.
const ALLOWANCE: usize = 2;
/// A move is shown this much faster than it happens, and faster still if it would take longer than this.
const HASTE: f64 = 1.5;
const MOST_SECONDS_A_MOVE: f64 = 2.2;
/// A move that fails stays on its last moment for so long, before it is taken back.
const SECONDS_TO_SINK_IN: f64 = 0.9;

pub(super) fn plugin(app: &mut App) {
    app.register_mission(MissionScreen {
        mission: Mission::Heist,
        tab: "Heist",
        idea: "Take the loot and leave unseen. Time moves only when you do.",
        forms: &[(Mission::Heist, "Heist")],
        open_any_level_as: None,
        prepare,
    });
    app.add_plugins((aiming::plugin, drawing::plugin, hint::plugin, hud::plugin));
    app.add_systems(OnEnter(SCREEN), (scenery::spawn, spawn_robot, resume));
    let systems = (
        (obey, hand_in(work)).in_set(Step::Intent),
        show_move.in_set(Step::Movement),
        place.in_set(Step::Placement),
        judge.in_set(Step::Rules),
    );
    app.add_systems(Update, systems.run_if(in_state(SCREEN)));
}

#[derive(Resource)]
pub(crate) struct Caper {
    rules: Arc<Heist>,
    opening: Scene,
    made: Vec<Arc<Future>>,
    showing: Option<Showing>,
}

struct Showing {
    future: Arc<Future>,
    /// It runs on past the last tick of a move that fails.
    ticks: f64,
}

/// What is on screen: a share of the way from one scene to the next.
struct Moment<'a> {
    scene: &'a Scene,
    next: &'a Scene,
    share: f64,
}

impl Caper {
    /// After the last move that has been made.
    pub fn now(&self) -> &Scene {
        self.made.last().map_or(&self.opening, |future| future.last())
    }

    /// The move that is being shown, unless it will be taken back.
    fn under_way(&self) -> Option<&Future> {
        self.showing.as_ref().map(|showing| &*showing.future).filter(|future| future.end.is_allowed())
    }

    /// With the one that is under way.
    pub fn moves(&self) -> Vec<Move> {
        self.made.iter().map(|future| &**future).chain(self.under_way()).map(|future| future.step).collect()
    }

    pub fn is_waiting_for_a_move(&self) -> bool {
        self.showing.is_none() && !self.has_escaped()
    }

    fn has_escaped(&self) -> bool {
        self.made.last().is_some_and(|future| future.end == End::Escaped)
    }

    fn whole_run(&self) -> impl Iterator<Item = &Scene> {
        self.made.iter().flat_map(|future| &future.scenes[1..])
    }

    fn moment(&self, celebration: &Celebration) -> Moment<'_> {
        if let Some(Showing { future, ticks }) = &self.showing {
            let scene_at = |tick: usize| future.scenes.get(tick).unwrap_or(future.last());
            return Moment {
                scene: scene_at(*ticks as usize),
                next: scene_at(*ticks as usize + 1),
                share: ticks.fract(),
            };
        }
        let replayed = celebration.frame_among(self.whole_run().count()).and_then(|frame| self.whole_run().nth(frame));
        let scene = replayed.unwrap_or(self.now());
        Moment { scene, next: scene, share: 0.0 }
    }

    fn undo(&mut self) {
        if self.showing.take().is_none() {
            self.made.pop();
        }
    }
}

fn prepare(arena: &Arena, _: &Cancel) -> Result<Setup, String> {
    let rules = Arc::new(Heist::new(arena));
    let opening = rules.opening();
    // A flash is not to wait for this.
    rules.ways(&opening.world).nearest_fit(arena.start);
    let machinery = Machinery(opening.world.works.clone());
    let advisor = Advisor::new(&rules);
    let caper = Caper { rules, opening, made: Vec::new(), showing: None };
    Ok(Setup::default().with(caper).with(machinery).with(advisor).with(Aim::default()))
}

fn spawn_robot(mut spawner: Spawner, stage: Res<Stage>) {
    robot::spawn(&mut spawner, stage.arena.start, Glow::HOODED);
}

fn resume(stage: Res<Stage>, mut caper: ResMut<Caper>, mut notices: MessageWriter<Notice>) {
    let Some(Run::Heist(moves)) = stage.resumed_run() else { return };
    for (number, &step) in (1..).zip(moves) {
        let future = caper.rules.play(caper.now(), step).filter(|future| future.end.is_allowed());
        let Some(future) = future.filter(|_| !caper.has_escaped()) else {
            notices
                .write(Notice::trouble(format!("The link's move {number} cannot be made, so it stops before that.")));
            return;
        };
        caper.made.push(Arc::new(future));
    }
}

fn work(caper: Res<Caper>) -> Answer {
    Answer { run: Run::Heist(caper.moves()), witnesses: Vec::new() }
}

fn obey(keys: Res<Keys>, mut caper: ResMut<Caper>, mut aim: ResMut<Aim>) {
    if keys.pressed(Action::Restart) {
        caper.showing = None;
        caper.made.clear();
    } else if keys.pressed(Action::Undo) {
        caper.undo();
    } else {
        return;
    }
    aim.start_afresh();
}

fn show_move(time: Res<Time>, look: Res<Look>, mut commands: Commands, mut caper: ResMut<Caper>) {
    let Some(Showing { future, ticks }) = &mut caper.showing else { return };
    let last = (future.scenes.len() - 1) as f64;
    let ticks_a_second = (HASTE / TICK).max(last / MOST_SECONDS_A_MOVE);
    let before = *ticks;
    *ticks += time.delta_secs_f64() * ticks_a_second;
    if look.reduces_motion {
        *ticks = ticks.max(last);
    }
    let [was, is] = [before, *ticks].map(|ticks| &future.scenes[ticks.min(last) as usize]);
    for &loot in was.loot_left.iter().filter(|loot| !is.loot_left.contains(loot)) {
        commands.write_message(Happening::Collected(loot));
    }
    if before < last && *ticks >= last {
        tell_of_end(&mut commands, future);
    }
    if future.end.is_allowed() && *ticks >= last {
        let future = future.clone();
        caper.made.push(future);
        caper.showing = None;
    } else if *ticks >= last + SECONDS_TO_SINK_IN * ticks_a_second {
        caper.showing = None;
    }
}

fn tell_of_end(commands: &mut Commands, future: &Future) {
    let Scene { world, robot, loot_left } = future.last();
    let arena = world.arena();
    let plan = arena.level.plan();
    let happening = match (future.end, future.pressed) {
        (End::Seen(_), _) => Happening::Seen(*robot),
        (End::Hit, _) => Happening::Bumped(*robot),
        (_, Some(switch)) if plan.switches[switch].doors.is_empty() => Happening::Switched(*robot),
        (_, Some(_)) => Happening::WorkedDoor(*robot),
        _ if !loot_left.is_empty() && plan.goals.contains(robot) => Happening::Locked(*robot),
        _ => return,
    };
    commands.write_message(happening);
    if !future.end.is_allowed() {
        commands.write_message(Notice::news("That move is taken back. It costs nothing."));
    }
}

fn place(
    caper: Res<Caper>,
    celebration: Res<Celebration>,
    mut machinery: ResMut<Machinery>,
    robot: Single<(&mut Robot, &mut Eye)>,
) {
    let Moment { scene, next, share } = caper.moment(&celebration);
    machinery.0 = scene.world.works.clone();
    let (mut robot, mut eye) = robot.into_inner();
    let is_at_end = std::ptr::eq(scene, next);
    robot.is_watched =
        is_at_end && caper.showing.as_ref().is_some_and(|showing| matches!(showing.future.end, End::Seen(_)));
    eye.set_if_neq(Eye(scene.robot.lerp(next.robot, share).into_range()));
}

fn judge(caper: Res<Caper>, advisor: Res<Advisor>, hints: Res<HintUse>, mut verdict: ResMut<Verdict>) {
    if !caper.has_escaped() || advisor.is_finding_par() {
        verdict.set_if_neq(Verdict(None));
        return;
    }
    let count = caper.made.len();
    let par = advisor.par();
    let outcome = Outcome::Won(Stars::for_count(count, par.unwrap_or(count), ALLOWANCE));
    let headline = if par.is_some_and(|par| count < par) { "Under par" } else { "Got away" };
    let standing = par.map_or("No par is known.".into(), |par| format!("Par is {par}."));
    let run: Vec<_> = caper.whole_run().map(|scene| scene.robot).collect();
    let seconds = run.len() as f64 * TICK;
    let ending = Ending::new(outcome, headline, format!("{}. {standing}", counted(count, "move")))
        .scoring(Score::of_heist(count, caper.now()), Run::Heist(caper.moves()));
    verdict.set_if_neq(Verdict(Some(hints.applied_to(ending.after(run).taking(seconds)))));
}
