//! The best cover and bound so far, and when to stop looking for better.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use web_time::Instant;

use crate::cancel::Cancel;
use crate::geometry::{Point, Segment};

/// In bytes, for each of the things that grow: witnesses, sets of them, views, dark cells and branches.
const MEMORY_CAP: usize = 400_000_000;

/// The state of a search. Once it has guards, they see everything.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "std", derive(serde::Serialize, serde::Deserialize))]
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
    pub(super) memory_cap: usize,
    is_out_of_memory: AtomicBool,
    best: Mutex<Cover>,
    listener: Box<dyn Fn(&Cover) + Send + Sync>,
}

impl Search {
    pub fn lasting(limit: Duration) -> Self {
        let best = Mutex::new(Cover { lower_bound: 1, ..Cover::default() });
        Self {
            deadline: Instant::now().checked_add(limit),
            cancel: Cancel::never(),
            memory_cap: MEMORY_CAP,
            is_out_of_memory: AtomicBool::new(false),
            best,
            listener: Box::new(|_| {}),
        }
    }

    pub fn cancelled_by(self, cancel: &Cancel) -> Self {
        Self { cancel: cancel.clone(), ..self }
    }

    /// The listener hears of each better cover or bound.
    pub fn heard_by(self, listener: impl Fn(&Cover) + Send + Sync + 'static) -> Self {
        Self { listener: Box::new(listener), ..self }
    }

    pub fn read<T>(&self, read: impl FnOnce(&Cover) -> T) -> T {
        read(&self.best())
    }

    /// Whether it ended because going on would have taken too much memory.
    pub fn is_out_of_memory(&self) -> bool {
        self.is_out_of_memory.load(Ordering::Relaxed)
    }

    pub(super) fn stop_for_memory(&self) {
        self.is_out_of_memory.store(true, Ordering::Relaxed);
    }

    /// Tells whether one store may grow to this size, and ends the search if not.
    pub(super) fn claim_memory(&self, bytes: usize) -> bool {
        if bytes > self.memory_cap {
            self.stop_for_memory();
        }
        bytes <= self.memory_cap
    }

    pub(super) fn is_over(&self) -> bool {
        let is_late = self.deadline.is_some_and(|deadline| Instant::now() >= deadline);
        is_late || self.cancel.is_cancelled() || self.is_out_of_memory()
    }

    pub(super) fn is_done(&self) -> bool {
        self.is_over() || self.best().is_optimal()
    }

    /// The guards must have been judged, exactly, to see everything.
    pub(super) fn offer(&self, guards: Vec<Segment>) {
        let mut best = self.best();
        if best.guards.is_empty() || guards.len() < best.guards.len() {
            best.guards = guards;
            (self.listener)(&best);
        }
    }

    pub(super) fn prove(&self, lower_bound: usize, independent_witnesses: Vec<Point>) {
        let mut best = self.best();
        let is_news = lower_bound > best.lower_bound || independent_witnesses.len() > best.independent_witnesses.len();
        best.lower_bound = best.lower_bound.max(lower_bound);
        if independent_witnesses.len() > best.independent_witnesses.len() {
            best.independent_witnesses = independent_witnesses;
        }
        if is_news {
            (self.listener)(&best);
        }
    }

    fn best(&self) -> MutexGuard<'_, Cover> {
        self.best.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
