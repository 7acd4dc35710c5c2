//! The best cover and bound so far, and when to stop looking for better.

use std::num::NonZero;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::cancel::Cancel;
use crate::geometry::{Error, Point, Segment};

/// In bytes, for each of the things that grow: witnesses, sets of them, views, dark cells and branches.
const MEMORY_CAP: usize = 400_000_000;

/// The state of a search. Once it has guards, they see everything.
#[derive(Clone, Debug, Default)]
pub(super) struct Cover {
    /// A guard that stands still is a segment of no length.
    pub guards: Vec<Segment>,
    pub lower_bound: usize,
    /// Points of which no guard can see two.
    pub independent_witnesses: Vec<Point>,
    pub ending: Option<Ending>,
}

/// Why a search for guards or cameras ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "game", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Ending {
    /// The bounds met.
    Proved,
    /// Its time was over.
    TimeLimit,
    /// It was told to stop.
    Cancelled,
    /// Going on would have taken too much memory.
    MemoryCap,
    /// Longer and longer searches for cameras found nothing better. That proves nothing.
    Settled,
    /// No place was found for a camera that would add to the share covered.
    OutOfReach,
}

impl Cover {
    pub fn is_optimal(&self) -> bool {
        !self.guards.is_empty() && self.guards.len() == self.lower_bound
    }
}

pub(super) struct Search {
    pub cancel: Cancel,
    pub memory_cap: usize,
    pub seed: u64,
    pub threads: NonZero<usize>,
    is_out_of_memory: AtomicBool,
    pub best: Arc<Mutex<Cover>>,
    /// It hears of each better cover or bound.
    pub listener: Option<Arc<dyn Fn(&Cover) + Send + Sync>>,
    /// Held while the listener is told, so that no thread tells it of an older cover after a newer.
    telling: Arc<Mutex<()>>,
}

impl Search {
    pub fn until(cancel: Cancel) -> Self {
        let best = Arc::new(Mutex::new(Cover { lower_bound: 1, ..Cover::default() }));
        Self {
            cancel,
            memory_cap: MEMORY_CAP,
            seed: 0,
            threads: NonZero::<usize>::MIN,
            is_out_of_memory: AtomicBool::new(false),
            best,
            listener: None,
            telling: Arc::default(),
        }
    }

    /// A search with the same settings, for another floor.
    pub fn alike(&self, cancel: Cancel) -> Self {
        Self { memory_cap: self.memory_cap, seed: self.seed, threads: self.threads, ..Self::until(cancel) }
    }

    /// Another handle on the same cover. It runs out of memory by itself.
    pub fn relay(&self) -> Self {
        Self {
            best: self.best.clone(),
            listener: self.listener.clone(),
            telling: self.telling.clone(),
            ..self.alike(self.cancel.clone())
        }
    }

    pub fn guards(&self) -> Vec<Segment> {
        self.best().guards.clone()
    }

    /// Notes why the search is over, and gives its result. A bound above a cover would mean that one of them is wrong.
    pub fn finish(&self) -> Result<Cover, Error> {
        let mut best = self.best();
        if best.lower_bound > best.guards.len() {
            return Err(Error::BrokenInvariant);
        }
        best.ending = Some(if best.is_optimal() {
            Ending::Proved
        } else if self.is_out_of_memory() {
            Ending::MemoryCap
        } else if self.cancel.is_cancelled() && !self.cancel.is_late() {
            Ending::Cancelled
        } else {
            Ending::TimeLimit
        });
        Ok(best.clone())
    }

    /// The size of the best cover, and the lower bound.
    pub fn bounds(&self) -> [usize; 2] {
        let best = self.best();
        [best.guards.len(), best.lower_bound]
    }

    /// Whether it ended because going on would have taken too much memory.
    pub fn is_out_of_memory(&self) -> bool {
        self.is_out_of_memory.load(Ordering::Relaxed)
    }

    pub fn stop_for_memory(&self) {
        self.is_out_of_memory.store(true, Ordering::Relaxed);
    }

    /// A view is stopped when the search is over, or else for its size, which ends the search.
    pub fn unless_stopped<T>(&self, work: Result<T, Error>) -> Result<Option<T>, Error> {
        match work {
            Ok(result) => Ok(Some(result)),
            Err(Error::ViewStopped) => {
                if !self.is_over() {
                    self.stop_for_memory();
                }
                Ok(None)
            }
            Err(error) => Err(error),
        }
    }

    /// Tells whether one store may grow to this size, and ends the search if not.
    pub fn claim_memory(&self, bytes: usize) -> bool {
        if bytes > self.memory_cap {
            self.stop_for_memory();
        }
        bytes <= self.memory_cap
    }

    pub fn is_over(&self) -> bool {
        self.cancel.is_cancelled() || self.is_out_of_memory()
    }

    /// For work that stops as a view does.
    pub fn go_on(&self) -> Result<(), Error> {
        if self.is_over() { Err(Error::ViewStopped) } else { Ok(()) }
    }

    pub fn is_done(&self) -> bool {
        let [guards, lower_bound] = self.bounds();
        self.is_over() || (1..=lower_bound).contains(&guards)
    }

    /// The guards must have been judged, exactly, to see everything.
    pub fn offer(&self, guards: Vec<Segment>) {
        let mut best = self.best();
        if best.guards.is_empty() || guards.len() < best.guards.len() {
            best.guards = guards;
            self.announce(best);
        }
    }

    pub fn prove(&self, lower_bound: usize, independent_witnesses: Vec<Point>) {
        let mut best = self.best();
        let is_news = lower_bound > best.lower_bound || independent_witnesses.len() > best.independent_witnesses.len();
        best.lower_bound = best.lower_bound.max(lower_bound);
        if independent_witnesses.len() > best.independent_witnesses.len() {
            best.independent_witnesses = independent_witnesses;
        }
        if is_news {
            self.announce(best);
        }
    }

    /// Takes the sum of the parts' covers for its own.
    pub fn adopt(&self, cover: Cover) {
        let mut best = self.best();
        *best = cover;
        self.announce(best);
    }

    /// The lock is lifted first, since the listener may use a handle.
    fn announce(&self, best: MutexGuard<'_, Cover>) {
        drop(best);
        if let Some(listener) = &self.listener {
            let _turn = self.telling.lock().unwrap_or_else(PoisonError::into_inner);
            let news = self.best().clone();
            listener(&news);
        }
    }

    fn best(&self) -> MutexGuard<'_, Cover> {
        locked(&self.best)
    }
}

pub(super) fn locked(cover: &Mutex<Cover>) -> MutexGuard<'_, Cover> {
    cover.lock().unwrap_or_else(PoisonError::into_inner)
}
