//! Finds few moves that win a heist: breadth first, move by move, keeping a varied sample of what each move can lead to.
//!
//! Its limits are counts and not times, so it finds the same on every machine.

mod stops;
mod timeline;

use std::cell::Cell;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::Effort;
use crate::cancel::Cancel;
use crate::geometry::Segment;
use crate::level::Move;
use crate::missions::MissionError;
use crate::missions::error::SearchLimit;
use crate::missions::heist::{End, FLASH_TICKS, Heist, Scene, TICK};
use crate::rng::Rng;
use stops::{EXIT, LootSet, NO_WAY, Stops};
pub(in crate::missions) use timeline::Timeline;

const MOST_LOOT: usize = 6;
/// In robot radii. The solver keeps this far from every cone, so that a player can do as it does.
const MARGIN: f64 = 0.5;
/// The moves that each search may take beyond the dashes that would do if no one were looking. With few to spare, nearly
/// every state is hopeless, and the rest can all be kept.
const EXTRA_MOVES: [usize; 3] = [2, 4, 7];
/// Waits are tried in steps of half a second, and two states nearer in time than that are one.
const WAIT_STEP: u32 = 10;
const LONGEST_WAIT: u32 = 200;
/// Of the states that are kept, one in so many may begin with a new flash or switch.
const STATES_PER_EVENT: usize = 8;
/// A switch is one place, and much hangs on when it is pressed. So many presses rank as one state elsewhere does.
const PRESSES_PER_RANK: usize = 40;
/// Work is counted in tests of the robot against a guard. A tick of the world takes about as long as so many, for each guard.
const WORK_PER_TICK: usize = 8;

#[derive(Clone)]
struct State {
    place: usize,
    loot_left: LootSet,
    tick: u32,
    timeline: Rc<Timeline>,
    /// What its last move does to the world. That is worked out only if the state is kept.
    event: Option<Event>,
    /// What has been flashed and pressed. States of each kind are kept alike.
    kind: Kind,
    trail: Option<Rc<Trail>>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Event {
    Flash,
    Press(usize),
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Kind {
    flashes: u8,
    presses: u8,
}

struct Trail {
    step: Move,
    before: Option<Rc<Trail>>,
}

pub(crate) struct HeistSolver<'a> {
    rules: &'a Heist,
    from: &'a Scene,
    stops: Stops,
    /// How many states are kept after each move.
    breadth: usize,
    work_left: Cell<usize>,
    /// Whether it may wait, and flash. Taking one away shows whether a level needs it.
    pub allows: fn(Move) -> bool,
    cancel: &'a Cancel,
}

impl<'a> HeistSolver<'a> {
    pub fn new(rules: &'a Heist, from: &'a Scene, effort: Effort, cancel: &'a Cancel) -> Result<Self, MissionError> {
        if from.loot_left.len() > MOST_LOOT {
            return Err(SearchLimit::Loot(MOST_LOOT).into());
        }
        let [places, breadth, work] = match effort {
            Effort::Quick => [70, 300, 6_000_000],
            Effort::Thorough => [170, 2000, 30_000_000],
        };
        let stops = Stops::new(rules, from.robot, &from.loot_left, places, cancel)?;
        Ok(Self { rules, from, stops, breadth, work_left: Cell::new(work), allows: |_| true, cancel })
    }

    /// Once it has a way, it looks for a shorter, for which it can keep more of what matters.
    pub fn solve(&self) -> Result<Vec<Move>, MissionError> {
        let fewest = self.stops.to_go(0, self.all_loot());
        if fewest == NO_WAY {
            return Err(SearchLimit::Dashes.into());
        }
        let mut most = 0;
        for extra in EXTRA_MOVES {
            most = usize::from(fewest) + extra;
            if let Some(moves) = self.within(most)? {
                return self.shortened(moves);
            }
        }
        Err(SearchLimit::UnseenMoves(most).into())
    }

    /// The fewest moves that it finds, if they are no more than so many.
    pub fn shortest_within(&self, most: usize) -> Result<Option<Vec<Move>>, MissionError> {
        // With few moves to spare the search is quick, so it begins with the fewest.
        for count in usize::from(self.stops.to_go(0, self.all_loot()))..=most {
            if let Some(moves) = self.within(count)? {
                return Ok(Some(moves));
            }
        }
        Ok(None)
    }

    fn shortened(&self, mut best: Vec<Move>) -> Result<Vec<Move>, MissionError> {
        loop {
            match self.within(best.len() - 1) {
                Ok(Some(shorter)) => best = shorter,
                Ok(None) | Err(MissionError::GaveUp(_)) => return Ok(best),
                Err(error) => return Err(error),
            }
        }
    }

    /// A win in at most so many moves, under the real rules.
    pub fn within(&self, most: usize) -> Result<Option<Vec<Move>>, MissionError> {
        let timeline = Timeline::starting_with(self.from.world.clone());
        let tick = self.from.world.ticks;
        let mut states = vec![State {
            place: 0,
            loot_left: self.all_loot(),
            tick,
            timeline,
            event: None,
            kind: Kind::default(),
            trail: None,
        }];
        let mut rng = Rng::new(0);
        for moves_left in (0..most).rev() {
            let mut known = HashSet::new();
            let mut next = Vec::new();
            for state in &states {
                self.cancel.check()?;
                if self.work_left.get() == 0 {
                    return Err(SearchLimit::Work.into());
                }
                let mut is_new = |state: &State| {
                    known.insert((
                        state.place,
                        state.loot_left,
                        state.tick / WAIT_STEP,
                        Rc::as_ptr(&state.timeline),
                        state.event,
                    ))
                };
                next.extend(self.sequels(state, moves_left).into_iter().filter(&mut is_new));
            }
            let mut wins: Vec<&State> =
                next.iter().filter(|state| (state.place, state.loot_left) == (EXIT, 0)).collect();
            wins.sort_by_key(|state| state.tick);
            for mut moves in wins.into_iter().map(State::moves) {
                self.cancel.check()?;
                let replay = self.rules.replay(self.from, &moves);
                if replay.end == End::Escaped {
                    moves.truncate(replay.made);
                    return Ok(Some(moves));
                }
            }
            states = self.sample_of(next, &mut rng)?;
        }
        Ok(None)
    }

