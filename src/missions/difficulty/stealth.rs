//! Simple players in real time. Par is never to be seen, and two stars are one over.

use super::ways::{Slope, Temper, Ways, tour};
use super::{Contest, Finish, Grid, Player};
use crate::cancel::Cancel;
use crate::geometry::{Point, Segment};
use crate::missions::stealth::{SPEED, Stealth, Steering};
use crate::missions::{MissionError, Outcome, Stars};
use crate::rng::Rng;
use crate::robot::Arena;

const PLACES: usize = 100;
/// In seconds: the latest that a player sets off, how often he looks for a gap, and how long he waits for one.
const LATEST_START: f64 = 20.0;
const GLANCE: f64 = 0.25;
const PATIENCE: f64 = 12.0;
/// In robot radii. He wants the way ahead clear by so much, and looks at it in such steps.
const BERTH: f64 = 3.0;
const MOST_DASHES: usize = 60;

pub(super) struct StealthContest<'a> {
    arena: &'a Arena,
    ways: Ways,
    exit: Slope,
    cells: Vec<Slope>,
}

impl<'a> StealthContest<'a> {
    pub fn new(arena: &'a Arena, grid: Grid, cancel: &Cancel) -> Result<Self, MissionError> {
        let plan = arena.level.plan();
        let &exit = plan.goals.first().ok_or(MissionError::NoMission)?;
        let landmarks: Vec<Point> = [arena.start, exit].into_iter().chain(plan.cells.iter().copied()).collect();
        let ways = Ways::new(arena, &landmarks, grid.thinned(PLACES), cancel)?;
        let cells = (2..landmarks.len()).map(|place| ways.slope_to(place)).collect();
        Ok(Self { arena, exit: ways.slope_to(1), cells, ways })
    }

    /// Whether no one is looking at a stretch just now.
    fn is_clear(&self, game: &Stealth, stretch: Segment) -> bool {
        let berth = BERTH * self.arena.radius;
        let steps = (stretch.length() / berth).ceil().max(1.0);
        self.arena.level.plan().sentries().filter(|&sentry| game.is_awake(sentry)).all(|sentry| {
            let gaze = sentry.gaze(&self.arena.level, game.clock);
            let mut points = (1..=steps as usize).map(|step| stretch.at(step as f64 / steps).into_range());
            points.all(|point| !sentry.notices(self.arena, gaze, point, berth))
        })
    }
}

impl Contest for StealthContest<'_> {
    fn players(&self) -> &'static [Player] {
        &[Player::Follower, Player::GapWaiter]
    }

    fn play(&mut self, player: Player, rng: &mut Rng) -> Result<Finish, MissionError> {
        let temper = Temper::new(rng);
        let mut game = Stealth { clock: LATEST_START * rng.share(), ..Stealth::new(self.arena) };
        let mut place = 0;
        let mut dashes = 0;
        for stop in tour(place, &self.cells.iter().collect::<Vec<_>>(), &self.exit, rng) {
            while place != stop.foot && game.outcome.is_none() && dashes < MOST_DASHES {
                dashes += 1;
                place = self.ways.dash(player, place, stop, temper, rng).unwrap_or(place);
                let stretch = Segment::new(game.robot, self.ways.places[place]);
                let latest = game.clock + if player == Player::GapWaiter { PATIENCE } else { 0.0 };
                while game.clock < latest && !game.is_seen && game.outcome.is_none() && !self.is_clear(&game, stretch) {
                    game.advance(GLANCE, Steering::Heading(Point::default()));
                }
                game.advance(stretch.length() / (SPEED * self.arena.radius), Steering::Towards(stretch.end));
            }
        }
        Ok(match game.outcome {
            Some(Outcome::Won(Stars::Three)) => Finish::Par,
            Some(Outcome::Won(Stars::Two)) => Finish::OneOver,
            _ => Finish::Worse,
        })
    }
}
