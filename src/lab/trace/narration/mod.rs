//! The words of each step: its sentence, its line of pseudocode, and the working variables.

mod queries;
mod ray;
mod scan;

use super::Trace;
use super::state::{Moment, Snapshot};
use crate::geometry::observer::Event;
use crate::geometry::{Point, workspace_len};
use crate::lab::algorithm::Routine;
use crate::words::counted;

const SCAN: [&str; 10] = [
    "find the first and last wall seen",
    "for each wall between them:",
    "    if a gate is open: wait at it",
    "    if in line with the eye: skip it",
    "    if it turns behind: open a gate",
    "    if counterclockwise: push it",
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

pub(super) fn pseudocode(routine: Routine) -> Vec<&'static str> {
    match routine {
        Routine::InPlace => [&SCAN[..line::FOLD], &SCAN[line::REPLAY + 1..]].concat(),
        Routine::ReadOnly => SCAN.into(),
        Routine::WeakVisibility => WALK.into(),
        Routine::Route => ROUTE.into(),
        Routine::ConstantSpace => RAY.into(),
    }
}

pub(super) struct Narration {
    pub line: usize,
    pub sentence: String,
}

pub(super) fn tell(run: &Trace, state: &Snapshot) -> Narration {
    let algorithm = run.routine;
    let last_line = pseudocode(algorithm).len() - 1;
    let (line, sentence) = match (state.moment, algorithm) {
        (Moment::Before, _) => (0, algorithm.algorithm().question().into()),
        (Moment::After, _) => (last_line, closing(run, state)),
        (Moment::At(Event::Found(point)), _) => (last_line, found(run, state, point)),
        (Moment::At(Event::ScanEnded), _) => (
            last_line,
            "The scan is over, so the walls left on the stack are exactly those that are seen, whole or in part."
                .into(),
        ),
        (Moment::At(event), Routine::InPlace | Routine::ReadOnly) => scan::scan_step(run, state, event),
        (Moment::At(event), Routine::ConstantSpace) => ray::ray_step(run, state, event),
        (Moment::At(event), _) => queries::query_step(run, state, event),
    };
    Narration { line, sentence }
}

/// `state` is that of the step which gives the answer.
pub(super) fn question(run: &Trace, state: &Snapshot) -> Option<String> {
    let Moment::At(event) = state.moment else { return None };
    Some(match event {
        Event::Pushed { number } | Event::Covering { number } | Event::TurnedBehind { number, .. } => {
            let wall = run.wall_name(state.scan.index(run, number));
            format!("Wall {wall} is next. Is it pushed, does it cover the stack, or does it go behind?")
        }
        Event::CameOut { .. } => "Which wall is the next to come out through the gate?".into(),
        Event::Tested { wall, .. } => format!("Does the segment see the end of wall {}?", run.wall_name(wall)),
        Event::Window { .. } => "At which corner does the next window begin?".into(),
        Event::Shot { wall: Some(_), .. } => "Which wall does the ray meet as it turns on?".into(),
        _ => return None,
    })
}

fn closing(run: &Trace, state: &Snapshot) -> String {
    let gap = if run.unrecorded > 0 {
        format!(" after {} more steps that were not recorded", run.unrecorded)
    } else {
        String::new()
    };
    let corners = counted(run.answer.len(), "corner");
    let n = run.outline().len();
    match run.routine {
        Routine::InPlace => {
            format!("Done{gap}: the region's {corners} now fill the start of the array that held the outline.")
        }
        Routine::ReadOnly => {
            format!("Done{gap}: the region's {corners} were streamed out with {} words of workspace.", workspace_len(n))
        }
        Routine::ConstantSpace => {
            format!("Done{gap}: the ray is back where it began, and has streamed out {corners}.")
        }
        Routine::WeakVisibility => {
            format!("Done{gap}: the walk is back where it began, and has streamed out {corners}.")
        }
        Routine::Route => {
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

fn found(run: &Trace, state: &Snapshot, point: Point) -> String {
    let place = run.place_name(point);
    let ends = run.experiment.ends;
    match run.routine {
        _ if state.is_repeat => format!(
            "This stretch of the boundary meets {place}, which is in the answer already, so nothing is written."
        ),
        Routine::Route if state.found.len() == 1 => "The start is written first, and is never needed again.".into(),
        Routine::Route if point == ends.end => "The goal is in sight, so the last link runs straight to it.".into(),
        Routine::Route => format!("The best line out of this window leaves it at {place}, so that is the next bend."),
        Routine::ConstantSpace if point == ends.start => {
            "Nothing is seen that way, so the eye itself is written out.".into()
        }
        _ if run.corner_number(point).is_some() => {
            format!("The region's boundary passes through {place}, so it is written out.")
        }
        _ => format!("A shadow begins or ends on a wall at {place}, so that shadow point is written out."),
    }
}

pub(super) fn variables(run: &Trace, state: &Snapshot) -> Vec<(&'static str, String)> {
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
    match run.routine {
        Routine::InPlace => vec![
            ("stack takes", counted(scan.height(), "cell")),
            ("read so far", counted(scan.first.map_or(0, |_| scan.reader + 1), "cell")),
            reading,
            top,
            ("gate through", gate),
        ],
        Routine::ReadOnly => {
            let words =
                format!("{} of {}", scan.stack.len() + 2 * scan.folded.len(), workspace_len(run.outline().len()));
            vec![("words in use", words), reading, ("gate through", gate)]
        }
        Routine::WeakVisibility => vec![
            ("wall in hand", state.walk.wall.map_or_else(unset, |(wall, _)| run.wall_name(wall))),
            ("hidden by", place(state.walk.bend)),
            ("sight line from", place(pocket.map(|pocket| pocket.sight_line.start))),
            ("sight line past", place(pocket.map(|pocket| pocket.sight_line.end))),
            written,
            queries,
        ],
        Routine::ConstantSpace => vec![
            ("ray past", place(state.ray.map(|ray| ray.mark))),
            (
                "wall in sight",
                state.ray.and_then(|ray| ray.wall).map_or_else(unset, |wall| run.experiment.level.side_name(wall)),
            ),
            ("turn as far as", place(state.ray.and_then(|ray| ray.limit))),
            written,
            ("passes", state.queries.to_string()),
        ],
        Routine::Route => vec![
            ("sight line from", place(window.map(|window| window.anchor))),
            ("window from", place(window.map(|window| run.outline()[window.rim]))),
            ("window to", place(window.map(|window| window.far))),
            ("window probes", state.route.probes.to_string()),
            written,
            queries,
        ],
    }
}
