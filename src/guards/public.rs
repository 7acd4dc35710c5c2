//! The guard solver and the test of a cover, as the library offers them.

use std::marker::PhantomData;
use std::num::NonZero;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use super::GuardKind;
use super::dark::PATCHES_BETWEEN_CHECKS;
use super::search::{Cover, Ending, Search, locked};
use crate::cancel::Cancel;
use crate::floor::coverage::{Darkness, View};
use crate::floor::{Floor, Position, Region, Sensor, Traffic};
use crate::geometry::{Error, Point, Segment};

/// A guard, who sees what any point between two ends does. They are the same for one who stands still.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "game", derive(serde::Serialize, serde::Deserialize))]
pub struct Guard {
    /// Where it stands, or one end of its rail.
    pub from: Point,
    /// Where it stands, or the other end.
    pub to: Point,
}

impl Guard {
    /// One who stands still.
    pub fn at<S>(point: impl Position<S>) -> Self {
        Self::along(point, point)
    }

    /// One who patrols a segment.
    pub fn along<P: Position<S>, S>(from: P, to: P) -> Self {
        Self { from: from.widened(), to: to.widened() }
    }

    pub(crate) fn segment(self) -> Segment {
        Segment::new(self.from, self.to)
    }
}

/// The best that a search has found and proved.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "game", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Placement {
    /// They see the whole floor. There are none only before the search has begun.
    pub guards: Vec<Guard>,
    /// No fewer guards of the kind can see it all.
    pub lower_bound: usize,
    /// Points of which no one guard sees two. The bound is at least their number, and often more.
    pub witnesses: Vec<Point>,
    /// `None` while the search runs.
    pub ending: Option<Ending>,
}

impl Placement {
    /// Whether the bounds meet.
    pub fn is_optimal(&self) -> bool {
        self.guards.len() == self.lower_bound
    }

    fn of(cover: &Cover) -> Self {
        let guards = cover.guards.iter().map(|guard| Guard { from: guard.start, to: guard.end }).collect();
        Self {
            guards,
            lower_bound: cover.lower_bound,
            witnesses: cover.independent_witnesses.clone(),
            ending: cover.ending,
        }
    }
}

/// A search for the fewest guards that see a whole floor. It keeps its own share of the floor, so it can
/// be moved to another thread, and stored as a `GuardSearch<'static>`.
///
/// ```
/// use linklight::{Floor, GuardKind, GuardSearch};
///
/// let floor = Floor::new(&[[0., 0.], [9., 0.], [9., 9.], [0., 9.]], &[[[4., 4.], [5., 4.], [5., 5.], [4., 5.]]])?;
/// let found = GuardSearch::new(&floor, GuardKind::Point, std::time::Duration::from_secs(60)).run()?;
/// assert_eq!((found.guards.len(), found.lower_bound), (2, 2));
/// assert_eq!(floor.unseen_point(&found.guards)?, None);
/// assert!(floor.unseen_point(&found.guards[..1])?.is_some());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct GuardSearch<'a> {
    floor: Floor,
    kind: GuardKind,
    search: Search,
    /// It borrows nothing, but programs name its lifetime.
    lifetime: PhantomData<&'a ()>,
}

/// Watches a [`GuardSearch`] and stops it, from any thread.
///
/// ```
/// use linklight::{Floor, GuardKind, GuardSearch};
///
/// let floor = Floor::from_outline(&[[0., 0.], [4., 0.], [4., 2.], [2., 2.], [2., 4.], [0., 4.]])?;
/// let search = GuardSearch::new(&floor, GuardKind::Point, std::time::Duration::from_secs(60));
/// let handle = search.handle();
/// let worker = std::thread::spawn(move || search.run());
/// handle.cancel();
/// assert_eq!(worker.join().unwrap()?, handle.progress());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct GuardHandle {
    best: Arc<Mutex<Cover>>,
    cancel: Cancel,
}

impl GuardHandle {
    /// What the search has found so far.
    pub fn progress(&self) -> Placement {
        Placement::of(&locked(&self.best))
    }

    /// Makes the search return soon.
    pub fn cancel(&self) {
        self.cancel.cancel();
    }
}

