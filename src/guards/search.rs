//! The best cover and bound so far, and when to stop looking for better.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::cancel::Cancel;
use crate::geometry::{Point, Segment};

/// The state of a search. Once it has guards, they see everything.
#[derive(Clone, Debug, Default)]
pub(crate) struct Cover {
    /// A guard that stands still is a segment of no length.
    pub guards: Vec<Segment>,
    pub lower_bound: usize,
    /// Points of which no guard can see two.
    pub independent_witnesses: Vec<Point>,
}

impl Cover {
    pub fn is_optimal(&self) -> bool {
        !self.guards.is_empty() && self.guards.len() == self.lower_bound
    }
}

/// Lets other threads watch a search and stop it.
pub(crate) struct Search {
    deadline: Option<Instant>,
    cancel: Cancel,
    best: Mutex<Cover>,
}

impl Search {
    pub fn lasting(limit: Duration) -> Self {
        let best = Mutex::new(Cover { lower_bound: 1, ..Cover::default() });
        Self { deadline: Instant::now().checked_add(limit), cancel: Cancel::never(), best }
    }

    pub fn cancelled_by(self, cancel: &Cancel) -> Self {
        Self { cancel: cancel.clone(), ..self }
    }

    pub fn read<T>(&self, read: impl FnOnce(&Cover) -> T) -> T {
        read(&self.best())
    }

    pub(super) fn is_over(&self) -> bool {
        self.cancel.is_cancelled() || self.time_left().is_zero()
    }

    pub(super) fn is_done(&self) -> bool {
        self.is_over() || self.best().is_optimal()
    }

    pub(super) fn time_left(&self) -> Duration {
        self.deadline.map_or(Duration::MAX, |deadline| deadline.saturating_duration_since(Instant::now()))
    }

    /// The guards must see everything.
    pub(super) fn offer(&self, guards: Vec<Segment>) {
        let mut best = self.best();
        if best.guards.is_empty() || guards.len() < best.guards.len() {
            best.guards = guards;
        }
    }

    pub(super) fn prove(&self, lower_bound: usize, independent_witnesses: Vec<Point>) {
        let mut best = self.best();
        best.lower_bound = best.lower_bound.max(lower_bound);
        if independent_witnesses.len() > best.independent_witnesses.len() {
            best.independent_witnesses = independent_witnesses;
        }
    }

    fn best(&self) -> MutexGuard<'_, Cover> {
        self.best.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
