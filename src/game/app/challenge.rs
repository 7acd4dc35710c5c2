//! Someone else's run, which came in a link, to be watched and beaten.

use crate::missions::run::{Answer, Run, ScoredRun};

#[derive(Clone)]
pub(crate) struct Challenge {
    /// Its score is what the rules gave it here.
    pub rival: ScoredRun,
    pub turn: Turn,
}

/// Whose moves the level on stage takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Turn {
    Rival,
    Player,
}

/// What a level is asked for with.
pub(super) enum Contest {
    None,
    /// Straight from a link.
    Unjudged(Run),
    Judged(Challenge),
    /// The player's own work, to go on with.
    Resumed(Answer),
}
