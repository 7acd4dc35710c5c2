//! Searches small floors for a puzzle of some grade. Its limits are counts, so a seed gives the same level everywhere.

mod courier;
mod heist;

use std::ops::RangeInclusive;
use std::time::Duration;

use super::{Grade, rounds};
use crate::cancel::Cancel;
use crate::geometry::Point;
use crate::guards::GuardSearch;
use crate::level::generate::ROBOT_RADIUS;
use crate::level::generate::chambers::{Size, chambers};
use crate::level::{Draft, GuardKind, Mission, Plan};
use crate::missions::MissionError;
use crate::missions::difficulty::slack::Slack;
use crate::missions::difficulty::{self, Difficulty, Trials};
use crate::missions::error::SearchLimit;
use crate::missions::solutions::{self, Effort};
use crate::rng::Rng;
use crate::robot::Arena;

/// How many shifts of a click are tried, to make a solution forgiving.
const SHIFTS: usize = 80;
/// A measure that has missed the grade ends early, so it is rough. So many of the nearest misses are measured in full.
const FINALISTS: usize = 4;

/// The puzzles that have been tried.
struct Search<'a> {
    grade: Grade,
    rng: Rng,
    cancel: &'a Cancel,
    /// How many more may be solved and measured.
    tries_left: usize,
    found: Option<Draft>,
    /// Each with how far it is from the grade.
    misses: Vec<(f64, Draft)>,
}

/// If the tries run out, it is the puzzle that came nearest to the grade.
pub(super) fn puzzle(mission: Mission, grade: Grade, seed: u64, cancel: &Cancel) -> Result<Draft, MissionError> {
    let tries_left = match mission {
        Mission::Free | Mission::Cameras => return Err(MissionError::NoGrade),
        Mission::Courier => 60,
        Mission::Gallery(_) => 600,
        Mission::Heist => 240,
        Mission::Survey => 120,
        Mission::Stealth => 24,
    };
    // Each grade gets floors of its own.
    let rng = Rng::new(seed.wrapping_mul(Grade::ALL.len() as u64).wrapping_add(grade as u64));
    let mut search = Search { grade, rng, cancel, tries_left, found: None, misses: Vec::new() };
    while search.goes_on() {
        cancel.check()?;
        search.tries_left -= 1;
        let floor = chambers(size_for(mission, grade), &mut search.rng);
        match search.set_mission(floor, mission) {
            Ok(()) | Err(MissionError::GaveUp(_) | MissionError::Obstacle(_)) => {}
            Err(error) => return Err(error),
        }
    }
    let mut draft = search.best()?;
    draft.plan.name = format!("{} {} {seed}", grade.title(), mission.name());
    draft.plan.brief = brief_for(&draft.plan).into();
    Ok(draft)
}

/// A rule that the mission's usual advice does not give.
pub(in crate::missions) fn brief_for(plan: &Plan) -> &'static str {
    match plan.mission {
        Mission::Gallery(GuardKind::Rail) => "Click a wall, and a guard patrols all of it. Leave no floor dark.",
        Mission::Gallery(_) => "Guards stand only on corners. Click to place them, and leave no floor dark.",
        Mission::Courier if plan.parcels.len() == 1 => "Stop on the parcel, and then on the green pad.",
        Mission::Courier if plan.parcels.len() > 1 => "Stop on each parcel, in any order, and then on the green pad.",
        _ => "",
    }
}

fn size_for(mission: Mission, grade: Grade) -> Size {
    let [columns, rows, pieces] = match (mission, grade) {
        (Mission::Gallery(_) | Mission::Survey, Grade::Easy) => [2, 2, 1],
        (Mission::Gallery(_) | Mission::Survey, _) => [3, 2, 1],
        (Mission::Courier, Grade::Medium | Grade::Hard) => [4, 2, 3],
        (Mission::Stealth, Grade::Hard) => [4, 2, 8],
        (Mission::Stealth, Grade::Medium) => [3, 2, 6],
        _ => [3, 2, 2],
    };
    Size { columns, rows, pieces }
}

