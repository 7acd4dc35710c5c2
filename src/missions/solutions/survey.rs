//! A beam search for few moves that chart a level.
//!
//! It covers a finite set of witness points, checks the result exactly, and adds witnesses where
//! floor is still dark.

use std::collections::{HashSet, VecDeque};

use fixedbitset::FixedBitSet as BitSet;

use super::Effort;
use crate::floor::triangulation::Triangulation;
use crate::geometry::{Point, Segment};
use crate::level::visibility_polygon;
use crate::missions::survey::Survey;
use crate::robot::Arena;
use crate::robot::lattice::lattice;

const MOST_CORNERS: usize = 400;
const MOST_NODES: usize = 1200;
const MOST_MOVES: usize = 400;
const NOT_FOUND: &str = "no way to chart the whole level was found: the robot may not fit where it has to look";

pub(crate) fn survey(arena: &Arena, rules: &Survey, effort: Effort) -> Result<Vec<Point>, String> {
    if arena.level.outline().len() > MOST_CORNERS {
        return Err(format!("a survey of more than {MOST_CORNERS} corners needs a stored solution"));
    }
    let mut graph = Graph::new(&arena.widened(), stopping_places(arena, &rules.floor, effort));
    let mut witnesses = rules.replay(arena, &[]).darkness.spots(usize::MAX, 4.0 * arena.radius, |_| true);
    // A dark corner is the last part of a nook to be seen.
    witnesses.extend(arena.level.outline());
    for _ in 0..40 {
        witnesses.iter().for_each(|&witness| graph.add_witness(arena, witness));
        let moves = graph.search(if effort == Effort::Quick { 40 } else { 1500 }).ok_or(NOT_FOUND)?;
        witnesses = rules.replay(arena, &moves).darkness.spots(usize::MAX, 0.0, |_| true);
        if witnesses.is_empty() {
            return Ok(moves);
        }
    }
    Err(NOT_FOUND.into())
}

/// A lattice, with the middles of the triangles and their sides, which line up with every door.
fn stopping_places(arena: &Arena, floor: &Triangulation, effort: Effort) -> Vec<Point> {
    let wide = arena.widened();
    let mut places = lattice(&wide, arena.radius * if effort == Effort::Quick { 4.0 } else { 2.0 });
    if places.len() > MOST_NODES {
        places.truncate(1);
    }
    let notch = arena.radius / 4.0;
    for [a, b, c] in (0..floor.triangles.len()).map(|triangle| floor.points(triangle)) {
        for middle in [a.lerp(b, 0.5), a.lerp(b, 0.5).lerp(c, 1.0 / 3.0)] {
            let notches = (middle - arena.start) * notch.recip();
            let place = (arena.start + Point::new(notches.x.round(), notches.y.round()) * notch).into_range();
            if arena.walls.distance(place) > wide.radius && !places.contains(&place) {
                places.push(place);
            }
        }
    }
    places
}

struct Graph {
    nodes: Vec<Point>,
    /// The moves out of each node, with the witnesses that they see.
    moves: Vec<Vec<Move>>,
    /// For each witness, how many moves each node is from seeing it.
    remoteness: Vec<Vec<u16>>,
    seen_at_start: BitSet,
}

struct Move {
    to: usize,
    sees: BitSet,
}

#[derive(Clone)]
struct State {
    route: Vec<usize>,
    seen: BitSet,
}

impl Graph {
    fn new(wide: &Arena, nodes: Vec<Point>) -> Self {
        let moves_from = |&from: &Point| {
            let is_clear = |to: Point| to != from && wide.level.sees(from, to) && wide.dash(from, to) == to;
            (0..nodes.len()).filter(|&to| is_clear(nodes[to])).map(|to| Move { to, sees: BitSet::default() }).collect()
        };
        Self {
            moves: nodes.iter().map(moves_from).collect(),
            nodes,
            remoteness: Vec::new(),
            seen_at_start: BitSet::default(),
        }
    }

    /// A move sees a witness if it starts in the witness's view, or crosses one of its windows.
    fn add_witness(&mut self, arena: &Arena, witness: Point) {
        let Ok(view) = visibility_polygon(arena.level.outline(), witness) else { return };
        let (id, windows) = (self.remoteness.len(), arena.windows_of(&view));
        let sees: Vec<bool> = self.nodes.iter().map(|&node| arena.level.sees(node, witness)).collect();
        let mut remoteness = vec![u16::MAX; self.nodes.len()];
        for (from, moves) in self.moves.iter_mut().enumerate() {
            for step in moves {
                let path = Segment::new(self.nodes[from], self.nodes[step.to]);
                if sees[from] || sees[step.to] || windows.iter().any(|&window| path.crosses(window)) {
                    step.sees.grow_and_insert(id);
                    remoteness[from] = 1;
                }
            }
        }
        let mut queue: VecDeque<usize> = (0..self.nodes.len()).filter(|&node| remoteness[node] == 1).collect();
        while let Some(node) = queue.pop_front() {
            for step in &self.moves[node] {
                if remoteness[step.to] == u16::MAX {
                    remoteness[step.to] = remoteness[node] + 1;
                    queue.push_back(step.to);
                }
            }
        }
        self.seen_at_start.grow(id + 1);
        self.seen_at_start.set(id, sees[0]);
        self.remoteness.push(remoteness);
    }

    /// Lower is better. Witnesses near the start weigh more, as leaving one behind costs a trip back.
    fn cost(&self, node: usize, seen: &BitSet) -> u64 {
        let unseen = seen.zeroes().map(|id| &self.remoteness[id]);
        let (weight, nearest) = unseen.fold((0, u16::MAX), |(weight, nearest), remoteness| {
            (weight + 100 + 400 / u64::from(remoteness[0]), nearest.min(remoteness[node]))
        });
        if weight == 0 { 0 } else { weight + 60 * u64::from(nearest) }
    }

    fn search(&self, width: usize) -> Option<Vec<Point>> {
        let mut beam = vec![State { route: vec![0], seen: self.seen_at_start.clone() }];
        let mut kept_before = HashSet::new();
        for _ in 0..MOST_MOVES {
            let best = beam.first()?;
            if best.seen.is_full() {
                return Some(best.route[1..].iter().map(|&node| self.nodes[node]).collect());
            }
            let mut offers = Vec::new();
            let mut offered = HashSet::new();
            for state in &beam {
                for step in &self.moves[state.route[state.route.len() - 1]] {
                    let key = (step.to, &state.seen | &step.sees);
                    if !kept_before.contains(&key) && offered.insert(key.clone()) {
                        offers.push((self.cost(key.0, &key.1), state, key));
                    }
                }
            }
            offers.sort_by_key(|offer| offer.0);
            offers.truncate(width);
            kept_before.extend(offers.iter().map(|offer| offer.2.clone()));
            let extended = |(_, state, (node, seen)): (u64, &State, _)| State {
                route: [&state.route[..], &[node]].concat(),
                seen,
            };
            beam = offers.into_iter().map(extended).collect();
        }
        None
    }
}
