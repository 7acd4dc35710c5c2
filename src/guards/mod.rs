//! The fewest guards that see a whole level, after Tozoni, de Rezende and de Souza.
//!
//! Keep a finite set of witness points. The fewest guards that see those is a set cover, and a
//! lower bound. Where they leave floor dark, add witnesses, and repeat until the two bounds meet.

mod fixed;
mod free;
mod kind;
mod quick_cover;
mod set_cover;
mod standpoints;
#[cfg(test)]
mod tests;

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use crate::floor::prepared::Prepared;
use crate::geometry::{Point, Segment};

pub(crate) use kind::GuardKind;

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
    is_cancelled: AtomicBool,
    best: Mutex<Cover>,
}

impl Search {
    pub fn lasting(limit: Duration) -> Self {
        let best = Mutex::new(Cover { lower_bound: 1, ..Cover::default() });
        Self { deadline: Instant::now().checked_add(limit), is_cancelled: AtomicBool::new(false), best }
    }

    pub fn cancel(&self) {
        self.is_cancelled.store(true, Ordering::Relaxed);
    }

    pub fn read<T>(&self, read: impl FnOnce(&Cover) -> T) -> T {
        read(&self.best.lock().unwrap_or_else(PoisonError::into_inner))
    }

    pub fn run(&self, prepared: &Prepared, kind: GuardKind) -> Cover {
        self.offer(quick_cover::by_colouring(&prepared.floor, kind));
        quick_cover::complete(self, prepared, kind, Vec::new());
        match kind {
            GuardKind::Point => free::search(self, prepared),
            GuardKind::Vertex | GuardKind::Rail => fixed::search(self, prepared, kind),
        }
        self.read(Cover::clone)
    }

    fn is_over(&self) -> bool {
        self.is_cancelled.load(Ordering::Relaxed) || self.time_left().is_zero()
    }

    fn is_done(&self) -> bool {
        self.is_over() || self.read(Cover::is_optimal)
    }

    fn time_left(&self) -> Duration {
        self.deadline.map_or(Duration::MAX, |deadline| deadline.saturating_duration_since(Instant::now()))
    }

    /// The guards must see everything.
    fn offer(&self, guards: Vec<Segment>) {
        let mut best = self.best.lock().unwrap_or_else(PoisonError::into_inner);
        if best.guards.is_empty() || guards.len() < best.guards.len() {
            best.guards = guards;
        }
    }

    fn prove(&self, lower_bound: usize, independent_witnesses: Vec<Point>) {
        let mut best = self.best.lock().unwrap_or_else(PoisonError::into_inner);
        best.lower_bound = best.lower_bound.max(lower_bound);
        if independent_witnesses.len() > best.independent_witnesses.len() {
            best.independent_witnesses = independent_witnesses;
        }
    }
}
