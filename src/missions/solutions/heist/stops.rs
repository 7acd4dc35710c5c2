//! The places at which the solver ends its dashes, and the dashes between them.

use std::collections::VecDeque;

use crate::cancel::Cancel;
use crate::geometry::{Point, Segment};
use crate::missions::MissionError;
use crate::missions::error::if_passable;
use crate::missions::heist::Heist;
use crate::missions::stealth::REACH;
use crate::missions::tidy::tidy;
use crate::robot::{Arena, lattice};

/// In robot radii.
const LEAST_SPACING: f64 = 2.5;
const CLEAR_OF_MAGNETS: f64 = 1.8;
/// As a share of the radius. Routes between the landmarks keep this much room to spare where they can.
const ROOMY_SPARE: f64 = 0.5;
/// As a share of the reach, so that a click need not be exact.
const SURE_REACH: f64 = 0.7;
pub(super) const NO_WAY: u8 = u8::MAX;

/// A bit for each piece of loot that has yet to be taken.
pub(super) type LootSet = u8;

pub(super) struct Dash {
    pub to: usize,
    pub takes: LootSet,
    pub presses: Option<usize>,
}

pub(super) struct Stops {
    /// The robot's comes first, and then the exit.
    pub places: Vec<Point>,
    /// From each place, with every door open that can be.
    pub dashes: Vec<Vec<Dash>>,
    /// For each set of loot and each place, the fewest dashes to a win if no one were looking.
    to_go: Vec<Vec<u8>>,
}

pub(super) const EXIT: usize = 1;

impl Stops {
    /// A grid of about so many places, and those that matter.
    pub fn new(
        rules: &Heist,
        robot: Point,
        loot: &[Point],
        count: usize,
        cancel: &Cancel,
    ) -> Result<Self, MissionError> {
        let arena = &*rules.clearest;
        // What the solver finds is to work for a player too.
        let wide = arena.widened();
        let mut places = landmarks(&wide, robot, loot)?;
        let marked = places.len();
        let roomy = arena.widened_by(ROOMY_SPARE);
        for second in 1..marked {
            for first in 0..second {
                cancel.check()?;
                let mut route = if_passable(roomy.route(places[first], places[second]))?;
                if route.is_none() {
                    route = if_passable(wide.route(places[first], places[second]))?;
                }
                if let Some([_, bends @ .., _]) = route.as_deref() {
                    places.extend(bends.iter().map(|&bend| tidy(bend, arena.radius)));
                }
            }
        }
        let spacing = (arena.level.area() / count as f64).sqrt().max(LEAST_SPACING * arena.radius);
        // Without a grid, the routes' bends may still give a win, and each win is replayed.
        let grid = lattice::places(&wide, spacing).unwrap_or_default();
        places.extend(grid.into_iter().map(|place| tidy(place, 10.0 * arena.radius)));
        let mut distinct = places[..marked].to_vec();
        for place in places.drain(marked..) {
            // A click so near to the exit, the loot or a switch would be drawn onto it.
            let is_clickable =
                distinct[1..marked].iter().all(|mark| mark.distance(place) > CLEAR_OF_MAGNETS * arena.radius);
            if is_clickable && distinct.iter().all(|known| known.distance(place) > 0.5 * arena.radius) {
                distinct.push(place);
            }
        }

        let mut stops = Self { places: distinct, dashes: Vec::new(), to_go: Vec::new() };
        for from in 0..stops.places.len() {
            cancel.check()?;
            let dashes = (0..stops.places.len()).filter_map(|to| stops.dash(rules, &wide, [from, to], loot)).collect();
            stops.dashes.push(dashes);
        }
        stops.count_dashes_to_go(loot.len());
        Ok(stops)
    }

    pub fn to_go(&self, place: usize, loot_left: LootSet) -> u8 {
        self.to_go[usize::from(loot_left)][place]
    }

    fn dash(&self, rules: &Heist, wide: &Arena, [from, to]: [usize; 2], loot: &[Point]) -> Option<Dash> {
        let path = Segment::new(self.places[from], self.places[to]);
        if path.length() < wide.radius || wide.dash(path.start, path.end) != path.end {
            return None;
        }
        let mut takes = 0;
        for (index, &piece) in loot.iter().enumerate() {
            let reach =
                if path.end.distance(piece) <= path.distance(piece) { 0.98 * REACH } else { SURE_REACH * REACH };
            takes |= LootSet::from(rules.clearest.reaches(path.nearest(piece).into_range(), piece, reach)) << index;
        }
        Some(Dash { to, takes, presses: rules.switch_pressed(path) })
    }

    /// Backwards from the exit.
    fn count_dashes_to_go(&mut self, pieces: usize) {
        let mut arrivals: Vec<Vec<(usize, LootSet)>> = vec![Vec::new(); self.places.len()];
        for (from, dashes) in self.dashes.iter().enumerate() {
            for dash in dashes {
                arrivals[dash.to].push((from, dash.takes));
            }
        }
        self.to_go = vec![vec![NO_WAY; self.places.len()]; 1 << pieces];
        self.to_go[0][EXIT] = 0;
        let mut pending = VecDeque::from([(EXIT, 0)]);
        while let Some((place, left)) = pending.pop_front() {
            let count = self.to_go(place, left).saturating_add(1);
            for &(from, takes) in arrivals[place].iter().filter(|&&(_, takes)| takes & left == 0) {
                for taken in (0..=takes).filter(|taken| taken & !takes == 0) {
                    if self.to_go(from, left | taken) == NO_WAY && count < NO_WAY {
                        self.to_go[usize::from(left | taken)][from] = count;
                        pending.push_back((from, left | taken));
                    }
                }
            }
        }
    }
}

/// The robot, and as near as it gets to the exit, the loot and the switches.
fn landmarks(wide: &Arena, robot: Point, loot: &[Point]) -> Result<Vec<Point>, MissionError> {
    let plan = wide.level.plan();
    let &exit = plan.goals.first().ok_or(MissionError::NoMission)?;
    let mut places = vec![robot];
    for place in [exit].into_iter().chain(loot.iter().copied()).chain(plan.switches.iter().map(|switch| switch.at)) {
        let has_room = wide.floor().room_at(place) > wide.radius;
        places.push(if has_room { place } else { wide.nearest_fit(place).map_or(place, |fit| tidy(fit, wide.radius)) });
    }
    Ok(places)
}
