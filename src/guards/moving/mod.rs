//! Takes a guard from a cover, and moves the others until nothing is dark again.
//!
//! Witnesses stand for the dark. A move takes some guard just into the view of a witness that is open, and loses as little
//! weight as it can. A witness gains weight while it is open, so that no arrangement holds the search for long.

mod duties;
mod judge;
mod lookout;

use super::Search;
use super::spots::{self, Spot};
use crate::floor::Floor;
use crate::geometry::{Error, Point, Segment};
use crate::rng::Rng;
use duties::Duties;
use judge::Judge;
use lookout::Lookout;

/// Each move takes time for every witness in view, so some are forgotten.
const MOST_WITNESSES_PER_GUARD: usize = 200;
const WITNESSES_ALWAYS_ALLOWED: usize = 8000;
const MOST_NEW_WITNESSES: usize = 100;
/// Of so many guards near a witness, so many nearest to its view each try so many ways in.
const GUARDS_MEASURED: usize = 24;
const GUARDS_TRIED: usize = 3;
const WAYS_TRIED: usize = 3;
/// The idlest guard tries so many places anywhere in the view.
const JUMPS_TRIED: usize = 2;

pub(super) struct Mover<'a> {
    floor: &'a Floor,
    /// A seat is empty once its guard has been taken away.
    guards: Vec<Option<Guard>>,
    duties: Duties<'a>,
    judge: Judge<'a>,
    steps: usize,
    rng: Rng,
}

#[derive(Clone, Copy)]
struct Guard {
    seat: usize,
    place: Point,
    /// The step until which it stays where it is, so that a move is not undone at once.
    rests_until: usize,
}

#[derive(Clone, Copy)]
struct Move {
    seat: usize,
    place: Point,
    gain: i64,
}

impl<'a> Mover<'a> {
    /// From the best cover so far.
    pub fn new(search: &Search, floor: &'a Floor, seed: u64) -> Self {
        let cover = search.guards();
        let seated = |(seat, guard): (usize, &Segment)| Some(Guard { seat, place: guard.start, rests_until: 0 });
        Self {
            floor,
            guards: cover.iter().enumerate().map(seated).collect(),
            duties: Duties::new(floor.mesh(), cover.len()),
            judge: Judge::new(floor, cover.len()),
            steps: 0,
            rng: Rng::new(seed),
        }
    }

    /// Starts again from the best cover, if another search has found what this one is looking for.
    pub fn catch_up(&mut self, search: &Search) {
        let [best, _] = search.bounds();
        if self.steps > 0 && best <= self.seated().count() {
            *self = Self::new(search, self.floor, self.rng.below(u32::MAX as usize) as u64);
        }
    }

    pub fn step(&mut self, search: &Search) -> Result<(), Error> {
        self.steps += 1;
        if self.duties.open().is_empty() {
            self.forget_witnesses()?;
            self.look_for_dark(search)?;
        }
        if let Some(best) = self.best_move()? {
            self.shift(best.seat, best.place)?;
        }
        self.duties.weigh_open();
        Ok(())
    }

    fn seated(&self) -> impl Iterator<Item = Guard> {
        self.guards.iter().flatten().copied()
    }

    fn shift(&mut self, seat: usize, place: Point) -> Result<(), Error> {
        self.guards[seat] = Some(Guard { seat, place, rests_until: self.steps + 1 + self.rng.below(2) });
        self.duties.vacate(seat);
        self.duties.take(seat, place)
    }

    fn forget_witnesses(&mut self) -> Result<(), Error> {
        let most = (MOST_WITNESSES_PER_GUARD * self.seated().count()).max(WITNESSES_ALWAYS_ALLOWED);
        if self.duties.count() > most {
            self.duties.keep(most * 2 / 3);
            for guard in self.guards.iter().flatten() {
                self.duties.take(guard.seat, guard.place)?;
            }
        }
        Ok(())
    }

