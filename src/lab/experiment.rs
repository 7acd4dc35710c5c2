//! What a run is made of: a floor, an algorithm and its points.

use std::sync::Arc;

use super::Algorithm;
use crate::geometry::{Error, Place, Point, Segment};
#[cfg(feature = "game")]
use crate::level::Draft;
use crate::level::Level;
use crate::robot::Arena;

/// A segment that is not given reaches this share of the way to the furthest spot in sight.
const SEGMENT_SHARE: f64 = 0.3;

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

    pub fn needs_one_ring(&self) -> bool {
        !self.algorithm.takes_holes() && !self.level.holes().is_empty()
    }

    #[cfg(feature = "game")]
    pub fn on_outline_alone(&self) -> Self {
        Self { level: Arc::new(self.level.without_holes()), ..self.clone() }
    }

    pub fn check(&self) -> Result<(), Error> {
        let Segment { start, end } = self.ends;
        let floor = self.level.floor();
        if !self.algorithm.has_points() {
            return Ok(());
        }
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
