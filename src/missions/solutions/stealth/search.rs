//! A breadth-first search through place and time.

use super::grid::{BEAM_MARGIN, GridNode, START, StealthGrid};
use super::stop::{SLACK, TimedStop};
use crate::cancel::Cancel;
use crate::geometry::Segment;
use crate::level::visibility_polygon;
use crate::missions::MissionError;
use crate::missions::error::SearchLimit;
use crate::missions::solutions::Effort;
use crate::missions::stealth::{is_seen, post};
use crate::robot::Arena;

/// In seconds. One step of the grid takes this long, which is a little under full speed on a diagonal.
const TICK: f64 = 0.25;
/// Two minutes, which is longer than a person would plan ahead.
const MOST_TICKS: usize = 480;
/// Every set of this many cells has a bit in a `u64`.
const MOST_CELLS: usize = 6;
/// About 150 MB.
const MOST_VISITS: usize = 12_000_000;
/// The beams are looked at this many times before a tick, and as many after it.
const BEAM_SAMPLES: i32 = 4;

/// The robot on a node, at some tick.
#[derive(Clone, Copy)]
struct Visit {
    node: u32,
    /// The cells collected, as bits.
    collected: u8,
    /// Its index among the visits of the tick before.
    parent: u32,
}

/// What is known of a node at one tick.
#[derive(Clone, Copy)]
enum NodeStatus {
    Untried,
    Watched,
    /// With a bit for each set of cells that it has been visited with.
    Safe(u64),
}

pub(super) fn unseen_way(arena: &Arena, effort: Effort, cancel: &Cancel) -> Result<Vec<TimedStop>, MissionError> {
    let cells = arena.level.plan().cells.len();
    if cells > MOST_CELLS {
        return Err(SearchLimit::Cells(MOST_CELLS).into());
    }
    let all_cells = (1u8 << cells) - 1;
    let mut grid = StealthGrid::new(arena)?;
    if effort == Effort::Thorough {
        grid.add_approaches();
    }
    let mut ticks = vec![vec![Visit { node: START, collected: 0, parent: 0 }]];
    let mut visit_count = 1;
    // Each entry of `ticks` holds every visit that can be made unseen at that tick, once.
    for tick in 1..MOST_TICKS {
        if visit_count >= MOST_VISITS {
            return Err(SearchLimit::Size.into());
        }
        let visits = next_visits(arena, &mut grid, &ticks[tick - 1], tick as f64 * TICK, cancel)?;
        if visits.is_empty() {
            break;
        }
        let exit = visits.iter().position(|visit| visit.collected == all_cells && grid.node(visit.node).reaches_exit);
        visit_count += visits.len();
        ticks.push(visits);
        if let Some(exit) = exit {
            return Ok(trace_back(&grid, &ticks, exit));
        }
    }
    Err(SearchLimit::Seconds(MOST_TICKS as f64 * TICK).into())
}

fn next_visits(
    arena: &Arena,
    grid: &mut StealthGrid,
    before: &[Visit],
    clock: f64,
    cancel: &Cancel,
) -> Result<Vec<Visit>, MissionError> {
    let beam_edges = beam_edges(arena, clock, cancel)?;
    let mut statuses = Vec::new();
    let mut visits = Vec::new();
    for (visit, parent) in before.iter().zip(0..) {
        cancel.check()?;
        let neighbours = grid.neighbours(visit.node);
        statuses.resize(grid.nodes_found(), NodeStatus::Untried);
        for &node in neighbours.iter() {
            let status = &mut statuses[node as usize];
            if let NodeStatus::Untried = status {
                let is_safe = is_safe(arena, grid.node(node), clock, &beam_edges);
                *status = if is_safe { NodeStatus::Safe(0) } else { NodeStatus::Watched };
            }
            let NodeStatus::Safe(sets) = status else { continue };
            let collected = visit.collected | grid.node(node).cells;
            let set = 1 << collected;
            if *sets & set == 0 {
                *sets |= set;
                visits.push(Visit { node, collected, parent });
            }
        }
    }
    Ok(visits)
}

/// Where the edges of the beams are, within half a tick and the slack.
fn beam_edges(arena: &Arena, clock: f64, cancel: &Cancel) -> Result<Vec<Segment>, MissionError> {
    let mut edges = Vec::new();
    for sample in -BEAM_SAMPLES..=BEAM_SAMPLES {
        let time = clock + f64::from(sample) / f64::from(BEAM_SAMPLES) * (TICK / 2.0 + SLACK);
        for rail in &arena.level.plan().rails {
            cancel.check()?;
            let beam = visibility_polygon(arena.level.outline(), post(arena, rail, time))?;
            edges.extend(arena.windows_of(&beam));
        }
    }
    Ok(edges)
}

fn is_safe(arena: &Arena, node: &GridNode, clock: f64, beam_edges: &[Segment]) -> bool {
    if !node.is_exposed {
        return true;
    }
    let is_clear = |edge: &Segment| edge.distance(node.at) > BEAM_MARGIN * arena.radius;
    !is_seen(arena, node.at, clock) && beam_edges.iter().all(is_clear)
}

fn trace_back(grid: &StealthGrid, ticks: &[Vec<Visit>], mut index: usize) -> Vec<TimedStop> {
    let mut stops = Vec::new();
    for tick in (1..ticks.len()).rev() {
        let visit = ticks[tick][index];
        stops.push(TimedStop { at: grid.node(visit.node).at, time: tick as f64 * TICK });
        index = visit.parent as usize;
    }
    stops.reverse();
    stops
}
