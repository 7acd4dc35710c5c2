//! A simple surveyor. He knows the map, which a player does not.

use fixedbitset::FixedBitSet;

use super::posts::spread_over;
use super::ways::{Temper, Ways};
use super::{Contest, Finish, Grid, Player, cheapest, misjudged};
use crate::cancel::Cancel;
use crate::geometry::Point;
use crate::missions::MissionError;
use crate::missions::solutions::MoveGraph;
use crate::missions::survey::Survey;
use crate::rng::Rng;
use crate::robot::Arena;

const PLACES: usize = 50;
const SAMPLES: usize = 400;

pub(super) struct SurveyContest<'a> {
    arena: &'a Arena,
    rules: Survey,
    graph: MoveGraph,
    cancel: &'a Cancel,
}

impl<'a> SurveyContest<'a> {
    pub fn new(arena: &'a Arena, grid: Grid, cancel: &'a Cancel) -> Result<Self, MissionError> {
        // The solution's own places are among his, so that he does not miss par for want of them.
        let landmarks = [&[arena.start], &arena.level.plan().solution[..]].concat();
        let mut graph =
            MoveGraph::new(arena, Ways::new(arena, &landmarks, grid.thinned(PLACES), cancel)?.places, cancel)?;
        for sample in spread_over(arena.floor(), grid.thinned(SAMPLES)) {
            cancel.check()?;
            graph.add_witness(arena, sample)?;
        }
        Ok(Self { arena, rules: Survey::unsolved(arena)?, graph, cancel })
    }

    /// How many samples the best dash from a place would leave unseen.
    fn left_after_a_dash(&self, place: usize, dark: &FixedBitSet) -> usize {
        self.graph.moves[place].iter().map(|dash| dark.difference_count(&dash.sees)).min().unwrap_or(usize::MAX)
    }
}

impl Contest for SurveyContest<'_> {
    fn players(&self) -> &'static [Player] {
        &[Player::TwoAhead]
    }

    fn play(&mut self, _: Player, rng: &mut Rng) -> Result<Finish, MissionError> {
        let par = self.arena.level.plan().solution.len();
        let temper = Temper::new(rng);
        let mut dark = self.graph.seen_at_start.clone();
        dark.toggle_range(..);
        let mut place = 0;
        let mut stops: Vec<Point> = Vec::new();
        while stops.len() <= par {
            let dashes: Vec<_> = self.graph.moves[place].iter().filter(|_| rng.share() < temper.care).collect();
            let best = cheapest(dashes, |dash| {
                let mut left = dark.clone();
                left.difference_with(&dash.sees);
                // Of two dashes that lead to as much, he takes the one that itself shows more.
                let cost = self.left_after_a_dash(dash.to, &left) as f64 + 1e-3 * left.count_ones(..) as f64;
                misjudged(cost, temper.error, rng)
            });
            let Some(dash) = best else { break };
            dark.difference_with(&dash.sees);
            place = dash.to;
            stops.push(self.graph.places[place]);
            if dark.is_clear() && self.rules.replay(self.arena, &stops, self.cancel)?.is_charted {
                return Ok(Finish::of(stops.len(), par));
            }
        }
        Ok(Finish::Worse)
    }
}
