//! The memory, drawn as a strip of cells. A long array is summarised by evenly spaced cells.

use std::ops::Range;

use super::scene::MOST_LABELS;
use super::state::{Moment, ScanState, Snapshot};
use super::{Algorithm, Run};
use crate::geometry::observer::Spot;
use crate::geometry::visibility::read_only::block_len;
use crate::geometry::{Point, workspace_len};
use crate::picture::{Ink, Mark};
use crate::plane::Bounds;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Strip {
    pub caption: String,
    pub legend: Vec<(Ink, &'static str)>,
    cells: Vec<StripCell>,
}

#[derive(Clone, Debug, PartialEq)]
struct StripCell {
    ink: Ink,
    label: String,
    corner: Point,
    starts_block: bool,
}

const UNREAD: Ink = Ink::Floor;
const SPENT: Ink = Ink::Raised;

/// In pixels. A short array does not stretch to fill the strip.
const WIDEST_CELL: f64 = 46.0;
const CELL_INSET: f64 = 1.5;
const LARGEST_LABEL: f64 = 16.0;
/// A label's size as a share of its cell's width, at which two digits fit.
const LABEL_SHARE: f64 = 0.62;

impl Strip {
    pub(super) fn of(run: &Run, state: &Snapshot) -> Self {
        let corners: Vec<Point> = run.corners().collect();
        let n = corners.len();
        let scan = &state.scan;
        let algorithm = run.experiment.algorithm;
        let span = n.div_ceil(MOST_LABELS);
        let block = block_len(n);
        let cell = |position: usize| {
            let index = match algorithm {
                Algorithm::InPlace => scan.first.map_or(position, |_| scan.index(run, position + 1)),
                Algorithm::ReadOnly => scan.index(run, position),
                Algorithm::WeakVisibility => (state.walk.first_wall.unwrap_or(0) + position) % n,
                Algorithm::Route | Algorithm::ConstantSpace => position,
            };
            let corner = scan.overwritten.get(&position).copied().unwrap_or(corners[index]);
            let label = if span > 1 {
                String::new()
            } else {
                run.corner_number(corner).map_or("s".into(), |number| number.to_string())
            };
            let starts_block =
                algorithm == Algorithm::ReadOnly && position > 0 && position % block < span && block >= 2 * span;
            StripCell { ink: ink(run, state, position..position + span, &corners), label, corner, starts_block }
        };
        let (memory, legend) = match algorithm {
            Algorithm::InPlace => (
                "The array, from the first wall seen".into(),
                vec![(Ink::Light, "stack"), (SPENT, "free"), (Ink::Route, "reader"), (Ink::Goal, "answer")],
            ),
            Algorithm::ReadOnly => (
                format!("Walls in blocks of {block}; {} words of workspace", workspace_len(n)),
                vec![
                    (Ink::Light, "on the stack"),
                    (Ink::Pocket, "kept of a folded block"),
                    (Ink::Watch, "replaying"),
                    (Ink::Route, "reader"),
                ],
            ),
            Algorithm::WeakVisibility => (
                "The walls, only read; none of this is stored".into(),
                vec![(Ink::Light, "walked"), (Ink::Pocket, "jumped"), (Ink::Route, "here")],
            ),
            Algorithm::ConstantSpace => (
                "The corners, only read; four are remembered".into(),
                vec![(Ink::Route, "on the ray"), (Ink::Light, "wall in sight"), (Ink::Pocket, "limit of the turn")],
            ),
            Algorithm::Route => (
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
        let caption = if span > 1 { format!("{memory}, {span} to a cell") } else { memory };
        Self { caption, legend, cells: (0..n).step_by(span).map(cell).collect() }
    }

    fn pitch(&self, size: Point) -> f64 {
        (size.x / self.cells.len() as f64).min(WIDEST_CELL)
    }

    /// In a box of this size, with y up.
    pub fn marks(&self, size: Point) -> Vec<Mark> {
        let pitch = self.pitch(size);
        let mut marks = Vec::new();
        for (index, cell) in self.cells.iter().enumerate() {
            let left = index as f64 * pitch;
            let bounds =
                Bounds { min: Point::new(left, 0.0), max: Point::new(left + pitch, size.y) }.grown(-CELL_INSET);
            marks.push(Mark::Tile { bounds, ink: cell.ink });
            let ink = if [UNREAD, SPENT].contains(&cell.ink) { Ink::Text } else { Ink::Void };
            let size_of_label = (LABEL_SHARE * pitch).min(LARGEST_LABEL) as f32;
            marks.push(Mark::Label {
                at: bounds.centre(),
                shift: Point::default(),
                text: cell.label.clone(),
                ink,
                size: size_of_label,
            });
            if cell.starts_block {
                marks.push(Mark::line([Point::new(left, -3.0), Point::new(left, size.y + 3.0)], Ink::Text, 2.5));
            }
        }
        marks
    }

    /// The corner in the cell that is this far along.
    #[cfg(feature = "game")]
    pub fn corner_at(&self, size: Point, x: f64) -> Option<Point> {
        self.cells.get((x / self.pitch(size)) as usize).map(|cell| cell.corner)
    }
}

fn ink(run: &Run, state: &Snapshot, cells: Range<usize>, corners: &[Point]) -> Ink {
    if state.moment == Moment::Before {
        return UNREAD;
    }
    match run.experiment.algorithm {
        Algorithm::InPlace => in_place_ink(run, state, cells),
        Algorithm::ReadOnly => read_only_ink(state, cells),
        Algorithm::WeakVisibility => walk_ink(run, state, cells),
        Algorithm::Route => route_ink(run, state, cells.start),
        Algorithm::ConstantSpace => ray_ink(state, &corners[cells.start..cells.end.min(corners.len())]),
    }
}

fn in_place_ink(run: &Run, state: &Snapshot, cells: Range<usize>) -> Ink {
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

fn walk_ink(run: &Run, state: &Snapshot, cells: Range<usize>) -> Ink {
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

fn route_ink(run: &Run, state: &Snapshot, corner: usize) -> Ink {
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