    /// Adds witnesses where the floor is dark. If it is nowhere, offers the cover and takes away its idlest guard.
    fn look_for_dark(&mut self, search: &Search) -> Result<(), Error> {
        for (seat, guard) in self.guards.iter().enumerate() {
            if self.judge.follow(seat, guard.map(|guard| guard.place))? {
                search.claim_memory(self.judge.bytes());
                search.go_on()?;
            }
        }
        let dark = self.judge.dark_triangles(search, MOST_NEW_WITNESSES)?;
        let Some(&(first_dark, _)) = dark.first() else {
            search.offer(self.seated().map(|guard| Segment::new(guard.place, guard.place)).collect());
            if self.seated().count() > 1
                && let Some(idlest) = self.seated().min_by_key(|guard| self.duties.load(guard.seat))
            {
                self.guards[idlest.seat] = None;
                self.duties.vacate(idlest.seat);
            }
            return Ok(());
        };
        for (triangle, cells) in dark {
            let cell = &cells[self.rng.below(cells.len())];
            let tries = [spots::near_border(&cell.corners(), &mut self.rng), cell.middle()];
            if let Some(point) = tries.into_iter().find(|&point| cell.surrounds(point)) {
                self.duties.add(Spot { point, triangle }, 1);
            }
        }
        if self.duties.open().is_empty() {
            self.stir(first_dark)?;
        }
        Ok(())
    }

    /// The dark is too thin to hold a witness. A small move of a guard who borders it will widen it or close it.
    fn stir(&mut self, triangle: usize) -> Result<(), Error> {
        let seat = match self.judge.onlookers(triangle) {
            [] => self.rng.below(self.guards.len()),
            onlookers => onlookers[self.rng.below(onlookers.len())] as usize,
        };
        let Some(guard) = self.guards[seat] else { return Ok(()) };
        let corner = self.floor.mesh().points(triangle)[self.rng.below(3)];
        let step = spots::random_step(guard.place.distance(corner) / 100.0, &mut self.rng);
        let nearby = (guard.place + step).into_range();
        self.shift(seat, if self.floor.mesh().contains(nearby) { nearby } else { corner })
    }

    /// Of some that bring a random open witness into view. It is made even if it loses.
    fn best_move(&mut self) -> Result<Option<Move>, Error> {
        let open = self.duties.open();
        if open.is_empty() {
            return Ok(None);
        }
        let witness = self.duties.point(open[self.rng.below(open.len())]);
        let lookout = Lookout::new(self.floor.mesh(), witness)?;
        let mut free: Vec<Guard> = self.seated().filter(|guard| guard.rests_until < self.steps).collect();
        let idlest = free.iter().copied().min_by_key(|guard| (self.duties.load(guard.seat), guard.rests_until));
        if free.len() > GUARDS_MEASURED {
            let gap = |guard: &Guard| (guard.place - witness).dot(guard.place - witness);
            free.select_nth_unstable_by(GUARDS_MEASURED, |one, other| gap(one).total_cmp(&gap(other)));
            free.truncate(GUARDS_MEASURED);
        }
        let mut near = Vec::new();
        for guard in free {
            near.extend(lookout.nearest_window(guard.place).map(|(window, gap)| (gap, guard, window)));
        }
        near.sort_by(|one, other| one.0.total_cmp(&other.0));

        let mut best = None;
        for &(_, guard, window) in near.iter().take(GUARDS_TRIED) {
            let ways = [(); WAYS_TRIED].map(|()| lookout.way_in(window, guard.place, &mut self.rng));
            self.weigh(guard.seat, &ways, &mut best);
        }
        if let Some(idlest) = idlest {
            let places = [(); JUMPS_TRIED].map(|()| lookout.random_place(&mut self.rng));
            self.weigh(idlest.seat, &places, &mut best);
        }
        Ok(best)
    }

    fn weigh(&mut self, seat: usize, places: &[Point], best: &mut Option<Move>) {
        self.duties.stake(seat);
        for &place in places {
            if let Some(gain) = self.duties.gain_at(place)
                && best.is_none_or(|best| gain > best.gain)
            {
                *best = Some(Move { seat, place, gain });
            }
        }
    }
}
