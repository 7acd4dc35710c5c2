//! One round of the search: it heats a plan, cools it, and then mends it until the real views cover enough.

use std::time::Duration;

use web_time::Instant;

use super::annealing::Annealer;
use super::board::Board;
use super::coverage::{Measure, Views};
use super::places::Places;
use super::sample::Sample;
use super::{Camera, exact};
use crate::cancel::Cancel;
use crate::floor::Floor;
use crate::geometry::{Error, Point};
use crate::rng::Rng;

/// A seat's number must fit in 16 bits.
pub(super) const MOST_CAMERAS: usize = 50_000;
const FEWEST_POINTS: f64 = 20_000.0;
const MOST_POINTS: f64 = 1_500_000.0;
/// After a camera is added or taken, the others get so many sweeps to make room.
const SETTLING_SWEEPS: usize = 4;
/// A few cameras may cover the share at once, and would otherwise be left where they fell.
const POLISHING_MOVES: usize = 2000;
const MOST_WITNESSES_AT_ONCE: usize = 2000;
/// As a share of the dark that is allowed. Without it, a plan could creep up on its share in endless small steps.
const MARGIN: f64 = 0.005;
/// A long round's sample has about so many dark points for each camera.
const DARK_POINTS_EACH: f64 = 3.0;
/// The first temperature, as a share of what the idlest camera alone sees, and at most in each camera's part of the dark.
const HEAT: f64 = 0.3;
const MOST_HEAT: f64 = 9.0;
/// The last, in each camera's part of the dark.
const COLD: f64 = 0.1;
/// Cooling by some area takes about this share of it off the dark, for each camera.
const GAIN_FROM_COOLING: f64 = 0.3;

/// Cameras, with the share that their real views cover.
#[derive(Clone)]
pub(super) struct Measured {
    pub cameras: Vec<Camera>,
    pub covered: f64,
    /// It falls short, and no place was found that would add to it.
    pub is_stuck: bool,
}

/// How long the cooling takes.
#[derive(Clone, Copy)]
pub(super) enum Length {
    Sweeps(usize),
    Time(Duration),
}

/// One line of search, and what it carries from round to round.
pub(super) struct Searcher<'a> {
    pub places: Places<'a>,
    /// With its obstacles cut out.
    pub cut: &'a Floor,
    pub cancel: &'a Cancel,
    pub rng: Rng,
    /// Where plans for the whole floor have turned out to be blind.
    pub witnesses: Vec<Point>,
    /// How much more is dark than the sample shows, as a share of the floor. A search fits itself to its sample.
    pub optimism: f64,
}

