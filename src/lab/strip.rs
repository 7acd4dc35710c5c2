//! The memory, drawn as a strip of cells. A long array is summarised by evenly spaced cells.

use super::scene::MOST_LABELS;
use super::state::{Moment, State};
use super::{Algorithm, Run};
use crate::floor::Bounds;
use crate::geometry::observer::Spot;
use crate::geometry::visibility::read_only::block_len;
use crate::geometry::{Point, workspace_len};
use crate::picture::{Ink, Mark};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Strip {
    pub caption: String,
    pub legend: Vec<(Ink, &'static str)>,
    cells: Vec<Cell>,
}

#[derive(Clone, Debug, PartialEq)]
struct Cell {
    ink: Ink,
    label: String,
    corner: Point,
    starts_block: bool,
}

const UNREAD: Ink = Ink::Floor;
const SPENT: Ink = Ink::Raised;

impl Strip {
    pub(super) fn of(run: &Run, state: &State) -> Self {
        let (n, scan, algorithm) = (run.outline().len(), &state.scan, run.experiment.algorithm);
        let (span, block) = (n.div_ceil(MOST_LABELS), block_len(n));
        let cell = |position: usize| {
            let index = match algorithm {
                Algorithm::InPlace => scan.first.map_or(position, |_| scan.index(run, position + 1)),
                Algorithm::ReadOnly => scan.index(run, position),
                Algorithm::WeakVisibility => (state.walk.first_wall.unwrap_or(0) + position) % n,
                Algorithm::Route => position,
            };
            let corner = scan.overwritten.get(&position).copied().unwrap_or(run.outline()[index]);
            let label = if span > 1 {
                String::new()
            } else {
                run.corner_number(corner).map_or("s".into(), |number| number.to_string())
            };
            let starts_block =
                algorithm == Algorithm::ReadOnly && position > 0 && position % block < span && block >= 2 * span;
            Cell { ink: ink(run, state, position..position + span), label, corner, starts_block }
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
            Algorithm::Route => (
                "The corners, only read; none of this is stored".into(),
                vec![(Ink::Pocket, "pocket with the goal"), (SPENT, "ruled out")],
            ),
        };
        let caption = if span > 1 { format!("{memory}, {span} to a cell") } else { memory };
        Self { caption, legend, cells: (0..n).step_by(span).map(cell).collect() }
    }

    fn pitch(&self, size: Point) -> f64 {
        (size.x / self.cells.len() as f64).min(46.0)
    }

    /// In a box of this size, with y up.
    pub fn marks(&self, size: Point) -> Vec<Mark> {
        let (pitch, mut marks) = (self.pitch(size), Vec::new());
        for (index, cell) in self.cells.iter().enumerate() {
            let left = index as f64 * pitch;
            let bounds = Bounds { min: Point::new(left, 0.0), max: Point::new(left + pitch, size.y) }.grown(-1.5);
            marks.push(Mark::Tile { bounds, ink: cell.ink });
            let ink = if [UNREAD, SPENT].contains(&cell.ink) { Ink::Muted } else { Ink::Void };
            let size_of_label = (0.62 * pitch).min(16.0) as f32;
            marks.push(Mark::Label {
                at: bounds.centre(),
                shift: Point::default(),
                text: cell.label.clone(),
                ink,
                size: size_of_label,
            });
            marks.extend(
                cell.starts_block
                    .then(|| Mark::line([Point::new(left, -3.0), Point::new(left, size.y + 3.0)], Ink::Text, 2.5)),
            );
        }
        marks
    }

    /// The corner in the cell that is this far along.
    pub fn corner_at(&self, size: Point, x: f64) -> Option<Point> {
        self.cells.get((x / self.pitch(size)) as usize).map(|cell| cell.corner)
    }
}

fn ink(run: &Run, state: &State, cells: std::ops::Range<usize>) -> Ink {
    let (scan, n, first) = (&state.scan, run.outline().len(), cells.start);
    let is_over = state.moment == Moment::After;
    let is_between = |from: usize, to: usize, index: usize| (index + n - from % n) % n <= (to + n - from % n) % n;
    let passed = |is_passed: bool, ink: Ink| if is_passed { ink } else { UNREAD };
    match run.experiment.algorithm {
        _ if state.moment == Moment::Before => UNREAD,
        Algorithm::InPlace if scan.is_writing && first < scan.written => Ink::Goal,
        Algorithm::InPlace if is_over => {
            if first < run.answer.len() {
                Ink::Goal
            } else {
                SPENT
            }
        }
        Algorithm::InPlace if first < scan.height() => Ink::Light,
        Algorithm::InPlace | Algorithm::ReadOnly
            if cells.contains(&scan.current) && (!scan.is_writing || scan.replay.is_some()) =>
        {
            Ink::Route
        }
        Algorithm::ReadOnly if is_over => SPENT,
        Algorithm::ReadOnly if scan.stack.iter().any(|stacked| cells.contains(&stacked.number)) => Ink::Light,
        Algorithm::ReadOnly if scan.folded.as_flattened().iter().any(|kept| cells.contains(kept)) => Ink::Pocket,
        Algorithm::ReadOnly if scan.replay.is_some_and(|[lowest, highest]| lowest < cells.end && first <= highest) => {
            Ink::Watch
        }
        Algorithm::InPlace | Algorithm::ReadOnly => passed(first <= scan.reader || scan.is_writing, SPENT),
        Algorithm::WeakVisibility => {
            let start = state.walk.first_wall.unwrap_or(0);
            let (index, here) = ((start + first) % n, state.walk.wall.map_or(0, |(wall, _)| (wall + n - start) % n));
            let is_jumped = state.walk.pockets.iter().any(|pocket| {
                let [from, to] = [pocket.from, pocket.to].map(Spot::index);
                let is_partly_seen = pocket.from == Spot::OnWall(index);
                is_between(from, to, index) && index != to && !is_partly_seen
            });
            let walked = if cells.contains(&here) && !is_over {
                Ink::Route
            } else {
                passed(first < here || is_over, Ink::Light)
            };
            if is_jumped { Ink::Pocket } else { walked }
        }
        Algorithm::Route => match state.route.windows.last() {
            Some(window) if is_between(window.pocket[0], window.pocket[1], first) => Ink::Pocket,
            window => passed(window.is_some(), SPENT),
        },
    }
}
