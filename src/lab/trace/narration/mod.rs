//! The words of each step: its sentence, its line of pseudocode, and the working variables.
//!
//! Corners are numbered from 1, and a wall is named by its two corners.

mod queries;
mod ray;
mod scan;

use super::state::{Moment, Snapshot};
use super::{Algorithm, Run};
use crate::geometry::observer::Event;
use crate::geometry::{Point, workspace_len};
use crate::words::counted;

const SCAN: [&str; 10] = [
    "find the first and last wall seen",
    "for each wall between them:",
    "    if a gate is open: wait at it",
    "    if it is edge on: skip it",
    "    if it turns behind: open a gate",
    "    if it runs left: push it",
    "    else: pop what it covers",
    "stack full? fold its lowest block",
    "block needed again? replay it",
    "join the walls into the region",
];

const WALK: [&str; 6] = [
    "start on a wall that is seen",
    "until back at that wall:",
    "    test whether its end is seen",
    "    if not: climb to the last seen bend",
    "    jump the pocket on the sight line",
    "    write the corner",
];

const ROUTE: [&str; 6] = [
    "write the start",
    "while the goal is out of sight:",
    "    shoot past the turn: a window",
    "    probe it for the next turn",
    "    walk the funnel to its apex",
    "    write the bend, at last the goal",
];

const RAY: [&str; 6] = [
    "aim at a corner that matters",
    "until the ray has gone round:",
    "    find the nearest wall on it",
    "    seek corners in front of that wall",
    "    turn to the first, or the wall's end",
    "    write what was seen of the wall",
];

/// The lines of each listing that its steps point at.
mod line {
    pub const FIND_FIRST_WALL: usize = 0;
    pub const WAIT_AT_GATE: usize = 2;
    pub const SKIP_EDGE_ON: usize = 3;
    pub const OPEN_GATE: usize = 4;
    pub const PUSH: usize = 5;
    pub const POP: usize = 6;
    pub const FOLD: usize = 7;
    pub const REPLAY: usize = 8;

    pub const TEST_END: usize = 2;
    pub const CLIMB: usize = 3;
    pub const JUMP_POCKET: usize = 4;

    pub const SHOOT_WINDOW: usize = 2;
    pub const PROBE: usize = 3;
    pub const WALK_FUNNEL: usize = 4;

    pub const SHOOT_RAY: usize = 2;
    pub const NARROW: usize = 3;
    pub const TURN: usize = 4;
}

impl Algorithm {
    pub fn pseudocode(self) -> Vec<&'static str> {
        match self {
            Self::InPlace => [&SCAN[..line::FOLD], &SCAN[line::REPLAY + 1..]].concat(),
            Self::ReadOnly => SCAN.into(),
            Self::WeakVisibility => WALK.into(),
            Self::Route => ROUTE.into(),
            Self::ConstantSpace => RAY.into(),
        }
    }
}

pub(super) struct Narration {
    pub line: usize,
    pub sentence: String,
}

impl Run {
    fn wall_name(&self, index: usize) -> String {
        format!("{}–{}", index + 1, (index + 1) % self.outline().len() + 1)
    }

    pub(super) fn corner_number(&self, point: Point) -> Option<usize> {
        self.corners().position(|corner| corner == point).map(|index| index + 1)
    }

    fn place_name(&self, point: Point) -> String {
        if let Some(number) = self.corner_number(point) {
            return format!("corner {number}");
        }
        // Enough decimals to tell apart places a hundredth of the level from each other.
        const MOST_DECIMALS: f64 = 12.0;
        let decimals =
            (2.0 - self.experiment.level.bounds().diagonal().log10()).ceil().clamp(0.0, MOST_DECIMALS) as usize;
        format!("({:.decimals$}, {:.decimals$})", point.x, point.y)
    }
}

pub(super) fn tell(run: &Run, state: &Snapshot) -> Narration {
    let algorithm = run.experiment.algorithm;
    let last_line = run.experiment.algorithm.pseudocode().len() - 1;
    let (line, sentence) = match (state.moment, algorithm) {
        (Moment::Before, _) => (0, opening(algorithm).into()),
        (Moment::After, _) => (last_line, closing(run, state)),
        (Moment::At(Event::Found(point)), _) => (last_line, found(run, state, point)),
        (Moment::At(Event::ScanEnded), _) => {
            (last_line, "The scan is over, so the walls left on the stack are exactly those in sight.".into())
        }
        (Moment::At(event), Algorithm::InPlace | Algorithm::ReadOnly) => scan::scan_step(run, state, event),
        (Moment::At(event), Algorithm::ConstantSpace) => ray::ray_step(run, state, event),
        (Moment::At(event), _) => queries::query_step(run, state, event),
    };
    Narration { line, sentence }
}

fn opening(algorithm: Algorithm) -> &'static str {
    match algorithm {
        Algorithm::InPlace => {
            "What does the eye see? The only memory is the array of corners itself, which the answer will overwrite."
        }
        Algorithm::ReadOnly => {
            "What does the eye see? The corners may not be changed, and there is room for only about 4√n numbers."
        }
        Algorithm::WeakVisibility => {
            "What does some point of the segment see? The corners may not be changed, and only a few can be remembered."
        }
        Algorithm::ConstantSpace => {
            "What does the eye see, among holes too? The corners may not be changed, and only one ray is remembered."
        }
        Algorithm::Route => {
            "How few straight links reach the goal? The corners may not be changed, and only one window is remembered."
        }
    }
}