impl Searcher<'_> {
    pub fn round(&mut self, start: &Measured, length: Length) -> Result<Measured, Error> {
        let floor_area = self.cut.area();
        let mut sample = Sample::new(self.cut, self.points_for(start, length), &mut self.rng);
        sample.add_witnesses(&self.witnesses);
        let mut cameras = self.cooled(&sample, &start.cameras, length);
        let mut has_shown_nothing = false;
        // Each pass lowers the dark that the sample may have, or adds witnesses, so that less is dark in the next.
        loop {
            let (dark_in_sample, is_stuck) = self.mend(&sample, &mut cameras, has_shown_nothing);
            let Measure { covered, blind_spots } = Views::new(self.places.floor, &cameras)?.measure()?;
            let brief = self.places.brief;
            let is_spent = cameras.len() - brief.kept.len() >= brief.budget.min(MOST_CAMERAS);
            let optimism = (1.0 - covered - dark_in_sample / floor_area).max(0.0);
            if covered >= brief.share || is_stuck || is_spent || self.cancel.is_cancelled() {
                self.optimism = optimism;
                return Ok(Measured { cameras, covered, is_stuck: is_stuck && covered < brief.share });
            }
            self.optimism = optimism + MARGIN * (1.0 - brief.share);
            if self.allowed_dark() == 0.0 {
                let mut fresh: Vec<Point> =
                    blind_spots.iter().take(MOST_WITNESSES_AT_ONCE).map(|spot| spot.place).collect();
                if fresh.is_empty() {
                    fresh = exact::dark_points(self.places.floor, &cameras, MOST_WITNESSES_AT_ONCE)?;
                }
                sample.add_witnesses(&fresh);
                has_shown_nothing = Board::new(&sample, &cameras).dark_area() == 0.0;
                self.witnesses.append(&mut fresh);
            }
        }
    }

    /// Enough that a few points for each camera may be dark, and no more than a short round has use for.
    fn points_for(&self, start: &Measured, length: Length) -> usize {
        let brief = self.places.brief;
        let cameras = (start.cameras.len() as f64).max(self.cut.area() / brief.most_area()).max(10.0);
        let dark_share = if start.cameras.len() >= brief.budget { 1.0 - start.covered } else { 1.0 - brief.share };
        let for_each = match length {
            Length::Sweeps(sweeps) if sweeps < 1000 => 1000.0,
            _ => (DARK_POINTS_EACH / dark_share).clamp(1000.0, 4000.0),
        };
        (cameras * for_each).clamp(FEWEST_POINTS, MOST_POINTS) as usize
    }

    fn allowed_dark(&self) -> f64 {
        (1.0 - self.places.brief.share - self.optimism).max(0.0) * self.cut.area()
    }

    /// It tries with one camera fewer, and takes away another whenever little enough is dark.
    fn cooled(&mut self, sample: &Sample, cameras: &[Camera], length: Length) -> Vec<Camera> {
        let [floor_area, allowed] = [self.cut.area(), self.allowed_dark()];
        let mut annealer = Annealer { board: Board::new(sample, cameras), places: &self.places, rng: &mut self.rng };
        let Some(idlest) = annealer.idlest() else { return cameras.to_vec() };
        let point_area = sample.spacing * sample.spacing;
        let for_each = annealer.board.dark_area().max(allowed) / annealer.board.count() as f64;
        let coldest = COLD * for_each.max(point_area).min(10.0 * point_area);
        let hottest =
            (HEAT * annealer.board.alone(idlest)).min(MOST_HEAT * for_each.max(point_area)).max(2.0 * coldest);
        let mut last_enough = None;
        let started = Instant::now();
        for sweep in 0.. {
            let done = match length {
                Length::Sweeps(sweeps) => f64::from(sweep) / sweeps as f64,
                Length::Time(time) => started.elapsed().div_duration_f64(time),
            };
            if done >= 1.0 || self.cancel.is_cancelled() {
                break;
            }
            let temperature = hottest * (coldest / hottest).powf(done);
            let from_heat = GAIN_FROM_COOLING * (temperature - coldest) * annealer.added() as f64;
            if let Some(idlest) = annealer.idlest().filter(|_| annealer.added() > 1) {
                let dark = annealer.board.dark_area();
                let is_cheap = annealer.board.alone(idlest) <= allowed;
                if dark <= allowed {
                    last_enough = Some(annealer.board.cameras());
                }
                if dark <= allowed || (is_cheap && dark <= allowed + from_heat.min(allowed)) {
                    annealer.board.remove(idlest);
                }
            }
            annealer.sweep(temperature, floor_area);
        }
        // Among a few cameras, one fewer may be hopeless, and mending that would not find the way back.
        let is_hopeless = allowed > 0.0 && annealer.board.dark_area() > 2.0 * allowed;
        last_enough.filter(|_| is_hopeless).unwrap_or_else(|| annealer.board.cameras())
    }

    /// Adds cameras until little enough of the sample is dark, and takes away those that it can then spare. Gives the
    /// dark area, and whether it could add none that it needed.
    fn mend(&mut self, sample: &Sample, cameras: &mut Vec<Camera>, must_stir: bool) -> (f64, bool) {
        let [floor_area, allowed] = [self.cut.area(), self.allowed_dark()];
        let budget = self.places.brief.budget.min(MOST_CAMERAS);
        let mut annealer = Annealer { board: Board::new(sample, cameras), places: &self.places, rng: &mut self.rng };
        let mut is_stuck = false;
        // A sliver may be too thin for the sample's arithmetic. Any small move then widens it or closes it.
        if must_stir {
            annealer.sweep(0.0, floor_area);
        }
        let mut next_settling = annealer.added();
        while annealer.board.dark_area() > allowed
            && annealer.added() < budget
            && !is_stuck
            && !self.cancel.is_cancelled()
        {
            if annealer.added() >= next_settling && annealer.added() > 0 {
                next_settling = annealer.added() + annealer.added().div_ceil(50);
                for _ in 0..SETTLING_SWEEPS {
                    annealer.sweep(0.0, floor_area);
                }
            } else {
                is_stuck = !annealer.add_best();
            }
        }
        // With no dark allowed, more moves would only open new slivers.
        if allowed > 0.0 {
            for _ in 0..POLISHING_MOVES / annealer.added().max(1) {
                annealer.sweep(0.0, floor_area);
            }
        }
        while let Some(idlest) = annealer.idlest()
            && annealer.board.dark_area() + annealer.board.alone(idlest) < allowed + 1e-6 * sample.spacing.powi(2)
        {
            annealer.board.remove(idlest);
        }
        *cameras = annealer.board.cameras();
        (annealer.board.dark_area(), is_stuck)
    }
}
