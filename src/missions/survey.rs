//! Survey: each straight move reveals all that it weakly sees. Chart the whole level.

use super::MissionError;
#[cfg(feature = "game")]
use super::error::if_passable;
use super::moves::Moves;
use crate::cancel::Cancel;
use crate::floor::Floor;
use crate::floor::coverage::Darkness;
use crate::geometry::{Error, Point, Segment};
use crate::groups::Groups;
use crate::plane;
use crate::robot::Arena;

/// The moves over par that still earn two stars.
const ALLOWANCE: usize = 2;
/// From this percentage on, the rest is pointed out.
const NEARLY_DONE: f64 = 88.0;
/// Few enough, and enough robot radii apart, that their marks do not crowd the map.
const MOST_LEFTOVERS: usize = 6;
const LEFTOVER_SPACING: f64 = 8.0;
/// More dark cells than this are no mere specks.
const MOST_SPECK_CELLS: usize = 500;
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
    /// Whether all that is dark is specks smaller than the robot.
    pub is_charted: bool,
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

    pub fn moves(&self, arena: &Arena) -> Moves {
        Moves::on(arena, self.solution.len(), ALLOWANCE)
    }

    /// `before` is `None` for the first look round, which is a move of no length.
    pub fn chart(&self, arena: &Arena, before: Option<&SurveyMap>, step: Segment) -> Result<SurveyMap, Error> {
        let view = self.floor.patches_seen_from(step)?;
        let mut darkness = match before {
            Some(map) => map.darkness.clone(),
            None => Darkness::left_by(&self.floor, []),
        };
        darkness.light(&view);
        let is_charted = has_only_specks(&darkness, arena.radius);
        let percent = if is_charted { 100.0 } else { darkness.percent_lit(self.floor.area()) };
        let leftovers = if percent >= NEARLY_DONE && !is_charted {
            darkness.spots(MOST_LEFTOVERS, LEFTOVER_SPACING * arena.radius, |_| true)
        } else {
            Vec::new()
        };
        Ok(SurveyMap { darkness, is_charted, percent, leftovers })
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

/// Whether each connected piece of the dark has less area than the robot.
pub(super) fn has_only_specks(darkness: &Darkness, radius: f64) -> bool {
    let robot = std::f64::consts::PI * radius * radius;
    let mut cells = Vec::new();
    for (_, cell) in darkness.cells() {
        if cell.area() >= robot || cells.len() == MOST_SPECK_CELLS {
            return false;
        }
        cells.push(cell.corners());
    }
    let touches = |one: &[Point], other: &[Point]| {
        one.iter().any(|&corner| plane::walls(other).any(|side| side.distance(corner) <= 1e-6 * radius))
    };
    let mut pieces = Groups::of(cells.len());
    for (second, cell) in cells.iter().enumerate() {
        for (first, earlier) in cells[..second].iter().enumerate() {
            if touches(cell, earlier) || touches(earlier, cell) {
                pieces.join(first, second);
            }
        }
    }
    let mut areas = vec![0.0; cells.len()];
    for (index, cell) in cells.iter().enumerate() {
        areas[pieces.group_of(index)] += plane::area(cell);
    }
    areas.into_iter().all(|area| area < robot)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::ron;

    #[test]
    fn a_nook_is_forgiven_only_if_it_is_smaller_than_the_robot() {
        let look = |radius: f64| {
            let text =
                format!("(outline: [(0,0),(20,0),(20,11),(19,11),(19,10),(0,10)], robot: (2,9), radius: {radius})");
            let arena = Arena::new(ron::parse(&text).unwrap().check().unwrap());
            Survey::unsolved(&arena).unwrap().replay(&arena, &[], &Cancel::new()).unwrap()
        };
        // The nook's dark is 0.97, in two triangles. The robots' areas are 0.79 and 1.13.
        assert!(!look(0.5).is_charted && look(0.5).percent < 100.0);
        assert!(look(0.6).is_charted && look(0.6).percent == 100.0 && !look(0.6).darkness.is_gone());
    }
}
