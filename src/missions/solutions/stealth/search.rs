//! A breadth-first search through place and time.

use std::collections::HashMap;

use super::danger::{Danger, DangerAtTime, TICK};
use super::grid::{GridNode, START, StealthGrid};
use super::stop::TimedStop;
use crate::cancel::Cancel;
use crate::missions::MissionError;
use crate::missions::error::SearchLimit;
use crate::missions::solutions::Effort;
use crate::robot::Arena;

/// Two minutes, which is longer than a person would plan ahead.
const MOST_TICKS: usize = 480;
/// Every set of this many cells has a bit in a `u64`.
const MOST_CELLS: usize = 6;
/// About 150 MB.
const MOST_VISITS: usize = 12_000_000;
/// A way counts on the cameras being off for this many ticks less than they are.
const POWER_CUT_SPARE: u16 = 3;

/// The robot on a node, at some tick.
#[derive(Clone, Copy)]
struct Visit {
    node: u32,
    /// The cells collected and the switches for doors that have been touched, as bits.
    collected: u8,
    /// The ticks until the cameras come back on.
    power_cut: u16,
    /// Its index among the visits of the tick before.
    parent: u32,
}

/// What is known of a node at one tick.
#[derive(Clone, Copy, Default)]
struct NodeStatus {
    danger: Option<Danger>,
    /// A bit for each set of cells that it has been visited with.
    sets: u64,
}

pub(super) fn unseen_way(arena: &Arena, effort: Effort, cancel: &Cancel) -> Result<Vec<TimedStop>, MissionError> {
    let plan = arena.level.plan();
    if plan.cells.len() + plan.switches.iter().filter(|switch| !switch.doors.is_empty()).count() > MOST_CELLS {
        return Err(SearchLimit::Cells(MOST_CELLS).into());
    }
    let mut grid = StealthGrid::new(arena)?;
    if effort == Effort::Quick {
        return way_on(grid, arena, cancel);
    }
    grid.add_approaches();
    match way_on(grid, arena, cancel) {
        Err(MissionError::GaveUp(SearchLimit::Seconds(_))) => {
            let mut with_lanes = StealthGrid::new(arena)?;
            with_lanes.add_approaches();
            let lanes = with_lanes.add_lanes();
            match (way_on(with_lanes, arena, cancel), lanes) {
                // The lane that failed may have been the way.
                (Err(MissionError::GaveUp(_)), Err(cause)) => Err(cause),
                (result, _) => result,
            }
        }
        result => result,
    }
}

fn way_on(mut grid: StealthGrid, arena: &Arena, cancel: &Cancel) -> Result<Vec<TimedStop>, MissionError> {
    let all_cells = (1u8 << arena.level.plan().cells.len()) - 1;
    let mut ticks = vec![vec![Visit { node: START, collected: 0, power_cut: 0, parent: 0 }]];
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
        let exit = visits
            .iter()
            .position(|visit| visit.collected & all_cells == all_cells && grid.node(visit.node).reaches_exit);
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
    let moment = DangerAtTime::at(arena, clock, cancel)?;
    let has_switches = !arena.level.plan().switches.is_empty();
    let mut statuses = Vec::new();
    let mut visits: Vec<Visit> = Vec::new();
    // Of two visits that differ only in their power cut, the one with more of it left is as good in every way.
    let mut rivals: HashMap<(u32, u8), usize> = HashMap::new();
    for (visit, parent) in before.iter().zip(0..) {
        cancel.check()?;
        let neighbours = grid.neighbours(visit.node);
        statuses.resize(grid.nodes_found(), NodeStatus::default());
        for &node in neighbours.iter() {
            let status = &mut statuses[node as usize];
            match *status.danger.get_or_insert_with(|| moment.danger(grid.node(node))) {
                Danger::Guard => continue,
                Danger::Camera if visit.power_cut == 0 => continue,
                Danger::Camera | Danger::None => {}
            }
            if !may_step(grid.node(visit.node), grid.node(node), visit.collected) {
                continue;
            }
            let collected = visit.collected | grid.node(node).cells | grid.node(node).switches;
            let fresh_cut = ((grid.node(node).power_cut / TICK) as u16).saturating_sub(POWER_CUT_SPARE);
            let next = Visit { node, collected, power_cut: fresh_cut.max(visit.power_cut.saturating_sub(1)), parent };
            if status.sets & (1 << collected) == 0 {
                status.sets |= 1 << collected;
                if has_switches {
                    rivals.insert((node, collected), visits.len());
                }
                visits.push(next);
            } else if next.power_cut > 0
                && let Some(&rival) = rivals.get(&(node, collected))
                && next.power_cut > visits[rival].power_cut
            {
                visits[rival] = next;
            }
        }
    }
    Ok(visits)
}

/// A second touch would turn a switch back, so a way touches each once.
fn may_step(from: &GridNode, to: &GridNode, done: u8) -> bool {
    let comes_back = to.switches_near & !from.switches_near & done != 0;
    !comes_back && to.doors.iter().all(|door| door.is_open(done))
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
