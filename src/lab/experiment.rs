//! Records one run of the production code.

use std::cell::RefCell;
use std::sync::Arc;

use super::shading::{LinkBands, link_bands};
use crate::floor::{Floor, Method};
use crate::geometry::observer::{Event, Observer};
use crate::geometry::visibility::{constant_space, in_place, read_only};
use crate::geometry::{Error, Place, Point, Segment, route, weak, workspace_len};
#[cfg(feature = "game")]
use crate::level::Draft;
use crate::level::Level;
use crate::robot::Arena;

/// About 20 MB. A longer run is recorded this far, and then jumps to its answer.
pub(super) const MOST_EVENTS: usize = 250_000;

/// A segment that is not given reaches this share of the way to the furthest spot in sight.
const SEGMENT_SHARE: f64 = 0.3;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) enum Algorithm {
    InPlace,
    ReadOnly,
    WeakVisibility,
    Route,
    ConstantSpace,
}

impl Algorithm {
    pub const ALL: [Self; 5] = [Self::InPlace, Self::ReadOnly, Self::WeakVisibility, Self::Route, Self::ConstantSpace];

    pub fn name(self) -> &'static str {
        match self {
            Self::InPlace => "in-place",
            Self::ReadOnly => "read-only",
            Self::WeakVisibility => "weak-visibility",
            Self::Route => "route",
            Self::ConstantSpace => "constant-space",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::InPlace => "In place",
            Self::ReadOnly => "Read-only",
            Self::WeakVisibility => "Weak visibility",
            Self::Route => "Route",
            Self::ConstantSpace => "Constant space",
        }
    }

    /// The one that the lab opens with.
    pub fn usual_for(floor: &Floor) -> Self {
        if floor.usual_method() == Method::Prepared { Self::ConstantSpace } else { Self::InPlace }
    }

    pub fn has_two_points(self) -> bool {
        matches!(self, Self::WeakVisibility | Self::Route)
    }

    /// Runs it on a level. The point algorithms look from the start of `ends`, and only the last takes holes.
    pub(super) fn run(
        self,
        outline: &[Point],
        holes: &[Vec<Point>],
        ends: Segment,
        observer: impl Observer,
    ) -> Result<Vec<Point>, Error> {
        let mut answer = Vec::new();
        let mut emit = |point| answer.push(point);
        match self {
            Self::InPlace => {
                let mut cells = outline.to_vec();
                answer.extend_from_slice(in_place::observed(&mut cells, ends.start, observer)?);
            }
            Self::ReadOnly => {
                let mut workspace = vec![0; workspace_len(outline.len())];
                read_only::observed(outline, ends.start, &mut workspace, observer, &mut emit)?;
            }
            Self::ConstantSpace => constant_space::observed(outline, holes, ends.start, observer, &mut emit)?,
            Self::WeakVisibility => weak::observed(outline, ends, observer, &mut emit)?,
            Self::Route => {
                route::observed(outline, ends.start, ends.end, observer, &mut emit)?;
            }
        }
        Ok(answer)
    }
}

#[derive(Clone)]
pub(crate) struct Experiment {
    pub level: Arc<Level>,
    pub algorithm: Algorithm,
    /// The viewpoint and a spare point, the segment, or the start and the goal.
    pub ends: Segment,
}

/// Cheap enough for every frame: a changed level is a new allocation.
impl PartialEq for Experiment {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.level, &other.level) && (self.algorithm, self.ends) == (other.algorithm, other.ends)
    }
}

impl Experiment {
    /// Chooses the points that are not given.
    pub fn new(arena: &Arena, algorithm: Algorithm, from: Option<Point>, to: Option<Point>) -> Result<Self, Error> {
        let level = &arena.level;
        let from = from.unwrap_or(arena.start);
        let to = to.or_else(|| suitable_end(arena, algorithm, from)).unwrap_or(from);
        let experiment = Self { level: Arc::new(level.clone()), algorithm, ends: Segment::new(from, to) };
        experiment.check()?;
        Ok(experiment)
    }

    /// The paper's algorithms cannot run among holes.
    #[cfg(feature = "game")]
    pub fn needs_one_ring(&self) -> bool {
        self.algorithm != Algorithm::ConstantSpace && !self.level.holes().is_empty()
    }

    #[cfg(feature = "game")]
    pub fn on_outline_alone(&self) -> Self {
        Self { level: Arc::new(self.level.without_holes()), ..self.clone() }
    }

    pub fn check(&self) -> Result<(), Error> {
        let Segment { start, end } = self.ends;
        let floor = self.level.floor();
        if !self.algorithm.has_two_points() {
            return floor.sees_unprepared(start, start).map(drop).map_err(|error| match error {
                Error::OutOfRange(_) => Error::OutOfRange(Place::Viewpoint),
                _ => Error::Outside(Place::Viewpoint),
            });
        }
        let is_clear = floor.sees_unprepared(start, end)?;
        if self.algorithm == Algorithm::WeakVisibility && !is_clear { Err(Error::SegmentLeaves) } else { Ok(()) }
    }