impl GuardSearch<'_> {
    /// The time limit runs from now.
    pub fn new(floor: &Floor, kind: GuardKind, time_limit: Duration) -> Self {
        let search = Search::until(floor.cancel.with_time_limit(time_limit));
        Self { floor: floor.clone(), kind, search, lifetime: PhantomData }
    }

    /// Point guards on an open floor are moved about at random, and another seed may find fewer.
    #[must_use]
    pub fn with_seed(mut self, seed: u64) -> Self {
        self.search.seed = seed;
        self
    }

    /// For point guards, one thread works on the bound and the others move guards. With 1, the default, all runs on the
    /// caller's.
    #[must_use]
    pub fn with_threads(mut self, threads: NonZero<usize>) -> Self {
        self.search.threads = threads;
        self
    }

    /// It outlives the search.
    pub fn handle(&self) -> GuardHandle {
        GuardHandle { best: Arc::clone(&self.search.best), cancel: self.search.cancel.clone() }
    }

    /// Calls `listener` with each better cover or bound, for a program that has no other thread to watch from.
    /// Any of the search's threads may call it, one at a time.
    #[must_use]
    pub fn heard_by(mut self, listener: impl Fn(Placement) + Send + Sync + 'static) -> Self {
        self.search.listener = Some(Arc::new(move |cover| listener(Placement::of(cover))));
        self
    }

    /// Searches until the bounds meet, the time is over, it is cancelled, or it reaches its memory cap.
    /// However it ends, the guards see everything and the bound holds.
    ///
    /// Each part that shut doors and crates cut off gets guards of its own, so the bound is for guards who stand on
    /// no shut door. The corners and sides of those obstacles count as corners and walls.
    ///
    /// # Costs
    ///
    /// The problem is NP-hard. A first cover takes O(n) time, and hundreds of corners are as a rule
    /// proved within seconds.
    ///
    /// # Errors
    ///
    /// [`Error::NoFloorLeft`], and otherwise only if a view that the search needs fails.
    pub fn run(&self) -> Result<Placement, Error> {
        Ok(Placement::of(&self.search.run(&self.floor, self.kind)?))
    }

    /// What [`run`](Self::run) has found so far.
    pub fn progress(&self) -> Placement {
        self.handle().progress()
    }

    /// Makes [`run`](Self::run) return soon.
    pub fn cancel(&self) {
        self.search.cancel.cancel();
    }
}

impl Floor {
    /// `None` just when the guards see the whole floor. Otherwise it is a point of the largest dark piece.
    ///
    /// The test is exact: a sliver is dark however thin it is, and two views that meet leave no seam.
    /// The point is rounded only if that piece holds no float.
    ///
    /// # Costs
    ///
    /// A view for each guard, and memory for the pieces into which they cut the dark.
    ///
    /// # Errors
    ///
    /// Those of [`weak_visibility`](Self::weak_visibility), for a guard that is not on the floor, and
    /// [`Error::ViewStopped`] if it is [cancelled](Self::stopped_by).
    pub fn unseen_point(&self, guards: &[Guard]) -> Result<Option<Point>, Error> {
        let go_on = || if self.cancel.is_cancelled() { Err(Error::ViewStopped) } else { Ok(()) };
        let ends: Vec<Point> =
            guards.iter().flat_map(|guard| [guard.from, guard.to]).filter(|end| end.is_in_range()).collect();
        let cut = self.cut_at(Traffic::Light, &ends)?;
        let mut views = Vec::new();
        for guard in guards {
            go_on()?;
            if !self.obstructs(Traffic::Light) {
                views.push(View::of_guard(self, guard.segment())?);
                continue;
            }
            for piece in self.pieces_of_rail(guard.segment())? {
                views.push(View::of_guard(&cut, self.rail_on_cut(&cut, piece)?)?);
            }
        }
        let mut darkness = Darkness::of_triangles_not_seen_whole(&cut, &views);
        for view in &views {
            for patches in view.patches.chunks(PATCHES_BETWEEN_CHECKS) {
                go_on()?;
                for patch in patches {
                    darkness.light_patch(patch);
                }
            }
        }
        Ok(darkness.spots(1, 0.0, |point| cut.is_generic(point)).pop())
    }

    /// What a guard sees. That is one region, unless its rail is a wall that other rings touch: then there is one
    /// for each piece of the wall.
    ///
    /// # Errors
    ///
    /// Those of [`weak_visibility`](Self::weak_visibility).
    pub fn seen_by(&self, guard: Guard) -> Result<Vec<Region<Point>>, Error> {
        if guard.from == guard.to {
            return Ok(vec![self.sense(guard.from, Sensor::default())?]);
        }
        let pieces = self.pieces_of_rail(guard.segment())?;
        pieces.into_iter().map(|piece| self.weak_visibility(piece.start, piece.end)).collect()
    }
}
