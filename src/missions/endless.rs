//! Endless play: a generated landscape with a mission set in it. Each comes with its solution, so
//! each can be won.

use std::ops::RangeInclusive;

use super::solutions::{self, Effort};
use super::watch_rooms;
use crate::geometry::Point;
use crate::level::generate::{Landscape, ROBOT_RADIUS, Terrain};
use crate::level::{Draft, Mission};
use crate::rng::Rng;
use crate::robot::Arena;
use crate::robot::lattice::lattice;

pub(crate) const MISSION_CORNERS: RangeInclusive<usize> = 24..=160;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Recipe {
    pub terrain: Terrain,
    pub seed: u64,
    pub corners: usize,
    pub mission: Mission,
}

impl Recipe {
    pub fn draft(self) -> Result<Draft, String> {
        if self.mission != Mission::Free && !MISSION_CORNERS.contains(&self.corners) {
            return Err(format!(
                "a generated mission has {} to {} corners",
                MISSION_CORNERS.start(),
                MISSION_CORNERS.end()
            ));
        }
        let guards = if self.mission == Mission::Stealth { (self.corners / 24).min(4) } else { 0 };
        let Landscape { outline, start, far } =
            self.terrain.landscape(self.seed, self.corners - guards * watch_rooms::CORNERS);
        let name = format!("{} {}", self.terrain.title(), self.seed);
        let draft = Draft {
            name,
            outline,
            robot: Some(start),
            radius: Some(ROBOT_RADIUS),
            goals: vec![far],
            ..Draft::default()
        };
        let (mut rng, mission) = (Rng::new(!self.seed), self.mission);
        let unsolved = match mission {
            Mission::Free => return Ok(draft),
            // Any outline can be guarded, and the solver finds par while the player looks.
            Mission::Gallery(_) => return Ok(Draft { mission, robot: None, radius: None, goals: Vec::new(), ..draft }),
            Mission::Courier => Draft { goals: vec![fair_goal(&arena(draft.clone())?, &mut rng)], ..draft },
            Mission::Stealth => {
                return watch_rooms::guarded(Draft { mission, robot: Some(far), ..draft }, guards, &mut rng);
            }
            Mission::Survey => Draft { goals: Vec::new(), ..draft },
        };
        solutions::solved(&arena(Draft { mission, ..unsolved })?, Effort::Quick)
    }
}

pub(super) fn arena(draft: Draft) -> Result<Arena, String> {
    draft.check().map(Arena::new).map_err(|fault| fault.to_string())
}

pub(super) fn roomy_places(arena: &Arena) -> Vec<Point> {
    let mut places = lattice(arena, 2.0);
    places.retain(|&place| arena.walls.distance(place) >= 1.0);
    places
}

/// The goal of the most links, among some whose par also holds for a wider robot.
fn fair_goal(arena: &Arena, rng: &mut Rng) -> Point {
    let (wide, places) = (arena.widened(), roomy_places(arena));
    let links =
        |arena: &Arena, goal| arena.clearance().route(&arena.level, arena.start, goal).map(|path| path.len()).ok();
    let goals = (0..40).map(|_| places[rng.below(places.len())]).filter(|&goal| goal != arena.start);
    let fair =
        goals.filter_map(|goal| Some((links(arena, goal).filter(|&par| Some(par) == links(&wide, goal))?, goal)));
    fair.max_by_key(|&(par, _)| par).map_or(arena.start + Point::new(0.75, 0.0), |(_, goal)| goal)
}