    /// The same experiment with one corner moved, if the floor stays valid and holds the points.
    #[cfg(feature = "game")]
    pub fn with_corner(&self, index: usize, to: Point) -> Option<Self> {
        let draft = self.draft_with_corner(index, to);
        let is_as_drawn = |level: &Level| level.rings().iter().eq(draft.rings().map(Vec::as_slice));
        let moved = Self { level: Arc::new(draft.clone().check().ok().filter(is_as_drawn)?), ..self.clone() };
        moved.check().is_ok().then_some(moved)
    }

    /// Corners are counted through the outline and then each hole.
    #[cfg(feature = "game")]
    pub(super) fn draft_with_corner(&self, index: usize, to: Point) -> Draft {
        let mut outline = self.level.outline().to_vec();
        let mut holes = self.level.holes().to_vec();
        if let Some(corner) = outline.iter_mut().chain(holes.iter_mut().flatten()).nth(index) {
            *corner = to;
        }
        Draft { outline, holes, ..Draft::named(self.level.name()) }
    }

    pub fn record(self) -> Result<Run, Error> {
        let log = RefCell::new(EventLog::default());
        let observer = |event| log.borrow_mut().add(event);
        let answer = self.algorithm.run(self.level.outline(), self.level.holes(), self.ends, &observer)?;
        let EventLog { events, unrecorded } = log.into_inner();
        let steps = (0..events.len()).filter(|&index| is_step(&events[index])).collect();
        let shading = match self.algorithm {
            Algorithm::Route => link_bands(self.level.outline(), self.ends.start),
            _ => LinkBands::default(),
        };
        Ok(Run { experiment: self, events, steps, unrecorded, answer, shading })
    }
}

/// A goal far from the start, or the end of a segment that lies in the level.
fn suitable_end(arena: &Arena, algorithm: Algorithm, from: Point) -> Option<Point> {
    let level = &arena.level;
    let spots = arena.open_spots.iter().map(|spot| spot.at);
    let by_distance = |a: &Point, b: &Point| a.distance(from).total_cmp(&b.distance(from));
    if algorithm == Algorithm::Route {
        return level.plan().goals.first().copied().or_else(|| spots.max_by(by_distance));
    }
    let furthest_seen = spots.filter(|&spot| level.floor().holds(from, spot)).max_by(by_distance)?;
    let end = from.lerp(furthest_seen, SEGMENT_SHARE).into_range();
    level.floor().holds(from, end).then_some(end)
}

#[derive(Default)]
struct EventLog {
    events: Vec<Event>,
    /// The steps that came after the log was full.
    unrecorded: usize,
}

impl EventLog {
    fn add(&mut self, event: Event) {
        if self.events.len() < MOST_EVENTS {
            self.events.push(event);
        } else if is_step(&event) {
            self.unrecorded += 1;
        }
    }
}

/// The others are bookkeeping, and show in the step that follows them.
fn is_step(event: &Event) -> bool {
    !matches!(event, Event::Stored { .. } | Event::Queried)
}

/// Step 0 is before anything has happened, and the last step is the answer.
pub(crate) struct Run {
    pub experiment: Experiment,
    pub answer: Vec<Point>,
    pub(super) events: Vec<Event>,
    /// The index of the event of each step between.
    pub(super) steps: Vec<usize>,
    pub(super) unrecorded: usize,
    pub(super) shading: LinkBands,
}

impl Run {
    pub fn last_step(&self) -> usize {
        self.steps.len() + 1
    }

    pub(super) fn outline(&self) -> &[Point] {
        self.experiment.level.outline()
    }

    /// Of the outline and then each hole, as they are numbered.
    pub(super) fn corners(&self) -> impl Iterator<Item = Point> {
        self.experiment.level.rings().iter().flatten().copied()
    }

    pub(super) fn event(&self, step: usize) -> Option<&Event> {
        self.steps.get(step.checked_sub(1)?).map(|&index| &self.events[index])
    }

    /// The next step that changes the course of the run.
    #[cfg(feature = "game")]
    pub fn next_that_matters(&self, step: usize) -> usize {
        use Event::{CameOut, Covering, Folded, Jumped, ReplayBegan, ScanEnded, SlippedBehind, TurnedBehind, Window};
        let matters = |&step: &usize| {
            matches!(
                self.event(step),
                Some(TurnedBehind { .. } | Covering { .. } | SlippedBehind { .. } | CameOut { .. } | ScanEnded)
                    | Some(Folded { .. } | ReplayBegan { .. } | Jumped(_) | Window { .. })
                    | Some(Event::Narrowed { .. })
            )
        };
        (step + 1..self.last_step()).find(matters).unwrap_or(self.last_step())
    }
}
