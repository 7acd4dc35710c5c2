//! Simple thieves. As in the game, they see whether a move is safe before they make it. Half of them try a flash at
//! some point, and half go by each switch.

use std::rc::Rc;

use super::ways::{Slope, Temper, Ways, tour};
use super::{Contest, Finish, Grid, Player, misjudged};
use crate::cancel::Cancel;
use crate::geometry::{Point, Segment};
use crate::level::Move;
use crate::missions::MissionError;
use crate::missions::heist::{End, FLASH_TICKS, Heist, TICK};
use crate::missions::solutions::Timeline;
use crate::missions::stealth::REACH;
use crate::rng::Rng;
use crate::robot::Arena;

const PLACES: usize = 120;
/// In ticks.
const WAIT_STEP: u32 = 5;
const LONGEST_WAIT: u32 = 200;
/// One who looks two moves ahead tries so many dashes and waits, and after each the few best dashes.
const FIRST_DASHES: usize = 24;
const FIRST_WAITS: usize = 6;
const SECOND_DASHES: usize = 8;

pub(super) struct HeistContest {
    rules: Heist,
    ways: Ways,
    exit: Slope,
    loot: Vec<Slope>,
    switches: Vec<Slope>,
    /// The world as it goes if it is left alone. Every run shares it.
    opening: Rc<Timeline>,
    par: usize,
}

/// A run, part of the way through.
#[derive(Clone)]
struct Attempt<'a> {
    place: usize,
    tick: u32,
    timeline: Rc<Timeline>,
    /// Where he still means to go. The exit is last.
    errands: Vec<&'a Slope>,
    moves: Vec<Move>,
}

const START: usize = 0;

impl HeistContest {
    pub fn new(arena: &Arena, grid: Grid, cancel: &Cancel) -> Result<Self, MissionError> {
        let rules = Heist::new(arena);
        let plan = arena.level.plan();
        let &exit = plan.goals.first().ok_or(MissionError::NoMission)?;
        let switches = plan.switches.iter().map(|switch| switch.at);
        let things = [arena.start, exit].into_iter().chain(plan.cells.iter().copied()).chain(switches);
        let fitted = |at: Point| {
            if arena.floor().room_at(at) >= arena.radius { at } else { rules.clearest.nearest_fit(at).unwrap_or(at) }
        };
        let mut landmarks: Vec<Point> = things.map(fitted).collect();
        let marked = landmarks.len();
        // The solution's own places are among theirs, so that no one misses par for want of them.
        landmarks.extend(plan.moves.iter().filter_map(|step| step.target()));
        let ways = Ways::new(&rules.clearest, &landmarks, grid.thinned(PLACES), cancel)?;
        let exit = ways.slope_to(1);
        let mut loot: Vec<Slope> = (2..marked).map(|place| ways.slope_to(place)).collect();
        let switches = loot.split_off(plan.cells.len());
        let opening = Timeline::starting_with(rules.opening().world);
        Ok(Self { rules, ways, exit, loot, switches, opening, par: plan.moves.len() })
    }

