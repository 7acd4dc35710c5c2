//! The art-gallery puzzle.

mod hud;
mod placing;
mod solver;
mod views;

use std::sync::Arc;

use bevy::prelude::*;

use super::Step;
use super::job::Follower;
use super::missions::result::{Ending, Verdict};
use super::screen::Screen;
use super::stage::{Setup, Stage};
use super::world::scenery;
use crate::editing::history::History;
use crate::geometry::Segment;
use crate::level::{GuardKind, Mission};
use crate::missions::gallery::{Gallery, Judgement};
use crate::robot::Arena;
use crate::words::counted;
use solver::Solver;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((placing::plugin, views::plugin, solver::plugin, hud::plugin));
    app.add_systems(OnEnter(Screen::Gallery), scenery::spawn);
    app.add_systems(
        Update,
        (judge.in_set(Step::Geometry), announce.in_set(Step::Rules)).run_if(in_state(Screen::Gallery)),
    );
}

#[derive(Resource)]
pub(super) struct Puzzle {
    rules: Arc<Gallery>,
    pub guards: History<Vec<Segment>>,
    /// The guard that is being dragged.
    held: Option<usize>,
    hint: Hint,
    follower: Follower<Vec<Segment>, views::Drawn>,
}

/// The latest judgement, which may trail a drag by a frame or more.
#[derive(Resource, Default)]
pub(super) struct Judged(pub Option<views::Drawn>);

/// Each gives more away than the one before.
#[derive(Clone, Copy, PartialEq)]
enum Hint {
    None,
    DarkSpots,
    Loners,
    Guard(Option<Segment>),
}

impl Judged {
    pub fn latest(&self) -> Option<&Judgement> {
        self.0.as_ref().map(|drawn| &drawn.judgement)
    }
}

pub(super) fn prepare(arena: &Arena) -> Setup {
    let kind = if let Mission::Gallery(kind) = arena.level.plan().mission { kind } else { GuardKind::Point };
    let rules = Arc::new(Gallery::new(arena, kind));
    Box::new(|world| {
        world.insert_resource(Solver::start(rules.clone()));
        world.insert_resource(Judged::default());
        world.insert_resource(Puzzle {
            rules,
            guards: History::new(Vec::new(), 500),
            held: None,
            hint: Hint::None,
            follower: default(),
        });
    })
}

fn judge(stage: Res<Stage>, puzzle: ResMut<Puzzle>, mut judged: ResMut<Judged>) {
    let Puzzle { rules, guards, follower, .. } = puzzle.into_inner();
    let work = || {
        let (arena, rules, guards) = (stage.arena.clone(), rules.clone(), guards.present.clone());
        let known = judged.latest().map(|judgement| judgement.watches.clone()).unwrap_or_default();
        move || views::Drawn::of(rules.judge(&arena, &guards, &known), &known)
    };
    if let Some(drawn) = follower.follow(&guards.present, work) {
        judged.0 = Some(drawn);
    }
}

fn announce(puzzle: Res<Puzzle>, judged: Res<Judged>, solver: Res<Solver>, mut verdict: ResMut<Verdict>) {
    // The card waits for the drag to end, and for a count to compare with.
    if puzzle.held.is_some() || !puzzle.follower.has_caught_up(&puzzle.guards.present) {
        return;
    }
    let (count, best) = (puzzle.guards.present.len(), solver.best_count());
    let ending = judged.latest().zip(best).and_then(|(judgement, best)| {
        let headline = if count < best { "A new record" } else { "All lit" };
        let standing = if solver.is_proven() { "The fewest possible" } else { "The best known" };
        Some(Ending {
            outcome: judgement.outcome(best)?,
            headline,
            detail: format!("{}. {standing} is {best}.", counted(count, "guard")),
        })
    });
    verdict.set_if_neq(Verdict(ending));
}