fn closing(run: &Run, state: &Snapshot) -> String {
    let gap = if run.unrecorded > 0 {
        format!(" after {} more steps that were not recorded", run.unrecorded)
    } else {
        String::new()
    };
    let corners = counted(run.answer.len(), "corner");
    let n = run.outline().len();
    match run.experiment.algorithm {
        Algorithm::InPlace => {
            format!("Done{gap}: the region's {corners} now fill the start of the array that held the outline.")
        }
        Algorithm::ReadOnly => {
            format!("Done{gap}: the region's {corners} were streamed out with {} words of workspace.", workspace_len(n))
        }
        Algorithm::ConstantSpace => {
            format!("Done{gap}: the ray is back where it began, and has streamed out {corners}.")
        }
        Algorithm::WeakVisibility => {
            format!("Done{gap}: the walk is back where it began, and has streamed out {corners}.")
        }
        Algorithm::Route => {
            let links = counted(run.answer.len().saturating_sub(1), "link");
            match state.route.windows.len().max(run.answer.len().saturating_sub(2)) {
                0 => format!("Done{gap}: {links}, because the goal is in sight from the start."),
                1 => format!("Done{gap}: {links}, and no path has fewer, because the window costs one more."),
                windows => format!(
                    "Done{gap}: {links}, and no path has fewer, because each of the {windows} windows costs one more."
                ),
            }
        }
    }
}

fn found(run: &Run, state: &Snapshot, point: Point) -> String {
    let place = run.place_name(point);
    let ends = run.experiment.ends;
    match run.experiment.algorithm {
        Algorithm::Route if state.found.len() == 1 => "The start is written first, and is never needed again.".into(),
        Algorithm::Route if point == ends.end => "The goal is in sight, so the last link runs straight to it.".into(),
        Algorithm::Route => format!("The best line out of this window leaves it at {place}, so that is the next bend."),
        Algorithm::ConstantSpace if point == ends.start => {
            "Nothing is seen that way, so the eye itself is written out.".into()
        }
        _ if run.corner_number(point).is_some() => {
            format!("The region's boundary passes through {place}, so it is written out.")
        }
        _ => format!("A sight line meets a wall at {place}, so that shadow point is written out."),
    }
}

pub(super) fn variables(run: &Run, state: &Snapshot) -> Vec<(&'static str, String)> {
    let scan = &state.scan;
    let unset = || "–".to_owned();
    let place = |point: Option<Point>| point.map_or_else(unset, |point| run.place_name(point));
    let wall = |number: Option<usize>| {
        scan.first.and(number).map_or_else(unset, |number| run.wall_name(scan.index(run, number)))
    };
    let gate = scan.gate.map_or_else(unset, |mark| format!("{}, lap {}", run.place_name(mark), scan.laps));
    let reading = ("wall in hand", wall(Some(scan.current)));
    let top = ("top of stack", wall(scan.stack.last().map(|top| top.number)));
    let written = ("written out", counted(state.found.len(), "point"));
    let queries = ("linear-time tests", state.queries.to_string());
    let window = state.route.windows.last();
    let pocket = state.walk.pockets.last();
    match run.experiment.algorithm {
        Algorithm::InPlace => vec![
            reading,
            top,
            ("stack takes", counted(scan.height(), "cell")),
            ("read so far", counted(scan.first.map_or(0, |_| scan.reader + 1), "cell")),
            ("gate through", gate),
        ],
        Algorithm::ReadOnly => {
            let words =
                format!("{} of {}", scan.stack.len() + 2 * scan.folded.len(), workspace_len(run.outline().len()));
            vec![reading, ("words in use", words), ("gate through", gate)]
        }
        Algorithm::WeakVisibility => vec![
            ("wall in hand", state.walk.wall.map_or_else(unset, |(wall, _)| run.wall_name(wall))),
            ("hidden by", place(state.walk.bend)),
            ("sight line from", place(pocket.map(|pocket| pocket.sight_line.start))),
            ("sight line past", place(pocket.map(|pocket| pocket.sight_line.end))),
            written,
            queries,
        ],
        Algorithm::ConstantSpace => vec![
            ("ray past", place(state.ray.map(|ray| ray.mark))),
            ("wall in sight", state.ray.and_then(|ray| ray.wall).map_or_else(unset, |wall| ray::wall_name(run, wall))),
            ("turn as far as", place(state.ray.and_then(|ray| ray.limit))),
            written,
            ("passes", state.queries.to_string()),
        ],
        Algorithm::Route => vec![
            ("sight line from", place(window.map(|window| window.anchor))),
            ("window from", place(window.map(|window| run.outline()[window.rim]))),
            ("window to", place(window.map(|window| window.far))),
            ("window probes", state.route.probes.to_string()),
            written,
            queries,
        ],
    }
}
