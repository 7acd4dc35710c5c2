//! What the events up to one step add up to. It mirrors an algorithm's memory, and decides nothing.

use std::collections::HashMap;

use super::Trace;
use crate::geometry::observer::{Event, Pocket, Sight};
use crate::geometry::{Point, Segment, Side};
use crate::lab::story::Story;
use crate::plane;

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Moment {
    #[default]
    Before,
    At(Event),
    After,
}

#[derive(Default)]
pub(super) struct Snapshot {
    pub moment: Moment,
    pub found: Vec<Point>,
    /// Whether the latest point that was found had been written already.
    pub is_repeat: bool,
    pub queries: usize,
    pub scan: ScanState,
    pub walk: WalkState,
    pub route: RouteState,
    pub ray: Option<RayState>,
}

#[derive(Default)]
pub(super) struct ScanState {
    /// The index of wall number 0, once it is known.
    pub first: Option<usize>,
    /// The highest number read, and the one in hand, which is lower during a replay.
    pub reader: usize,
    pub current: usize,
    pub stack: Vec<Stacked>,
    pub popped: Option<usize>,
    pub gate: Option<Point>,
    pub laps: isize,
    pub is_writing: bool,
    /// The in-place cells that no longer hold their own corner, and how many hold the answer.
    pub overwritten: HashMap<usize, Point>,
    pub written: usize,
    pub folded: Vec<[usize; 2]>,
    pub replay: Option<[usize; 2]>,
}

#[derive(Clone, Copy)]
pub(super) struct Stacked {
    pub number: usize,
    /// The in-place cells in use, up to this wall's end.
    pub height: usize,
}

#[derive(Default)]
pub(super) struct WalkState {
    pub first_wall: Option<usize>,
    pub wall: Option<(usize, Sight)>,
    pub bend: Option<Point>,
    pub pockets: Vec<Pocket>,
}

#[derive(Default)]
pub(super) struct RouteState {
    pub windows: Vec<RouteWindow>,
    pub probes: usize,
}

#[derive(Clone, Copy)]
pub(super) struct RouteWindow {
    pub anchor: Point,
    pub rim: usize,
    pub far: Point,
    /// The first and last corner of the pocket behind it, in ring order.
    pub pocket: [usize; 2],
}

/// All that the constant-space algorithm remembers.
#[derive(Clone, Copy)]
pub(super) struct RayState {
    pub mark: Point,
    pub wall: Option<Segment>,
    /// How far the ray may turn, for all that has been read.
    pub limit: Option<Point>,
}

impl Snapshot {
    pub fn at(run: &Trace, step: usize) -> Self {
        let (moment, count) = match run.event(step) {
            Some(&event) => (Moment::At(event), run.steps[step - 1] + 1),
            None if step == 0 => (Moment::Before, 0),
            None => (Moment::After, run.events.len()),
        };
        let mut state = Self { moment, ..Self::default() };
        for &event in &run.events[..count] {
            state.apply(event, run);
        }
        if moment == Moment::After && run.unrecorded > 0 {
            state.found.clone_from(&run.answer);
        }
        state
    }

    fn apply(&mut self, event: Event, run: &Trace) {
        let corners = run.outline().len();
        match event {
            Event::Found(point) => {
                // A region's last corner may be its first again.
                self.is_repeat = self.found.last() == Some(&point) || self.found.len() == run.answer.len();
                if !self.is_repeat {
                    self.found.push(point);
                }
            }
            Event::Queried => self.queries += 1,
            Event::Tested { wall, sight } => {
                self.walk.first_wall.get_or_insert(wall);
                self.walk.wall = Some((wall, sight));
                self.walk.bend = None;
            }
            Event::Climbed { bend } => self.walk.bend = Some(bend),
            Event::Jumped(pocket) => self.walk.pockets.push(pocket),
            Event::Window { anchor, rim, far, far_wall, side } => {
                let pocket = if side == Side::Left { [(far_wall + 1) % corners, rim] } else { [rim, far_wall] };
                self.route.windows.push(RouteWindow { anchor, rim, far, pocket });
                self.route.probes = 0;
            }
            Event::Probed { .. } => self.route.probes += 1,
            Event::Walked { .. } => {}
            Event::Shot { mark, wall } => {
                self.queries += 1;
                self.ray = Some(RayState { mark, wall, limit: wall.map(|wall| wall.end) });
            }
            Event::Narrowed { corner } | Event::Turned { to: corner } => {
                self.queries += usize::from(matches!(event, Event::Turned { .. }));
                self.ray = self.ray.map(|ray| RayState { limit: Some(corner), ..ray });
            }
            _ => self.scan.apply(event),
        }
    }
}

impl ScanState {
    /// The index in the outline of a numbered wall.
    pub fn index(&self, run: &Trace, number: usize) -> usize {
        (self.first.unwrap_or(0) + number) % run.outline().len()
    }

    pub fn wall(&self, run: &Trace, number: usize) -> Segment {
        plane::wall_at(run.outline(), self.index(run, number))
    }

    pub fn height(&self) -> usize {
        self.stack.last().map_or(0, |top| top.height)
    }

    fn read(&mut self, number: usize) {
        self.current = number;
        self.reader = self.reader.max(number);
    }

    fn open_gate(&mut self, mark: Point) {
        self.gate = Some(mark);
        self.laps = 0;
    }

    fn apply(&mut self, event: Event) {
        match event {
            Event::ScanBegan { first, .. } => {
                self.first = Some(first);
                self.stack = vec![Stacked { number: 0, height: 1 }];
            }
            Event::EdgeOn { number } | Event::Covering { number } => self.read(number),
            Event::Skipped { number, count } => self.read(number + count - 1),
            Event::Pushed { number } => {
                self.read(number);
                self.stack.push(Stacked { number, height: self.written });
            }
            Event::Popped => self.popped = self.stack.pop().map(|top| top.number),
            Event::TurnedBehind { number, mark } => {
                self.read(number);
                self.open_gate(mark);
            }
            Event::LookedAhead { number, count, mark } => {
                self.read(number + count - 1);
                self.open_gate(mark);
            }
            Event::SlippedBehind { mark } => self.open_gate(mark),
            Event::StillHidden { number, laps } => {
                self.read(number);
                self.laps = laps;
            }
            Event::CameOut { number } => {
                self.read(number);
                self.gate = None;
            }
            Event::ScanEnded => {
                self.is_writing = true;
                self.gate = None;
                self.written = 0;
            }
            Event::Stored { cell, corner } => {
                self.overwritten.insert(cell, corner);
                self.written = cell + 1;
            }
            Event::Folded { lowest, highest } => {
                self.stack.retain(|stacked| stacked.number > highest);
                self.folded.push([lowest, highest]);
            }
            Event::ReplayBegan { lowest, highest } => {
                self.folded.retain(|block| block[0] != lowest);
                self.replay = Some([lowest, highest]);
                self.stack = vec![Stacked { number: lowest, height: 0 }];
            }
            Event::ReplayEnded => {
                self.replay = None;
                self.current = self.reader;
            }
            _ => {}
        }
    }
}
