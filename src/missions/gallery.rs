//! The art-gallery puzzle: place guards until no floor is dark.

use std::sync::Arc;

use super::MissionError;
use super::snapping::Snapper;
#[cfg(feature = "game")]
use super::{Outcome, Stars};
use crate::cancel::Cancel;
use crate::floor::Floor;
use crate::floor::coverage::{Darkness, View};
use crate::geometry::{Point, Segment};
use crate::level::GuardKind;
use crate::robot::Arena;

/// The guards over the best count that still earn two stars.
#[cfg(feature = "game")]
const ALLOWANCE: usize = 1;
/// Few enough, and far enough apart, that their marks do not crowd the level.
const MOST_DARK_SPOTS: usize = 8;
const DARK_SPOTS_PER_DIAGONAL: f64 = 12.0;
const MOST_PARTS_OF_A_WALL: u32 = 32;

pub(crate) struct Gallery {
    pub kind: GuardKind,
    /// With its obstacles cut out.
    pub floor: Floor,
    pub snapper: Snapper,
    /// The level's own solution, if it has one that works.
    pub stored: Option<Vec<Segment>>,
}

/// A guard and what it sees.
#[derive(Clone)]
pub(crate) struct Watch {
    pub guard: Segment,
    pub view: Arc<View>,
}

#[cfg_attr(not(feature = "game"), allow(dead_code))]
pub(crate) struct Judgement {
    pub watches: Vec<Watch>,
    pub darkness: Darkness,
    pub percent: f64,
    /// Places that no guard sees. There is one at least, unless nothing is dark.
    pub dark_spots: Vec<Point>,
}

impl Gallery {
    pub fn new(arena: &Arena, kind: GuardKind, cancel: &Cancel) -> Result<Self, MissionError> {
        let floor = arena.lit_floor()?;
        let mut gallery = Self { kind, snapper: Snapper::new(arena, kind)?, floor, stored: None };
        let guards = gallery.guards_stored_as(&arena.level.plan().solution);
        if !guards.is_empty() && gallery.judge(arena, &guards, &[], cancel)?.darkness.is_gone() {
            gallery.stored = Some(guards);
        }
        Ok(gallery)
    }

    /// A level stores each guard as one point: a rail by a point on its wall.
    pub fn guards_stored_as(&self, places: &[Point]) -> Vec<Segment> {
        let guard = |&place: &Point| match self.kind {
            GuardKind::Point => Some(Segment::new(place, place)),
            GuardKind::Vertex | GuardKind::Rail => Some(self.snapper.snap(place, f64::INFINITY)?.guard),
        };
        places.iter().filter_map(guard).collect()
    }

    /// A point that stands for just this guard. Another ring may touch a wall in the middle, and then that is no use.
    pub fn place_to_store(&self, guard: Segment) -> Option<Point> {
        let fractions =
            (2..=MOST_PARTS_OF_A_WALL).flat_map(|parts| (1..parts).map(move |part| f64::from(part) / f64::from(parts)));
        let mut places =
            fractions.filter_map(|fraction| self.floor.nearest_point(guard.at(fraction).into_range()).ok());
        places.find(|&place| self.guards_stored_as(&[place]) == [guard])
    }

    /// Why a guard may not be there, as words to follow its name.
    pub fn fault_of(&self, guard: Segment) -> Option<&'static str> {
        match self.kind {
            GuardKind::Point | GuardKind::Vertex if guard.start != guard.end => Some("does not stand still"),
            GuardKind::Point => (!self.floor.contains(guard.start)).then_some("is not on the floor"),
            GuardKind::Vertex => (self.guards_stored_as(&[guard.start]) != [guard]).then_some("is not on a corner"),
            GuardKind::Rail => self.place_to_store(guard).is_none().then_some("does not have one whole wall"),
        }
    }

    /// Views that are already `known` are not worked out again.
    pub fn judge(
        &self,
        arena: &Arena,
        guards: &[Segment],
        known: &[Watch],
        cancel: &Cancel,
    ) -> Result<Judgement, MissionError> {
        let mut watches = Vec::new();
        for &guard in guards {
            cancel.check()?;
            let view = match known.iter().find(|watch| watch.guard == guard) {
                Some(watch) => watch.view.clone(),
                None => Arc::new(View::of_guard(&self.floor.stopped_by(cancel), guard)?),
            };
            watches.push(Watch { guard, view });
        }
        let darkness = Darkness::left_by(&self.floor, watches.iter().map(|watch| &*watch.view));
        let spacing = arena.level.bounds().diagonal() / DARK_SPOTS_PER_DIAGONAL;
        let dark_spots = darkness.spots(MOST_DARK_SPOTS, spacing, |spot| self.floor.is_generic(spot));
        Ok(Judgement { percent: darkness.percent_lit(self.floor.area()), watches, darkness, dark_spots })
    }
}

impl Judgement {
    #[cfg(feature = "game")]
    pub fn outcome(&self, best_known: usize) -> Option<Outcome> {
        self.darkness.is_gone().then(|| Outcome::Won(Stars::for_count(self.watches.len(), best_known, ALLOWANCE)))
    }
}

/// The nearest guard within reach of the pointer.
#[cfg(feature = "game")]
pub(crate) fn guard_at(guards: &[Segment], pointer: Point, reach: f64) -> Option<usize> {
    let distance = |&index: &usize| guards[index].distance(pointer);
    let within_reach = (0..guards.len()).filter(|index| distance(index) <= reach);
    within_reach.min_by(|a, b| distance(a).total_cmp(&distance(b)))
}

/// The guard or the camera of a solution that is furthest from any of the player's.
#[cfg(feature = "game")]
pub(crate) fn most_missed<T: Copy>(solution: &[T], placed: &[T], place: fn(T) -> Point) -> Option<T> {
    let gap = |one: &T| placed.iter().map(|&own| place(own).distance(place(*one))).fold(f64::MAX, f64::min);
    solution.iter().copied().max_by(|a, b| gap(a).total_cmp(&gap(b)))
}