impl Search<'_> {
    fn goes_on(&self) -> bool {
        self.found.is_none() && self.tries_left > 0
    }

    fn pars(&self) -> RangeInclusive<usize> {
        match self.grade {
            Grade::Easy => 3..=4,
            Grade::Medium => 3..=5,
            Grade::Hard => 4..=6,
        }
    }

    fn set_mission(&mut self, mut floor: Draft, mission: Mission) -> Result<(), MissionError> {
        if let Mission::Gallery(_) = mission {
            return self.set_gallery(floor);
        }
        floor.plan.radius = Some(ROBOT_RADIUS);
        // The lattice of places runs through the start, so a whole start keeps them all whole.
        let roomiest = Arena::new(floor.clone().check()?).start;
        floor.plan.robot = Some(Point::new(roomiest.x.round(), roomiest.y.round()));
        let landscape = Arena::new(floor.clone().check()?);
        let places = super::goals::roomy_places(&landscape)?;
        let start = places[self.rng.below(places.len())];
        floor.plan.robot = Some(start);
        floor.plan.mission = mission;
        if mission.has_one_goal() {
            // Until the mission chooses a better.
            floor.plan.goals = vec![start];
        }
        let solved = match mission {
            Mission::Courier => return courier::set(self, floor, &places),
            Mission::Heist => return heist::set(self, floor, &places),
            Mission::Stealth => rounds::guarded(floor, &mut self.rng, self.cancel)?,
            _ => solutions::solved(&Arena::new(floor.check()?), Effort::Quick, self.cancel)?,
        };
        let is_fit = match mission {
            Mission::Stealth => !solved.plan.patrols.is_empty(),
            _ => self.pars().contains(&solved.plan.solution.len()),
        };
        if is_fit {
            self.offer(solved)?;
        }
        Ok(())
    }

    /// The guards stand on corners, since only then is the solver sure to end with the fewest.
    fn set_gallery(&mut self, mut floor: Draft) -> Result<(), MissionError> {
        floor.plan.mission = Mission::Gallery(GuardKind::Vertex);
        let level = floor.clone().check()?;
        let search = GuardSearch::new(&level.floor().stopped_by(self.cancel), GuardKind::Vertex, Duration::MAX);
        let cover = search.run()?;
        self.cancel.check()?;
        floor.plan.solution = cover.guards.iter().map(|guard| guard.from).collect();
        if self.pars().contains(&cover.guards.len()) {
            self.offer(floor)?;
        }
        Ok(())
    }

    /// Measures a puzzle that stores its solution, and keeps it.
    fn offer(&mut self, solved: Draft) -> Result<Difficulty, MissionError> {
        let arena = Arena::new(solved.clone().check()?);
        let measured = difficulty::measure(&arena, self.grade.trials(), self.cancel)?;
        let miss = self.grade.miss(measured.par_rate());
        if miss > 0.0 {
            self.misses.push((miss, solved));
        } else {
            self.found = steadied(solved, self.cancel)?;
        }
        Ok(measured)
    }

    fn best(mut self) -> Result<Draft, MissionError> {
        if let Some(found) = self.found {
            return Ok(found);
        }
        self.misses.sort_by(|one, other| one.0.total_cmp(&other.0));
        let mut finalists = Vec::new();
        for (_, draft) in self.misses {
            if finalists.len() == FINALISTS {
                break;
            }
            if let Some(steady) = steadied(draft, self.cancel)? {
                let measured = difficulty::measure(&Arena::new(steady.clone().check()?), Trials::FULL, self.cancel)?;
                finalists.push((self.grade.miss(measured.par_rate()), steady));
            }
        }
        let nearest = finalists.into_iter().min_by(|one, other| one.0.total_cmp(&other.0));
        Ok(nearest.ok_or(SearchLimit::Puzzles)?.1)
    }
}

/// `None` if it is fiddly.
fn steadied(solved: Draft, cancel: &Cancel) -> Result<Option<Draft>, MissionError> {
    let arena = Arena::new(solved.clone().check()?);
    let Some(slack) = Slack::new(&arena, cancel)? else { return Ok(Some(solved)) };
    Ok(slack.steadied(&solved.plan, SHIFTS)?.map(|plan| Draft { plan, ..solved }))
}
