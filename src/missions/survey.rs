//! Survey: each straight move reveals all that it weakly sees. Chart the whole level.

use super::MissionError;
#[cfg(feature = "game")]
use super::error::if_passable;
#[cfg(feature = "game")]
use super::moves::Moves;
use crate::cancel::Cancel;
use crate::floor::Floor;
use crate::floor::coverage::Darkness;
use crate::geometry::{Error, Point, Segment};
use crate::robot::Arena;

/// The moves over par that still earn two stars.
#[cfg(feature = "game")]
const ALLOWANCE: usize = 2;
/// From this percentage on, the rest is pointed out.
const NEARLY_DONE: f64 = 88.0;
/// Few enough, and enough robot radii apart, that their marks do not crowd the map.
const MOST_LEFTOVERS: usize = 6;
const LEFTOVER_SPACING: f64 = 8.0;
/// In robot radii. A move that ends this near the stored one counts as following it.
#[cfg(feature = "game")]
const ON_COURSE: f64 = 2.0;

#[cfg_attr(not(feature = "game"), allow(dead_code))]
#[derive(Clone)]
pub(crate) struct Survey {
    /// With its obstacles cut out.
    pub floor: Floor,
    /// The best moves known. It is not known to be the best there is.
    pub solution: Vec<Point>,
}

/// The map after some moves.
#[cfg_attr(not(feature = "game"), allow(dead_code))]
#[derive(Clone)]
pub(crate) struct SurveyMap {
    pub darkness: Darkness,
    pub percent: f64,
    /// Dark places, once little is left.
    pub leftovers: Vec<Point>,
}

/// What a player who is stuck is shown.
#[cfg(feature = "game")]
#[derive(Clone, Default)]
pub(crate) struct SurveyHint {
    /// A good place for the next move to end.
    pub target: Option<Point>,
    pub dark_spots: Vec<Point>,
}

impl Survey {
    /// The rules alone. `solutions::playable_survey` adds a solution, and so a par.
    pub fn unsolved(arena: &Arena) -> Result<Self, Error> {
        Ok(Self { floor: arena.lit_floor()?, solution: Vec::new() })
    }

    #[cfg(feature = "game")]
    pub fn moves(&self, arena: &Arena) -> Moves {
        Moves::new(arena.start, self.solution.len(), ALLOWANCE)
    }

    /// `before` is `None` for the first look round, which is a move of no length.
    pub fn chart(&self, arena: &Arena, before: Option<&SurveyMap>, step: Segment) -> Result<SurveyMap, Error> {
        let view = self.floor.patches_seen_from(step)?;
        let mut darkness = match before {
            Some(map) => map.darkness.clone(),
            None => Darkness::left_by(&self.floor, []),
        };
        darkness.light(&view);
        let percent = darkness.percent_lit(self.floor.area());
        let leftovers = if percent >= NEARLY_DONE {
            darkness.spots(MOST_LEFTOVERS, LEFTOVER_SPACING * arena.radius, |_| true)
        } else {
            Vec::new()
        };
        Ok(SurveyMap { darkness, percent, leftovers })
    }

    /// The stored solution's next move while the player keeps near it, and otherwise a move towards the dark.
    #[cfg(feature = "game")]
    pub fn hint(&self, arena: &Arena, moves: &Moves, map: &SurveyMap) -> Result<SurveyHint, MissionError> {
        let dark_spots = map.darkness.spots(MOST_LEFTOVERS, LEFTOVER_SPACING * arena.radius, |_| true);
        let at = moves.position();
        let keeps_to_it = moves.path[1..]
            .iter()
            .zip(&self.solution)
            .all(|(own, stored)| own.distance(*stored) <= ON_COURSE * arena.radius);
        let mut target =
            self.solution.get(moves.count()).copied().filter(|&next| keeps_to_it && arena.dash(at, next) == next);
        for &spot in &dark_spots {
            if target.is_none() {
                let route = if_passable(arena.route(at, spot))?;
                target = route.and_then(|path| path.get(1).copied());
            }
        }
        Ok(SurveyHint { target, dark_spots })
    }

    /// The map after a dash towards each target in turn.
    pub fn replay(&self, arena: &Arena, targets: &[Point], cancel: &Cancel) -> Result<SurveyMap, MissionError> {
        let mut at = arena.start;
        let mut map = self.chart(arena, None, Segment::new(at, at))?;
        for &target in targets {
            cancel.check()?;
            let step = Segment::new(at, arena.dash(at, target));
            map = self.chart(arena, Some(&map), step)?;
            at = step.end;
        }
        Ok(map)
    }
}
