//! The steps of the in-place and read-only scans.

use super::line;
use crate::geometry::observer::Event;
use crate::lab::trace::Trace;
use crate::lab::trace::state::Snapshot;
use crate::words::counted;

pub(super) fn scan_step(run: &Trace, state: &Snapshot, event: Event) -> (usize, String) {
    let scan = &state.scan;
    let wall = |number| run.wall_name(scan.index(run, number));
    match event {
        Event::ScanBegan { steps, .. } if wall(0) == wall(steps) => (
            line::FIND_FIRST_WALL,
            format!(
                "A ray from the eye meets wall {} first. The scan starts there, and goes counterclockwise round to it again.",
                wall(0)
            ),
        ),
        Event::ScanBegan { steps, .. } => (
            line::FIND_FIRST_WALL,
            format!(
                "The view begins on wall {} and ends on wall {}, so the scan goes counterclockwise from the one to the other.",
                wall(0),
                wall(steps)
            ),
        ),
        Event::EdgeOn { number } => (
            line::SKIP_EDGE_ON,
            format!("Wall {} is in line with the eye, so it hides nothing and is skipped.", wall(number)),
        ),
        Event::Pushed { number } => (
            line::PUSH,
            format!(
                "Wall {} runs counterclockwise round the eye, so it is in sight for now and is pushed.",
                wall(number)
            ),
        ),
        Event::Covering { number } => (
            line::POP,
            format!(
                "Wall {} runs clockwise in front of the stack, so it may hide walls that were pushed.",
                wall(number)
            ),
        ),
        Event::Popped => (
            line::POP,
            format!(
                "Wall {} is hidden whole by wall {}, so it is popped.",
                wall(scan.popped.unwrap_or(0)),
                wall(scan.current)
            ),
        ),
        Event::TurnedBehind { number, mark } => (
            line::OPEN_GATE,
            format!(
                "Wall {} turns back behind the wall before it. The ray through {} becomes a gate: nothing is seen until a wall comes back across it.",
                wall(number),
                run.place_name(mark)
            ),
        ),
        Event::SlippedBehind { mark } => (
            line::OPEN_GATE,
            format!(
                "The covering wall slips behind {}. The ray through that point becomes a gate: nothing is seen until a wall comes back across it.",
                run.place_name(mark)
            ),
        ),
        Event::LookedAhead { number, count, mark } => (
            line::PUSH,
            format!(
                "A look ahead finds wall {} passing in front of {}, so the scan skips straight to it.",
                wall(number + count),
                run.place_name(mark)
            ),
        ),
        Event::Skipped { number, count: 1 } => {
            (line::WAIT_AT_GATE, format!("Wall {} does not reach the gate's ray, so it stays hidden.", wall(number)))
        }
        Event::Skipped { number, count } => (
            line::WAIT_AT_GATE,
            format!("The {count} walls from {} on do not reach the gate's ray, so they stay hidden.", wall(number)),
        ),
        Event::StillHidden { number, laps: 0 } => (
            line::WAIT_AT_GATE,
            format!(
                "Wall {} meets the gate's line but does not come out through the gate, so it stays hidden.",
                wall(number)
            ),
        ),
        Event::StillHidden { number, laps } => (
            line::WAIT_AT_GATE,
            format!(
                "Wall {} stays hidden, because the hidden walls have wound {} round the eye, and must unwind first.",
                wall(number),
                counted(laps.unsigned_abs(), "lap")
            ),
        ),
        Event::CameOut { number } => (
            line::WAIT_AT_GATE,
            format!("Wall {} comes out through the gate, so the boundary is in sight again.", wall(number)),
        ),
        Event::Folded { lowest, highest } => {
            let reason = if scan.is_writing { "To make room for replays" } else { "The stack is full, so" };
            (
                line::FOLD,
                format!(
                    "{reason} its lowest block is folded to just its first and last wall, {} and {}.",
                    wall(lowest),
                    wall(highest)
                ),
            )
        }
        Event::ReplayBegan { lowest, highest } => (
            line::REPLAY,
            format!(
                "A folded block is needed again, so the scan is replayed from wall {} to wall {}.",
                wall(lowest),
                wall(highest)
            ),
        ),
        _ => (
            line::REPLAY,
            format!("The replay has rebuilt the block's {}, exactly as they were.", counted(scan.stack.len(), "wall")),
        ),
    }
}
