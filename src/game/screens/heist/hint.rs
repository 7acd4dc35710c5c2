//! The solver's two jobs: a par for a level that stores none, and the next move from where the player is.

use std::sync::Arc;

use bevy::prelude::*;
use serde::{Deserialize, Serialize};

use super::{Caper, SCREEN};
use crate::cancel::Cancel;
use crate::game::app::{Action, Notice, Step, hides_par};
use crate::game::input::Keys;
use crate::game::platform::jobs::{Job, Packed, Reporter, Task};
use crate::game::view::{Canvases, Layer};
use crate::level::Move;
use crate::missions::MissionError;
use crate::missions::heist::{End, Heist};
use crate::missions::solutions::{Effort, HeistSolver};
use crate::picture::Ink;
use crate::robot::Arena;
use crate::words::counted;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (advise.in_set(Step::Rules), draw.in_set(Step::Drawing)).run_if(in_state(SCREEN)));
}

#[derive(Serialize, Deserialize)]
struct FindMoves {
    arena: Packed<Arc<Arena>>,
    made: Vec<Move>,
}

impl Task for FindMoves {
    /// `None` if the solver gave up.
    type Output = Option<Vec<Move>>;
    type Report = ();

    fn run(self, cancel: &Cancel, _: Reporter<()>) -> Result<Self::Output, String> {
        let rules = Heist::new(&self.arena.0);
        let scene = rules.replay(&rules.opening(), &self.made).scene;
        match HeistSolver::new(&rules, &scene, Effort::Thorough, cancel).and_then(|solver| solver.solve()) {
            Ok(moves) => Ok(Some(moves)),
            Err(MissionError::GaveUp(_)) => Ok(None),
            Err(error) => Err(error.to_string()),
        }
    }
}

type Finding = Job<Result<Option<Vec<Move>>, String>>;

#[derive(Resource, Default)]
pub(super) struct Advisor {
    /// A whole solution: the level's own if that wins, or else the solver's.
    best: Option<Vec<Move>>,
    finding_par: Finding,
    /// The whole solution that the last hint was part of, so that following it gives the rest of it.
    hinted: Vec<Move>,
    /// With the moves that had been made when it was asked for. It goes when they change.
    hint: Option<(Vec<Move>, Hint)>,
}

enum Hint {
    Sought(Finding),
    Found(Vec<Move>),
    NoneFound,
}

impl Advisor {
    pub fn new(rules: &Heist) -> Self {
        let mut advisor = Self::default();
        if hides_par(&rules.arena.level) {
            return advisor;
        }
        let stored = &rules.arena.level.plan().moves;
        let replay = rules.replay(&rules.opening(), stored);
        if replay.end == End::Escaped {
            advisor.best = Some(stored[..replay.made].to_vec());
        } else {
            advisor.finding_par = Job::run(FindMoves { arena: Packed(rules.arena.clone()), made: Vec::new() });
            advisor.finding_par.stop_awaiting();
        }
        advisor
    }

    pub fn par(&self) -> Option<usize> {
        self.best.as_ref().map(Vec::len)
    }

    pub fn is_finding_par(&self) -> bool {
        self.finding_par.is_running()
    }

    pub fn next_move(&self) -> Option<Move> {
        if let Some((_, Hint::Found(moves))) = &self.hint { moves.first().copied() } else { None }
    }

    pub fn text(&self) -> Option<String> {
        Some(match &self.hint.as_ref()?.1 {
            Hint::Sought(_) => "Looking for a way on…".into(),
            Hint::NoneFound => "Hint: no way on from here was found. Undo a move, and ask again.".into(),
            Hint::Found(moves) => {
                let next = match moves.first()? {
                    Move::Dash(..) => "dash to the ring".into(),
                    Move::Wait(seconds) => format!("wait {seconds} s"),
                    Move::Flash => "flash".into(),
                };
                format!("Hint: {next}. From here it can be done in {}.", counted(moves.len(), "move"))
            }
        })
    }
}

fn advise(keys: Res<Keys>, caper: Res<Caper>, advisor: ResMut<Advisor>, mut notices: MessageWriter<Notice>) {
    let advisor = advisor.into_inner();
    let mut take = |finding: &mut Finding| match finding.finished()? {
        Ok(found) => Some(found),
        Err(cause) => {
            notices.write(Notice::failed_query("A way through", cause));
            Some(None)
        }
    };
    if let Some(found) = take(&mut advisor.finding_par) {
        advisor.best = found;
    }
    let made = caper.moves();
    advisor.hint.take_if(|(asked_after, _)| *asked_after != made || keys.pressed(Action::Restart));
    if keys.pressed(Action::Hint) && advisor.hint.is_none() {
        let known = advisor.best.iter().chain([&advisor.hinted]);
        let hint = match known.filter_map(|moves| moves.strip_prefix(&made[..])).find(|rest| !rest.is_empty()) {
            Some(rest) => Hint::Found(rest.to_vec()),
            None => Hint::Sought(Job::run(FindMoves { arena: Packed(caper.rules.arena.clone()), made: made.clone() })),
        };
        advisor.hint = Some((made, hint));
    }
    if let Some((made, hint)) = &mut advisor.hint
        && let Hint::Sought(finding) = hint
        && let Some(found) = take(finding)
    {
        advisor.hinted = made.iter().chain(found.iter().flatten()).copied().collect();
        *hint = found.map_or(Hint::NoneFound, Hint::Found);
    }
}

fn draw(mut canvases: Canvases, advisor: Res<Advisor>) {
    if let Some(target) = advisor.next_move().and_then(Move::target) {
        canvases.on(Layer::Hints).beacon(target, Ink::Robot);
    }
}
