//! What the strip shows of each algorithm's memory.

use std::ops::Range;

use super::Trace;
use super::state::{Moment, ScanState, Snapshot};
use crate::geometry::observer::Spot;
use crate::geometry::visibility::read_only::block_len;
use crate::geometry::{Point, workspace_len};
use crate::lab::algorithm::Routine;
use crate::lab::strip::{SPENT, Strip, StripCell, UNREAD};
use crate::picture::Ink;

pub(super) fn strip(run: &Trace, state: &Snapshot) -> Strip {
    let corners: Vec<Point> = run.experiment.level.numbered_corners().collect();
    let n = corners.len();
    let scan = &state.scan;
    let algorithm = run.routine;
    let block = block_len(n);
    let cell = |entries: Range<usize>| {
        let [position, span] = [entries.start, entries.len()];
        let index = match algorithm {
            Routine::InPlace => scan.first.map_or(position, |_| scan.index(run, position + 1)),
            Routine::ReadOnly => scan.index(run, position),
            Routine::WeakVisibility => (state.walk.first_wall.unwrap_or(0) + position) % n,
            Routine::Route | Routine::ConstantSpace => position,
        };
        let corner = scan.overwritten.get(&position).copied().unwrap_or(corners[index]);
        let label = run.corner_number(corner).map_or("s".into(), |number| number.to_string());
        let starts_block =
            algorithm == Routine::ReadOnly && position > 0 && position % block < span && block >= 2 * span;
        let mut cell = StripCell::new(ink(run, state, entries, &corners), label, Some(corner));
        cell.starts_block = starts_block;
        cell
    };
    let (memory, legend): (String, _) = match algorithm {
        Routine::InPlace => (
            "The array, from the first wall seen".into(),
            vec![(Ink::Light, "stack"), (SPENT, "free"), (Ink::Route, "reader"), (Ink::Goal, "answer")],
        ),
        Routine::ReadOnly => (
            format!("Walls in blocks of {block}; {} words of workspace", workspace_len(n)),
            vec![
                (Ink::Light, "on the stack"),
                (Ink::Pocket, "kept of a folded block"),
                (Ink::Watch, "replaying"),
                (Ink::Route, "reader"),
            ],
        ),
        Routine::WeakVisibility => (
            "The walls, only read; none of this is stored".into(),
            vec![(Ink::Light, "walked"), (Ink::Pocket, "jumped"), (Ink::Route, "here")],
        ),
        Routine::ConstantSpace => (
            "The corners, only read; four are remembered".into(),
            vec![(Ink::Route, "on the ray"), (Ink::Light, "wall in sight"), (Ink::Pocket, "limit of the turn")],
        ),
        Routine::Route => (
            "The corners, only read".into(),
            vec![
                (Ink::Pocket, "goal's pocket"),
                (SPENT, "ruled out"),
                (Ink::Band(1), "floor 1 link away"),
                (Ink::Band(2), "2"),
                (Ink::Band(3), "3"),
                (Ink::Band(4), "4, and round again"),
            ],
        ),
    };
    Strip::new(&memory, legend, n, cell)
}

fn ink(run: &Trace, state: &Snapshot, cells: Range<usize>, corners: &[Point]) -> Ink {
    if state.moment == Moment::Before {
        return UNREAD;
    }
    match run.routine {
        Routine::InPlace => in_place_ink(run, state, cells),
        Routine::ReadOnly => read_only_ink(state, cells),
        Routine::WeakVisibility => walk_ink(run, state, cells),
        Routine::Route => route_ink(run, state, cells.start),
        Routine::ConstantSpace => ray_ink(state, &corners[cells.start..cells.end.min(corners.len())]),
    }
}

fn in_place_ink(run: &Trace, state: &Snapshot, cells: Range<usize>) -> Ink {
    let scan = &state.scan;
    if scan.is_writing && cells.start < scan.written {
        Ink::Goal
    } else if state.moment == Moment::After {
        if cells.start < run.answer.len() { Ink::Goal } else { SPENT }
    } else if cells.start < scan.height() {
        Ink::Light
    } else if holds_reader(scan, &cells) {
        Ink::Route
    } else {
        idle_ink(scan, cells.start)
    }
}

fn read_only_ink(state: &Snapshot, cells: Range<usize>) -> Ink {
    let scan = &state.scan;
    if holds_reader(scan, &cells) {
        Ink::Route
    } else if state.moment == Moment::After {
        SPENT
    } else if scan.stack.iter().any(|stacked| cells.contains(&stacked.number)) {
        Ink::Light
    } else if scan.folded.as_flattened().iter().any(|kept| cells.contains(kept)) {
        Ink::Pocket
    } else if scan.replay.is_some_and(|[lowest, highest]| lowest < cells.end && cells.start <= highest) {
        Ink::Watch
    } else {
        idle_ink(scan, cells.start)
    }
}

fn holds_reader(scan: &ScanState, cells: &Range<usize>) -> bool {
    cells.contains(&scan.current) && (!scan.is_writing || scan.replay.is_some())
}

fn idle_ink(scan: &ScanState, cell: usize) -> Ink {
    if cell <= scan.reader || scan.is_writing { SPENT } else { UNREAD }
}

fn walk_ink(run: &Trace, state: &Snapshot, cells: Range<usize>) -> Ink {
    let corners = run.outline().len();
    let start = state.walk.first_wall.unwrap_or(0);
    let index = (start + cells.start) % corners;
    let here = state.walk.wall.map_or(0, |(wall, _)| (wall + corners - start) % corners);
    let is_jumped = state.walk.pockets.iter().any(|pocket| {
        let [from, to] = [pocket.from, pocket.to].map(Spot::index);
        let is_partly_seen = pocket.from == Spot::OnWall(index);
        is_within([from, to], index, corners) && index != to && !is_partly_seen
    });
    let is_over = state.moment == Moment::After;
    if is_jumped {
        Ink::Pocket
    } else if cells.contains(&here) && !is_over {
        Ink::Route
    } else if cells.start < here || is_over {
        Ink::Light
    } else {
        UNREAD
    }
}

fn ray_ink(state: &Snapshot, corners: &[Point]) -> Ink {
    let Some(ray) = state.ray.filter(|_| state.moment != Moment::After) else { return SPENT };
    if ray.limit.is_some_and(|limit| corners.contains(&limit)) {
        Ink::Pocket
    } else if corners.contains(&ray.mark) {
        Ink::Route
    } else if ray.wall.is_some_and(|wall| corners.contains(&wall.start) || corners.contains(&wall.end)) {
        Ink::Light
    } else {
        UNREAD
    }
}

fn route_ink(run: &Trace, state: &Snapshot, corner: usize) -> Ink {
    match state.route.windows.last() {
        Some(window) if is_within(window.pocket, corner, run.outline().len()) => Ink::Pocket,
        Some(_) => SPENT,
        None => UNREAD,
    }
}

/// Whether an index is on a stretch of a ring, its ends included.
fn is_within([from, to]: [usize; 2], index: usize, corners: usize) -> bool {
    let steps_to = |index: usize| (index + corners - from % corners) % corners;
    steps_to(index) <= steps_to(to)
}
