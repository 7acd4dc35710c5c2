//! Plays a run by its mission's rules. Whatever follows a win is passed over.

use std::time::Duration;

use super::drive::Driver;
use super::{Malformed, Run, Score, Waypoint};
use crate::cancel::{Cancel, Cancelled};
use crate::geometry::{self, Point, Segment};
use crate::level::{GuardKind, Mission, Move};
use crate::missions::cameras::Pose;
use crate::missions::courier::Courier;
use crate::missions::gallery::Gallery;
use crate::missions::heist::{End, Heist};
use crate::missions::moves::Moves;
use crate::missions::solutions::playable_survey;
use crate::missions::stealth::Stealth;
use crate::missions::{MissionError, Outcome};
use crate::robot::Arena;
use crate::words::percent;

pub(super) const TIME_LIMIT: Duration = Duration::from_secs(20);

/// Why a run has no score. Each prints as a clause.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Refusal {
    #[error(transparent)]
    Malformed(#[from] Malformed),
    #[error("it is for another kind of mission")]
    OtherMission,
    #[error("its move {0} goes nowhere")]
    Stuck(usize),
    #[error("it runs out of moves")]
    OutOfMoves,
    #[error("it ends before the mission is done")]
    Unfinished,
    #[error("it is seen in move {0}")]
    Seen(usize),
    #[error("a crate or a door hits it in move {0}")]
    Hit(usize),
    #[error("it fills the alarm")]
    Caught,
    #[error("its guard {number}, at {at}, {fault}")]
    MisplacedGuard { number: usize, at: Point, fault: &'static str },
    #[error("its camera {0} is where no camera may be")]
    MisplacedCamera(usize),
    #[error("its guards leave some floor dark: none sees {0}")]
    Dark(Point),
    #[error("its cameras see only {}", percent(*.0))]
    Blind(f64),
    #[error("it takes too long to judge")]
    TooSlow,
    #[cfg(feature = "game")]
    #[error("it was too close a call to come out the same twice")]
    Unrepeatable,
    #[error(transparent)]
    Rules(#[from] MissionError),
}

impl From<Cancelled> for Refusal {
    fn from(cancelled: Cancelled) -> Self {
        Self::Rules(cancelled.into())
    }
}

impl From<geometry::Error> for Refusal {
    fn from(error: geometry::Error) -> Self {
        Self::Rules(error.into())
    }
}

impl Run {
    /// Its score, if it wins the level's own mission.
    pub fn judge(&self, arena: &Arena, cancel: &Cancel) -> Result<Score, Refusal> {
        self.check()?;
        let limited = cancel.with_time_limit(TIME_LIMIT);
        let judged = match (self, arena.level.plan().mission) {
            (Self::Dashes(aims), Mission::Courier) => delivery(arena, aims, &limited),
            (Self::Dashes(aims), Mission::Survey) => survey(arena, aims, &limited),
            (Self::Heist(moves), Mission::Heist) => heist(arena, moves, &limited),
            (Self::Guards(guards), Mission::Gallery(kind)) => gallery(arena, kind, guards, &limited),
            (Self::Cameras(poses), Mission::Cameras) => cameras(arena, poses, &limited),
            (Self::Drive(waypoints), Mission::Stealth) => drive(arena, waypoints, &limited),
            _ => Err(Refusal::OtherMission),
        };
        match judged {
            Err(Refusal::Rules(_)) if limited.is_late() => Err(Refusal::TooSlow),
            judged => judged,
        }
    }
}

fn delivery(arena: &Arena, aims: &[Point], cancel: &Cancel) -> Result<Score, Refusal> {
    let rules = Courier::new(arena, cancel)?;
    dashes(arena, rules.moves(arena), aims, |moves| Ok(rules.outcome(arena, moves)))
}

fn survey(arena: &Arena, aims: &[Point], cancel: &Cancel) -> Result<Score, Refusal> {
    let rules = playable_survey(arena, cancel)?;
    let mut before = None;
    dashes(arena, rules.moves(arena), aims, |moves| {
        cancel.check()?;
        let step = Segment::new(moves.path[moves.count().saturating_sub(1)], moves.position());
        let map = rules.chart(arena, before.as_ref(), step)?;
        Ok(moves.outcome(before.insert(map).is_charted))
    })
}

/// `outcome` is asked once at the start, and once after each move.
fn dashes(
    arena: &Arena,
    mut moves: Moves,
    aims: &[Point],
    mut outcome: impl FnMut(&Moves) -> Result<Option<Outcome>, Refusal>,
) -> Result<Score, Refusal> {
    loop {
        match outcome(&moves)? {
            Some(Outcome::Won(_)) => return Ok(Score::of_dashes(&moves)),
            Some(Outcome::Lost) => return Err(Refusal::OutOfMoves),
            None => {}
        }
        let &aim = aims.get(moves.count()).ok_or(Refusal::Unfinished)?;
        if !moves.dash(arena, aim) {
            return Err(Refusal::Stuck(moves.count() + 1));
        }
    }
}

fn heist(arena: &Arena, moves: &[Move], cancel: &Cancel) -> Result<Score, Refusal> {
    let rules = Heist::new(arena);
    let mut scene = rules.opening();
    for (number, &step) in (1..).zip(moves) {
        cancel.check()?;
        let future = rules.play(&scene, step).ok_or(Refusal::Stuck(number))?;
        scene = future.last().clone();
        match future.end {
            End::Unseen => {}
            End::Escaped => return Ok(Score::of_heist(number, &scene)),
            End::Seen(_) => return Err(Refusal::Seen(number)),
            End::Hit => return Err(Refusal::Hit(number)),
        }
    }
    Err(Refusal::Unfinished)
}

fn gallery(arena: &Arena, kind: GuardKind, guards: &[Segment], cancel: &Cancel) -> Result<Score, Refusal> {
    let rules = Gallery::new(arena, kind, cancel)?;
    for (number, &guard) in (1..).zip(guards) {
        if let Some(fault) = rules.fault_of(guard) {
            return Err(Refusal::MisplacedGuard { number, at: guard.at(0.5), fault });
        }
    }
    match rules.judge(arena, guards, &[], cancel)?.dark_spots.first() {
        Some(&spot) => Err(Refusal::Dark(spot)),
        None => Ok(Score::Guards(guards.len())),
    }
}

fn cameras(arena: &Arena, poses: &[Pose], cancel: &Cancel) -> Result<Score, Refusal> {
    let wanted = arena.level.plan().wanted;
    if let Some(index) = poses.iter().position(|pose| !wanted.allows(&arena.level, pose.at)) {
        return Err(Refusal::MisplacedCamera(index + 1));
    }
    let covered = wanted.assess(&arena.floor().stopped_by(cancel), poses)?.covered;
    if covered >= wanted.share() {
        Ok(Score::Cameras { count: poses.len(), covered })
    } else {
        Err(Refusal::Blind(covered))
    }
}

fn drive(arena: &Arena, waypoints: &[Waypoint], cancel: &Cancel) -> Result<Score, Refusal> {
    let driver = Driver::new(arena.start, waypoints);
    let mut state = Stealth::new(arena);
    while !driver.is_done(&state) {
        cancel.check()?;
        driver.tick(&mut state);
    }
    match state.outcome {
        Some(Outcome::Won(_)) => Ok(Score::of_stealth(&state)),
        Some(Outcome::Lost) => Err(Refusal::Caught),
        None => Err(Refusal::Unfinished),
    }
}