    fn begin(&self, rng: &mut Rng) -> Attempt<'_> {
        let mut errands = tour(START, &self.loot.iter().collect::<Vec<_>>(), &self.exit, rng);
        for switch in &self.switches {
            if rng.below(2) == 0 {
                errands.insert(rng.below(errands.len()), switch);
            }
        }
        Attempt { place: START, tick: 0, timeline: self.opening.clone(), errands, moves: Vec::new() }
    }

    fn is_safe(&self, from: &Attempt<'_>, path: Segment, ticks: u32) -> bool {
        from.timeline.safe_ticks(&self.rules, from.tick, path, ticks, 0.0) == ticks
    }

    /// The errands that a dash would leave. Loot is taken in passing.
    fn errands_after<'a>(&self, from: &Attempt<'a>, end: usize) -> Vec<&'a Slope> {
        let path = Segment::new(self.ways.places[from.place], self.ways.places[end]);
        let is_done = |errand: &Slope| {
            let at = self.ways.places[errand.foot];
            let is_loot = self.loot.iter().any(|loot| loot.foot == errand.foot);
            let is_passed = || self.rules.clearest.reaches(path.nearest(at).into_range(), at, REACH);
            errand.foot != self.exit.foot && (errand.foot == end || (is_loot && is_passed()))
        };
        let mut errands = from.errands.clone();
        errands.retain(|errand| !is_done(errand));
        if errands.len() == 1 && end == self.exit.foot {
            errands.clear();
        }
        errands
    }

    fn dashed<'a>(&self, from: &Attempt<'a>, end: usize) -> Option<Attempt<'a>> {
        let path = Segment::new(self.ways.places[from.place], self.ways.places[end]);
        let ticks = self.rules.ticks_to_dash(path.length());
        if !self.is_safe(from, path, ticks) {
            return None;
        }
        let mut after = from.then(Move::dash_to(path.end), ticks);
        after.place = end;
        after.errands = self.errands_after(from, end);
        if let Some(switch) = self.rules.switch_pressed(path) {
            let mut world = (*after.timeline.at(after.tick)).clone();
            world.press(switch);
            after.timeline = Timeline::starting_with(world);
        }
        Some(after)
    }

    /// The longest that he can stay where he is, in ticks.
    fn patience(&self, from: &Attempt<'_>) -> u32 {
        let at = self.ways.places[from.place];
        from.timeline.safe_ticks(&self.rules, from.tick, Segment::new(at, at), LONGEST_WAIT, 0.0)
    }

    fn flashed<'a>(&self, from: &Attempt<'a>) -> Option<Attempt<'a>> {
        let at = self.ways.places[from.place];
        let mut world = (*from.timeline.at(from.tick)).clone();
        if world.reached_from(at).is_empty() {
            return None;
        }
        world.flash(&self.rules, at);
        let lit = Attempt { timeline: Timeline::starting_with(world), ..from.clone() };
        self.is_safe(&lit, Segment::new(at, at), FLASH_TICKS).then(|| lit.then(Move::Flash, FLASH_TICKS))
    }

    /// The dash that he would make if no one were looking, after the shortest wait that makes it safe.
    fn through_a_gap<'a>(&self, from: &Attempt<'a>, end: usize) -> Option<Attempt<'a>> {
        if let Some(at_once) = self.dashed(from, end) {
            return Some(at_once);
        }
        let mut waits = (WAIT_STEP..=self.patience(from)).step_by(WAIT_STEP as usize);
        waits.find_map(|ticks| self.dashed(&from.waited(ticks), end))
    }

    /// The ends of dashes that he thinks of, each with the way that it would leave. The best come first.
    fn prospects(&self, from: &Attempt<'_>, temper: Temper, rng: &mut Rng) -> Vec<(f64, usize)> {
        let mut prospects = Vec::new();
        for &end in &self.ways.dashes[from.place] {
            if end == from.errands[0].foot || rng.share() < temper.care {
                let left = way_left(end, &self.errands_after(from, end));
                prospects.push((misjudged(left, temper.error, rng), end));
            }
        }
        prospects.sort_by(|one, other| one.0.total_cmp(&other.0));
        prospects
    }

    fn two_ahead<'a>(&self, from: &Attempt<'a>, temper: Temper, rng: &mut Rng) -> Option<Attempt<'a>> {
        let mut prospects = self.prospects(from, temper, rng);
        // He tries the most promising, and as many others.
        let promising = prospects.len().min(FIRST_DASHES / 2);
        rng.shuffle(&mut prospects[promising..]);
        let mut firsts: Vec<Attempt<'a>> =
            prospects.iter().take(FIRST_DASHES).filter_map(|&(_, end)| self.dashed(from, end)).collect();
        let steps = (self.patience(from) / WAIT_STEP) as usize;
        for _ in 0..FIRST_WAITS.min(steps) {
            firsts.push(from.waited(WAIT_STEP * (1 + rng.below(steps) as u32)));
        }
        let mut best = None;
        let mut least = f64::INFINITY;
        for first in firsts {
            if first.errands.is_empty() {
                return Some(first);
            }
            let seconds = self.prospects(&first, temper, rng).into_iter().take(SECOND_DASHES);
            let mut better = seconds.take_while(|&(left, _)| left < least);
            if let Some((left, _)) = better.find(|&(_, end)| self.dashed(&first, end).is_some()) {
                least = left;
                best = Some(first);
            }
        }
        best
    }

    fn moved<'a>(&self, player: Player, from: &Attempt<'a>, temper: Temper, rng: &mut Rng) -> Option<Attempt<'a>> {
        if player == Player::TwoAhead {
            return self.two_ahead(from, temper, rng);
        }
        let end = self.ways.dash(player, from.place, from.errands[0], temper, rng)?;
        if player == Player::GapWaiter { self.through_a_gap(from, end) } else { self.dashed(from, end) }
    }
}

impl Attempt<'_> {
    fn then(&self, step: Move, ticks: u32) -> Self {
        let mut after = self.clone();
        after.moves.push(step);
        after.tick += ticks;
        after
    }

    fn waited(&self, ticks: u32) -> Self {
        self.then(Move::Wait(f64::from(ticks) / TICK.recip()), ticks)
    }
}

fn way_left(mut from: usize, errands: &[&Slope]) -> f64 {
    let mut length = 0.0;
    for errand in errands {
        length += errand.distance[from];
        from = errand.foot;
    }
    length
}

impl Contest for HeistContest {
    fn players(&self) -> &'static [Player] {
        &[Player::Follower, Player::TwoAhead, Player::GapWaiter]
    }

    fn play(&mut self, player: Player, rng: &mut Rng) -> Result<Finish, MissionError> {
        let temper = Temper::new(rng);
        let mut attempt = self.begin(rng);
        let mut flash_from = (rng.below(2) == 0).then(|| rng.below(self.par.max(1)));
        while !attempt.errands.is_empty() && attempt.moves.len() <= self.par {
            let is_time = flash_from.is_some_and(|first| attempt.moves.len() >= first);
            if is_time && let Some(lit) = self.flashed(&attempt) {
                attempt = lit;
                flash_from = None;
            } else if let Some(next) = self.moved(player, &attempt, temper, rng) {
                attempt = next;
            } else {
                return Ok(Finish::Worse);
            }
        }
        if !attempt.errands.is_empty() {
            return Ok(Finish::Worse);
        }
        let replay = self.rules.replay(&self.rules.opening(), &attempt.moves);
        Ok(if replay.end == End::Escaped { Finish::of(replay.made, self.par) } else { Finish::Worse })
    }
}
