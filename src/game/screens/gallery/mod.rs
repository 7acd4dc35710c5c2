//! The art-gallery puzzle.

mod bound;
mod hints;
mod homework;
mod hud;
mod lighting;
mod placing;
mod solver;
mod witness_views;

use std::sync::Arc;

use bevy::prelude::*;

use crate::cancel::Cancel;
use crate::editing::history::History;
use crate::game::app::{Ending, Happening, MissionScreen, RegisterScreen, Screen, Setup, Stage, Step, Verdict};
use crate::game::world::hints::HintUse;
use crate::game::world::playback::Playback;
use crate::game::world::scenery;
use crate::geometry::Segment;
use crate::level::{GuardKind, Mission};
use crate::missions::gallery::{Gallery, most_missed};
use crate::missions::run::{Run, Score};
use crate::robot::Arena;
use crate::words::counted;
use hints::Hint;
pub(crate) use lighting::Lighting;
use solver::GuardSolver;

const MISSION: Mission = Mission::Gallery(GuardKind::Point);
const SCREEN: Screen = Screen::of(MISSION);
const UNDO_DEPTH: usize = 500;

pub(super) fn plugin(app: &mut App) {
    app.register_mission(MissionScreen {
        mission: MISSION,
        tab: "Galleries",
        idea: "Light every corner of the floor with the fewest guards.",
        forms: &[
            (Mission::Gallery(GuardKind::Point), "Gallery: guards anywhere"),
            (Mission::Gallery(GuardKind::Vertex), "Gallery: on corners"),
            (Mission::Gallery(GuardKind::Rail), "Gallery: rails"),
            (Mission::Cameras, "Gallery: cameras"),
        ],
        open_any_level_as: Some("Gallery"),
        prepare,
    });
    app.add_plugins((
        placing::plugin,
        lighting::plugin,
        solver::plugin,
        hints::plugin,
        hud::plugin,
        bound::plugin,
        homework::plugin,
    ));
    app.add_systems(OnEnter(SCREEN), scenery::spawn);
    app.add_systems(Update, (play_back.in_set(Step::Movement), judge.in_set(Step::Rules)).run_if(in_state(SCREEN)));
}

#[derive(Resource)]
pub(crate) struct Puzzle {
    rules: Arc<Gallery>,
    pub guards: History<Vec<Segment>>,
    /// The guard that is being dragged.
    held: Option<usize>,
}

impl Puzzle {
    /// In a lesson, where the next guard of a best solution goes.
    pub fn next_marker(&self) -> Option<Segment> {
        let best = self.rules.stored.as_ref().filter(|best| self.guards.present.len() < best.len())?;
        most_missed(best, &self.guards.present, |guard| guard.at(0.5))
    }
}

fn prepare(arena: &Arena, cancel: &Cancel) -> Result<Setup, String> {
    let kind = if let Mission::Gallery(kind) = arena.level.plan().mission { kind } else { GuardKind::Point };
    let rules = Arc::new(Gallery::new(arena, kind, cancel).map_err(|error| error.to_string())?);
    let solver = GuardSolver::start(&arena.level, rules.clone());
    let puzzle = Puzzle { rules, guards: History::new(Vec::new(), UNDO_DEPTH), held: None };
    Ok(Setup::default()
        .with(puzzle)
        .with(solver)
        .with(Lighting::default())
        .with(Hint::None)
        .with(bound::LowerBound::default())
        .with(hud::WantedKind::default()))
}

fn play_back(mut playback: Playback, mut puzzle: ResMut<Puzzle>, mut happenings: MessageWriter<Happening>) {
    if let Some(Run::Guards(guards)) = playback.due()
        && let Some(&guard) = guards.get(puzzle.guards.present.len())
    {
        puzzle.guards.present.push(guard);
        happenings.write(Happening::PlacedGuard(guard.at(0.5)));
    }
}

fn judge(
    stage: Res<Stage>,
    puzzle: Res<Puzzle>,
    lighting: Res<Lighting>,
    solver: Res<GuardSolver>,
    hints: Res<HintUse>,
    mut verdict: ResMut<Verdict>,
) {
    let guards = &puzzle.guards.present;
    // The card waits for the drag to end, and for the last guard of a run that is watched. Homework has no end.
    if puzzle.held.is_some()
        || stage.is_homework()
        || !lighting.is_for(guards)
        || stage.watched().is_some_and(|run| run.step_count() > guards.len())
    {
        return;
    }
    let ending = ending(guards.len(), &lighting, &solver).map(|ending| {
        let posts = guards.iter().map(|guard| guard.at(0.5)).collect();
        ending.after(posts).scoring(Score::Guards(guards.len()), Run::Guards(guards.clone()))
    });
    verdict.set_if_neq(Verdict(ending.map(|ending| hints.applied_to(ending))));
}

/// There is none until the solver has a count to compare with, or has stopped without one.
fn ending(count: usize, lighting: &Lighting, solver: &GuardSolver) -> Option<Ending> {
    let Some(best) = solver.best_count() else {
        let outcome = lighting.judgement.as_ref()?.outcome(count).filter(|_| !solver.is_running())?;
        return Some(Ending::new(outcome, "All lit", format!("{}. No other count is known.", counted(count, "guard"))));
    };
    let outcome = lighting.judgement.as_ref()?.outcome(best)?;
    let headline = if count < best { "A new record" } else { "All lit" };
    let standing = if solver.is_proven() { "The fewest possible" } else { "The best known" };
    Some(Ending::new(outcome, headline, format!("{}. {standing} is {best}.", counted(count, "guard"))))
}
