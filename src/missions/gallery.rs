//! The art-gallery puzzle: place guards until no floor is dark.

use std::sync::Arc;

use super::snapping::Snapper;
use super::{Outcome, Stars};
use crate::floor::coverage::{Darkness, View};
use crate::floor::prepared::Prepared;
use crate::geometry::{Point, Segment};
use crate::level::{GuardKind, Level};
use crate::robot::Arena;

pub(crate) struct Gallery {
    pub kind: GuardKind,
    pub prepared: Prepared,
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

pub(crate) struct Judgement {
    pub watches: Vec<Watch>,
    pub darkness: Darkness,
    pub percent: f64,
    /// Places that no guard sees. There is one at least, unless nothing is dark.
    pub dark_spots: Vec<Point>,
}

impl Gallery {
    pub fn new(arena: &Arena, kind: GuardKind) -> Self {
        let prepared = Prepared::new(&arena.level);
        let mut gallery = Self { kind, snapper: Snapper::new(arena, kind), prepared, stored: None };
        let guard = |&place: &Point| match kind {
            GuardKind::Point => Some(Segment::new(place, place)),
            _ => gallery.snapper.snap(arena, place, f64::INFINITY).map(|snap| snap.guard),
        };
        let guards: Vec<Segment> = arena.level.plan().solution.iter().filter_map(guard).collect();
        gallery.stored =
            (!guards.is_empty() && gallery.judge(arena, &guards, &[]).darkness.is_gone()).then_some(guards);
        gallery
    }

    /// Views that are already `known` are not worked out again.
    pub fn judge(&self, arena: &Arena, guards: &[Segment], known: &[Watch]) -> Judgement {
        let watch = |&guard: &Segment| {
            let fresh = || Watch { guard, view: Arc::new(View::of_guard(&self.prepared, guard).unwrap_or_default()) };
            known.iter().find(|watch| watch.guard == guard).cloned().unwrap_or_else(fresh)
        };
        let watches: Vec<Watch> = guards.iter().map(watch).collect();
        let darkness = Darkness::left_by(&self.prepared.floor, watches.iter().map(|watch| &*watch.view));
        let dark_spots =
            darkness.spots(8, arena.level.bounds().diagonal() / 12.0, |spot| self.prepared.is_generic(spot));
        Judgement { percent: darkness.percent_lit(arena.floor_area), watches, darkness, dark_spots }
    }
}

impl Judgement {
    pub fn outcome(&self, best_known: usize) -> Option<Outcome> {
        self.darkness.is_gone().then(|| Outcome::Won(Stars::for_count(self.watches.len(), best_known, 1)))
    }
}

/// The nearest guard within reach of a point.
pub(crate) fn guard_at(guards: &[Segment], at: Point, reach: f64) -> Option<usize> {
    let distance = |&index: &usize| guards[index].distance(at);
    (0..guards.len()).filter(|index| distance(index) <= reach).min_by(|a, b| distance(a).total_cmp(&distance(b)))
}

/// The guard of a solution that is furthest from any of the player's.
pub(crate) fn most_missed(solution: &[Segment], placed: &[Segment]) -> Option<Segment> {
    let gap = |guard: &Segment| placed.iter().map(|own| own.at(0.5).distance(guard.at(0.5))).fold(f64::MAX, f64::min);
    solution.iter().copied().max_by(|a, b| gap(a).total_cmp(&gap(b)))
}

/// A level stores each guard as one point: a rail by the middle of its wall.
pub(crate) fn stored_form(level: &Level, guards: &[Segment]) -> Vec<Point> {
    guards.iter().filter_map(|guard| level.nudged_inside(guard.at(0.5))).collect()
}
