//! Survey: each straight move reveals all that it weakly sees. Chart the whole level.

use std::sync::Arc;

use super::moves::Moves;
use super::solutions::{self, Effort};
use crate::floor::coverage::{Darkness, View};
use crate::floor::triangulation::Triangulation;
use crate::geometry::{Point, Segment};
use crate::robot::Arena;

/// From this share on, the rest is pointed out.
const NEARLY_DONE: f64 = 88.0;

#[derive(Clone)]
pub(crate) struct Survey {
    pub floor: Arc<Triangulation>,
    /// The best moves known. It is not known to be the best there is.
    pub solution: Vec<Point>,
}

/// The map after some moves.
#[derive(Clone)]
pub(crate) struct Chart {
    pub darkness: Darkness,
    /// What the last move saw.
    pub revealed: Vec<Point>,
    pub percent: f64,
    /// Dark places, once little is left.
    pub leftovers: Vec<Point>,
}

impl Survey {
    /// Searches for a solution if the level stores none that works.
    pub fn new(arena: &Arena) -> Result<Self, String> {
        let mut survey = Self::unsolved(arena);
        survey.solution = arena.level.plan().solution.clone();
        if !survey.replay(arena, &survey.solution).darkness.is_gone() {
            survey.solution = solutions::survey(arena, &survey, Effort::Quick)?;
        }
        Ok(survey)
    }

    pub fn unsolved(arena: &Arena) -> Self {
        Self { floor: Arc::new(Triangulation::new(arena.level.outline())), solution: Vec::new() }
    }

    pub fn moves(&self, arena: &Arena) -> Moves {
        Moves::new(arena.start, self.solution.len(), 2)
    }

    /// `before` is `None` for the first look round, which is a move of no length.
    pub fn chart(&self, arena: &Arena, before: Option<&Chart>, step: Segment) -> Chart {
        let view = View::of_segment(&self.floor, step).unwrap_or_default();
        let mut darkness = before.map_or_else(|| Darkness::left_by(&self.floor, []), |chart| chart.darkness.clone());
        darkness.light(&view);
        let percent = darkness.percent_lit(arena.floor_area);
        let leftovers = darkness.spots(if percent >= NEARLY_DONE { 6 } else { 0 }, 8.0 * arena.radius, |_| true);
        Chart { darkness, revealed: view.ring, percent, leftovers }
    }

    pub fn replay(&self, arena: &Arena, targets: &[Point]) -> Chart {
        let mut at = arena.start;
        targets.iter().fold(self.chart(arena, None, Segment::new(at, at)), |chart, &target| {
            let step = Segment::new(at, arena.dash(at, target));
            at = step.end;
            self.chart(arena, Some(&chart), step)
        })
    }
}
