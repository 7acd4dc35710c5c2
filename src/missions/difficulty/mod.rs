//! How hard a level is: how seldom some simple players make par. Their noise is seeded, so a level has one measure.

#[cfg(test)]
mod campaign_tests;
mod courier;
mod guarding;
mod heist;
mod posts;
pub(crate) mod slack;
mod stealth;
mod survey;
#[cfg(test)]
mod tests;
pub(super) mod ways;

pub(super) use courier::CourierContest;

use super::MissionError;
use crate::cancel::Cancel;
use crate::level::Mission;
use crate::rng::Rng;
use crate::robot::Arena;

/// For each player, in a full measure.
pub(crate) const RUNS: usize = 200;
/// The players try every pair of some hundreds of places, and there are more with each corner.
const MOST_CORNERS: usize = 300;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Player {
    /// Follows the shortest path.
    Follower,
    /// Makes the first of the two moves that get furthest.
    TwoAhead,
    /// Takes a good way, and before each dash waits until it is safe.
    GapWaiter,
    /// Adds the guard that lights most, and then nudges them all.
    Nudger,
    /// Places guards in mirrored or turned sets.
    Mirrorer,
}

impl Player {
    pub fn name(self) -> &'static str {
        match self {
            Self::Follower => "shortest-path",
            Self::TwoAhead => "two-ahead",
            Self::GapWaiter => "wait-for-a-gap",
            Self::Nudger => "add-and-nudge",
            Self::Mirrorer => "symmetric",
        }
    }
}

/// How one run ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Finish {
    Par,
    OneOver,
    Worse,
}

impl Finish {
    fn of(count: usize, par: usize) -> Self {
        match count.saturating_sub(par) {
            0 => Self::Par,
            1 => Self::OneOver,
            _ => Self::Worse,
        }
    }
}

/// A level, made ready for its players.
pub(super) trait Contest {
    fn players(&self) -> &'static [Player];
    fn play(&mut self, player: Player, rng: &mut Rng) -> Result<Finish, MissionError>;
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Tally {
    pub player: Player,
    pub runs: usize,
    pub at_par: usize,
    pub one_over: usize,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Difficulty {
    pub scores: Vec<Tally>,
}

impl Difficulty {
    /// The share of runs in which the best player makes par.
    pub fn par_rate(&self) -> f64 {
        self.best_rate(|score| score.at_par)
    }

    /// The share in which the best makes par or misses it by one.
    pub fn near_rate(&self) -> f64 {
        self.best_rate(|score| score.at_par + score.one_over)
    }

    fn best_rate(&self, count: fn(&Tally) -> usize) -> f64 {
        self.scores.iter().map(|score| count(score) as f64 / score.runs as f64).fold(0.0, f64::max)
    }

    fn is_too_easy_for(&self, trials: Trials) -> bool {
        self.scores.iter().any(|score| score.at_par > trials.most_at_par)
    }

    /// Adds runs until there are as many in all as the trials ask for.
    pub(super) fn play(
        &mut self,
        contest: &mut dyn Contest,
        trials: Trials,
        cancel: &Cancel,
    ) -> Result<(), MissionError> {
        if self.scores.is_empty() {
            let fresh = |&player: &Player| Tally { player, runs: 0, at_par: 0, one_over: 0 };
            self.scores = contest.players().iter().map(fresh).collect();
        }
        while self.scores[0].runs < trials.runs && !self.is_too_easy_for(trials) {
            cancel.check()?;
            for score in &mut self.scores {
                match contest.play(score.player, &mut Rng::new(score.runs as u64))? {
                    Finish::Par => score.at_par += 1,
                    Finish::OneOver => score.one_over += 1,
                    Finish::Worse => {}
                }
                score.runs += 1;
            }
        }
        Ok(())
    }
}

/// How long a measure goes on.
#[derive(Clone, Copy)]
pub(crate) struct Trials {
    pub runs: usize,
    /// It ends as soon as a player has made par more often than this.
    pub most_at_par: usize,
}

impl Trials {
    pub const FULL: Self = Self { runs: RUNS, most_at_par: RUNS };
}

/// One of the sets of places and samples that the players go by. A level that fools them on one set by luck does not on all.
#[derive(Clone, Copy)]
struct Grid(usize);

impl Grid {
    const COUNT: usize = 5;

    /// Each grid has fewer points than the one before, which moves them all.
    fn thinned(self, points: usize) -> usize {
        points * (100 - 8 * self.0) / 100
    }
}

pub(crate) fn check_size(arena: &Arena) -> Result<(), MissionError> {
    if arena.level.rings().corner_count() > MOST_CORNERS {
        return Err(MissionError::TooLargeToRate(MOST_CORNERS));
    }
    Ok(())
}

/// Par is that of the level's stored solution.
pub(crate) fn measure(arena: &Arena, trials: Trials, cancel: &Cancel) -> Result<Difficulty, MissionError> {
    check_size(arena)?;
    let mut difficulty = Difficulty::default();
    for grid in (0..Grid::COUNT).map(Grid) {
        let share = Trials { runs: trials.runs * (grid.0 + 1) / Grid::COUNT, ..trials };
        let mut play = |contest: &mut dyn Contest| difficulty.play(contest, share, cancel);
        match arena.level.plan().mission {
            Mission::Free => Err(MissionError::NoMission),
            Mission::Courier => courier::with_contest(arena, grid, cancel, play),
            Mission::Heist => play(&mut heist::HeistContest::new(arena, grid, cancel)?),
            Mission::Stealth => play(&mut stealth::StealthContest::new(arena, grid, cancel)?),
            Mission::Survey => play(&mut survey::SurveyContest::new(arena, grid, cancel)?),
            Mission::Gallery(_) | Mission::Cameras => play(&mut guarding::GalleryContest::new(arena, grid, cancel)?),
        }?;
        if difficulty.is_too_easy_for(trials) {
            break;
        }
    }
    Ok(difficulty)
}

/// A length or an area as a player sees it: wrong by up to a share of itself.
fn misjudged(value: f64, error: f64, rng: &mut Rng) -> f64 {
    value * (1.0 + error * (2.0 * rng.share() - 1.0))
}

/// The first of the choices that cost least.
fn cheapest<T>(choices: impl IntoIterator<Item = T>, mut cost: impl FnMut(&T) -> f64) -> Option<T> {
    let priced = choices.into_iter().map(|choice| (cost(&choice), choice));
    priced.min_by(|one, other| one.0.total_cmp(&other.0)).map(|(_, choice)| choice)
}
