//! A breadth-first search through place and time for a way past the guards unseen.

use std::collections::HashMap;

use super::Effort;
use crate::floor::plane;
use crate::geometry::{Point, Segment};
use crate::level::{Rail, visibility_polygon, weak_visibility_polygon};
use crate::missions::stealth::{REACH, Stealth, is_seen, post};
use crate::missions::{Outcome, Stars};
use crate::robot::Arena;
use crate::robot::lattice::lattice;

/// One step of the lattice takes this long, which is a little under full speed on a diagonal.
const TICK: f64 = 0.25;
const LONGEST: usize = 480;
/// The way must also work this much early or late, or no person could follow it.
const SLACK: f64 = 0.2;
/// In robot radii. It keeps a thin beam from lying between two safe nodes.
const MARGIN: f64 = 1.5;
const MOST_CELLS: usize = 6;
const MOST_STATES: usize = 12_000_000;

#[derive(Clone, Copy)]
pub(super) struct Stop {
    pub at: Point,
    pub time: f64,
}

#[derive(Clone, Copy)]
struct State {
    node: u32,
    collected: u8,
    /// Its index among the states of the tick before.
    parent: u32,
}

pub(super) fn stealth(arena: &Arena, effort: Effort) -> Result<Vec<Stop>, String> {
    if arena.level.plan().cells.len() > MOST_CELLS {
        return Err(format!("the search handles at most {MOST_CELLS} cells"));
    }
    let mut stops = Search::new(arena).run().ok_or("no unseen way was found")?;
    if !wins(arena, &stops) {
        return Err("the only unseen way found needs split-second timing".into());
    }
    // Dropping the stops that are not needed only makes the solution easier to read.
    for index in (0..stops.len() - 1).rev().filter(|_| effort == Effort::Thorough) {
        let dropped = stops.remove(index);
        if !wins(arena, &stops) {
            stops.insert(index, dropped);
        }
    }
    Ok(stops)
}

fn wins(arena: &Arena, stops: &[Stop]) -> bool {
    let (points, timing): (Vec<_>, Vec<_>) = stops.iter().map(|stop| (stop.at, stop.time)).unzip();
    let outcome = |clock| Stealth::replay(arena, &points, &timing, clock).outcome;
    [0.0, -SLACK, SLACK].into_iter().all(|clock| outcome(clock) == Some(Outcome::Won(Stars::Three)))
}

struct Search<'a> {
    arena: &'a Arena,
    nodes: Vec<Point>,
    /// Each node's own index comes first, for standing still.
    neighbours: Vec<Vec<u32>>,
    /// Whether each node is on or near floor that is ever watched.
    is_exposed: Vec<bool>,
}

impl<'a> Search<'a> {
    fn new(arena: &'a Arena) -> Self {
        let (wide, spacing) = (arena.widened(), 2.0 * arena.radius);
        let nodes = lattice(&wide, spacing);
        let key =
            |at: Point| [at.x - arena.start.x, at.y - arena.start.y].map(|offset| (offset / spacing).round() as i32);
        let index: HashMap<[i32; 2], u32> = nodes.iter().map(|&at| key(at)).zip(0..).collect();
        let steps = [[0, 0], [1, 0], [0, 1], [-1, 0], [0, -1], [1, 1], [-1, 1], [-1, -1], [1, -1]];
        let around = |&at: &Point| {
            let near =
                steps.iter().filter_map(|[right, up]| index.get(&[key(at)[0] + right, key(at)[1] + up]).copied());
            near.filter(|&next| wide.dash(at, nodes[next as usize]) == nodes[next as usize]).collect()
        };
        let watched =
            |rail: &Rail| weak_visibility_polygon(arena.level.outline(), rail.from, rail.to).unwrap_or_default();
        let regions: Vec<Vec<Point>> = arena.level.plan().rails.iter().map(watched).collect();
        let is_exposed = |&at: &Point| {
            let is_near = |side: Segment| side.distance(at) <= MARGIN * arena.radius;
            regions.iter().any(|region| plane::encloses(region, at) || plane::walls(region).any(is_near))
        };
        Self {
            arena,
            neighbours: nodes.iter().map(around).collect(),
            is_exposed: nodes.iter().map(is_exposed).collect(),
            nodes,
        }
    }

    /// Where the edges of the beams are, within half a tick and the slack.
    fn beam_edges(&self, tick: usize) -> Vec<Segment> {
        let arena = self.arena;
        let times = (-4..=4).map(|step| tick as f64 * TICK + f64::from(step) / 4.0 * (TICK / 2.0 + SLACK));
        let posts = times.flat_map(|time| arena.level.plan().rails.iter().map(move |rail| post(arena, rail, time)));
        posts
            .flat_map(|eye| arena.windows_of(&visibility_polygon(arena.level.outline(), eye).unwrap_or_default()))
            .collect()
    }

    fn is_safe(&self, node: usize, tick: usize, beam_edges: &[Segment]) -> bool {
        let at = self.nodes[node];
        let is_clear = |edge: &Segment| edge.distance(at) > MARGIN * self.arena.radius;
        !self.is_exposed[node] || (!is_seen(self.arena, at, tick as f64 * TICK) && beam_edges.iter().all(is_clear))
    }

    fn run(&self) -> Option<Vec<Stop>> {
        let plan = self.arena.level.plan();
        let reaches = |node: usize, place: &Point| place.distance(self.nodes[node]) < 0.95 * REACH * self.arena.radius;
        let cells_at =
            |node| (0..).zip(&plan.cells).fold(0u8, |mask, (bit, cell)| mask | u8::from(reaches(node, cell)) << bit);
        let cells_at: Vec<u8> = (0..self.nodes.len()).map(cells_at).collect();
        let all = (1u8 << plan.cells.len()) - 1;
        let mut ticks = vec![vec![State { node: 0, collected: 0, parent: 0 }]];
        while ticks.len() < LONGEST && ticks.iter().map(Vec::len).sum::<usize>() < MOST_STATES {
            // For each node: unknown, or the sets of cells that it has been reached with, as bits.
            let mut reached: Vec<Option<u64>> = vec![None; self.nodes.len()];
            let (mut next, beam_edges) = (Vec::new(), self.beam_edges(ticks.len()));
            for (state, parent) in ticks[ticks.len() - 1].iter().zip(0..) {
                for &node in &self.neighbours[state.node as usize] {
                    let index = node as usize;
                    let sets = reached[index].get_or_insert_with(|| {
                        if self.is_safe(index, ticks.len(), &beam_edges) { 0 } else { u64::MAX }
                    });
                    let collected = state.collected | cells_at[index];
                    if *sets >> collected & 1 == 0 {
                        *sets |= 1 << collected;
                        next.push(State { node, collected, parent });
                    }
                }
            }
            let is_out = |state: &State| state.collected == all && reaches(state.node as usize, &plan.goals[0]);
            let exit = next.iter().position(is_out);
            ticks.push(next);
            if let Some(exit) = exit {
                return Some(self.trace_back(&ticks, exit));
            }
        }
        None
    }

    fn trace_back(&self, ticks: &[Vec<State>], mut index: usize) -> Vec<Stop> {
        let mut stops = Vec::new();
        for (tick, states) in ticks.iter().enumerate().skip(1).rev() {
            stops.push(Stop { at: self.nodes[states[index].node as usize], time: tick as f64 * TICK });
            index = states[index].parent as usize;
        }
        stops.reverse();
        stops
    }
}
