//! The guard solver and the test of a cover, as the library offers them.

use std::ops::ControlFlow;
use std::time::Duration;

use super::GuardKind;
use super::posts::views_of;
use super::search::{Cover, Search};
use crate::cancel::Cancel;
use crate::floor::coverage::{Darkness, View};
use crate::floor::{Floor, Position};
use crate::geometry::{Error, Point, Segment};

/// A guard, who sees what any point between two ends does. They are the same for one who stands still.
#[derive(Clone, Copy, Debug, PartialEq)]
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
}

/// The best that a search has found and proved.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Placement {
    /// They see the whole floor. There are none only before the search has begun.
    pub guards: Vec<Guard>,
    /// No fewer guards of the kind can see it all.
    pub lower_bound: usize,
}

impl Placement {
    /// Whether the bounds meet.
    pub fn is_optimal(&self) -> bool {
        self.guards.len() == self.lower_bound
    }

    fn of(cover: &Cover) -> Self {
        let guards = cover.guards.iter().map(|guard| Guard { from: guard.start, to: guard.end }).collect();
        Self { guards, lower_bound: cover.lower_bound }
    }
}

/// A search for the fewest guards that see a whole floor. Other threads may watch it and stop it.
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
    floor: &'a Floor,
    kind: GuardKind,
    search: Search,
    cancel: Cancel,
}

impl<'a> GuardSearch<'a> {
    /// The time limit runs from now.
    pub fn new(floor: &'a Floor, kind: GuardKind, time_limit: Duration) -> Self {
        let cancel = Cancel::default();
        Self { floor, kind, search: Search::lasting(time_limit).cancelled_by(&cancel), cancel }
    }

    /// Searches until the bounds meet, the time is over, it is cancelled, or it reaches its memory cap.
    /// However it ends, the guards see everything and the bound holds.
    ///
    /// # Costs
    ///
    /// The problem is NP-hard. A first cover takes O(n) time, and hundreds of corners are as a rule
    /// proved within seconds.
    ///
    /// # Errors
    ///
    /// Only if a view that the search needs fails.
    pub fn run(&self) -> Result<Placement, Error> {
        Ok(Placement::of(&self.search.run(self.floor, self.kind)?))
    }

    /// What [`run`](Self::run) has found so far.
    pub fn progress(&self) -> Placement {
        self.search.read(Placement::of)
    }

    /// Makes [`run`](Self::run) return soon.
    pub fn cancel(&self) {
        self.cancel.cancel();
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
    /// Those of [`weak_visibility`](Self::weak_visibility), for a guard that is not on the floor.
    pub fn unseen_point(&self, guards: &[Guard]) -> Result<Option<Point>, Error> {
        let mut views = Vec::new();
        for guard in guards.iter().map(|guard| Segment::new(guard.from, guard.to)) {
            let is_wall = || {
                self.rings
                    .walls()
                    .any(|wall| [wall.start, wall.end].iter().all(|end| [guard.start, guard.end].contains(end)))
            };
            match View::of_guard(self, guard) {
                Ok(view) => views.push(view),
                // A wall is one rail even where another ring touches it.
                Err(Error::SegmentLeaves) if is_wall() => {
                    views.extend(views_of(self, guard, |_| ControlFlow::Continue(()))?)
                }
                Err(error) => return Err(error),
            }
        }
        Ok(Darkness::left_by(&self.mesh, &views).spots(1, 0.0, |point| self.is_generic(point)).pop())
    }
}