    fn safe_ticks(&self, state: &State, path: Segment, ticks: u32) -> u32 {
        let known = state.timeline.length();
        let safe = state.timeline.safe_ticks(self.rules, state.tick, path, ticks, MARGIN);
        let work = (1 + safe as usize + WORK_PER_TICK * (state.timeline.length() - known))
            * (1 + self.from.world.watchers.len());
        self.work_left.set(self.work_left.get().saturating_sub(work));
        safe
    }

    fn all_loot(&self) -> LootSet {
        (1 << self.from.loot_left.len()) - 1
    }

    /// What one safe move leads to, if so many more might win from there.
    fn sequels(&self, state: &State, moves_left: usize) -> Vec<State> {
        let may_win = |place, loot_left| usize::from(self.stops.to_go(place, loot_left)) <= moves_left;
        let at = self.stops.places[state.place];
        let world = state.timeline.at(state.tick);
        let ways = self.rules.lanes(&world);
        let has_doors = !ways.level.plan().doors.is_empty();
        let mut sequels = Vec::new();
        for dash in &self.stops.dashes[state.place] {
            let path = Segment::new(at, self.stops.places[dash.to]);
            let loot_left = state.loot_left & !dash.takes;
            let ticks = self.rules.ticks_to_dash(path.length());
            if may_win(dash.to, loot_left)
                && (!has_doors || ways.floor().passes(path.start, path.end))
                && self.safe_ticks(state, path, ticks) == ticks
            {
                let after = state.after(Move::dash_to(path.end), ticks, dash.presses.map(Event::Press));
                sequels.push(State { place: dash.to, loot_left, ..after });
            }
        }
        if !may_win(state.place, state.loot_left) {
            return sequels;
        }
        if (self.allows)(Move::Wait(0.0)) {
            let safe = self.safe_ticks(state, Segment::new(at, at), LONGEST_WAIT);
            for ticks in (WAIT_STEP..=safe).step_by(WAIT_STEP as usize) {
                sequels.push(state.after(Move::Wait(f64::from(ticks) / TICK.recip()), ticks, None));
            }
        }
        if (self.allows)(Move::Flash) && !world.reached_from(at).is_empty() {
            sequels.push(state.after(Move::Flash, 0, Some(Event::Flash)));
        }
        sequels
    }

    /// One from each place, set of loot and kind, and then another from each, and so on.
    fn sample_of(&self, mut states: Vec<State>, rng: &mut Rng) -> Result<Vec<State>, MissionError> {
        rng.shuffle(&mut states);
        let mut counts = HashMap::new();
        let mut ranked = Vec::new();
        for state in states {
            let count = counts.entry((state.place, state.loot_left, state.kind, state.event)).or_insert(0);
            *count += 1;
            let rank = if matches!(state.event, Some(Event::Press(_))) { *count / PRESSES_PER_RANK } else { *count };
            ranked.push((rank, state));
        }
        ranked.sort_by_key(|(rank, state)| (*rank, state.kind.flashes));
        let mut events_left = self.breadth / STATES_PER_EVENT;
        let mut kept = Vec::new();
        for (_, state) in ranked {
            if kept.len() == self.breadth {
                break;
            } else if state.event.is_none() {
                kept.push(state);
            } else if events_left > 0 {
                self.cancel.check()?;
                events_left -= 1;
                kept.extend(self.with_event_played(state));
            }
        }
        Ok(kept)
    }

    /// `None` if the robot is seen as it flashes.
    fn with_event_played(&self, mut state: State) -> Option<State> {
        let at = self.stops.places[state.place];
        let mut world = (*state.timeline.at(state.tick)).clone();
        let mut ticks = 0;
        match state.event.take()? {
            Event::Press(switch) => world.press(switch),
            Event::Flash => {
                world.flash(self.rules, at);
                ticks = FLASH_TICKS;
            }
        }
        state.timeline = Timeline::starting_with(world);
        let is_safe = self.safe_ticks(&state, Segment::new(at, at), ticks) == ticks;
        state.tick += ticks;
        is_safe.then_some(state)
    }
}

impl State {
    fn after(&self, step: Move, ticks: u32, event: Option<Event>) -> Self {
        let mut kind = self.kind;
        match event {
            Some(Event::Flash) => kind.flashes = kind.flashes.saturating_add(1),
            Some(Event::Press(_)) => kind.presses = kind.presses.saturating_add(1),
            None => {}
        }
        let trail = Some(Rc::new(Trail { step, before: self.trail.clone() }));
        Self { tick: self.tick + ticks, event, kind, trail, ..self.clone() }
    }

    fn moves(&self) -> Vec<Move> {
        let trail = std::iter::successors(self.trail.as_ref(), |trail| trail.before.as_ref());
        let mut moves: Vec<Move> = trail.map(|trail| trail.step).collect();
        moves.reverse();
        moves
    }
}
