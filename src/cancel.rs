//! Watching long work from outside, and stopping it.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize};
use std::time::Duration;

use web_time::Instant;

/// Stops long work, from any thread or at a time limit. Its clones are the same token.
///
/// Give it to a floor with [`Floor::stopped_by`](crate::Floor::stopped_by).
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<State>);

#[derive(Debug, Default)]
struct State {
    is_cancelled: AtomicBool,
    deadline: Option<Instant>,
    parent: Option<Cancel>,
    steps: AtomicU64,
    least_links: AtomicUsize,
}

/// How far a long query has got.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The triangles that light has entered so far, counted each time.
    pub steps: u64,
    /// For a route, the links that it is proved to need so far. For a view it is 0.
    pub least_links: usize,
}

impl Cancel {
    /// It stops nothing until it is cancelled.
    pub fn new() -> Self {
        Self::default()
    }

    /// A new token that is cancelled when this one is, or once the limit has passed from now.
    /// Cancelling it leaves this one as it is.
    #[must_use]
    pub fn with_time_limit(&self, limit: Duration) -> Self {
        let deadline = Instant::now().checked_add(limit);
        Self(Arc::new(State { deadline, parent: Some(self.clone()), ..State::default() }))
    }

    /// Makes the work return soon. It cannot be undone.
    pub fn cancel(&self) {
        self.0.is_cancelled.store(true, Relaxed);
    }

    /// Whether it has been cancelled, or its time is over.
    pub fn is_cancelled(&self) -> bool {
        self.lineage().any(|state| state.is_cancelled.load(Relaxed)) || self.is_late()
    }

    /// The latest report of a view or a route that it could stop.
    pub fn progress(&self) -> Progress {
        Progress { steps: self.0.steps.load(Relaxed), least_links: self.0.least_links.load(Relaxed) }
    }

    #[cfg(feature = "cli")]
    pub(crate) fn check(&self) -> Result<(), Cancelled> {
        if self.is_cancelled() { Err(Cancelled) } else { Ok(()) }
    }

    /// Until the first time limit that would cancel it.
    pub(crate) fn time_left(&self) -> Duration {
        let deadline = self.lineage().filter_map(|state| state.deadline).min();
        deadline.map_or(Duration::MAX, |deadline| deadline.saturating_duration_since(Instant::now()))
    }

    pub(crate) fn is_late(&self) -> bool {
        self.lineage().filter_map(|state| state.deadline).any(|deadline| Instant::now() >= deadline)
    }

    pub(crate) fn report(&self, progress: Progress) {
        for state in self.lineage() {
            state.steps.store(progress.steps, Relaxed);
            state.least_links.store(progress.least_links, Relaxed);
        }
    }

    /// Its own state, and then that of each token that it was made from.
    fn lineage(&self) -> impl Iterator<Item = &State> {
        std::iter::successors(Some(&*self.0), |state| state.parent.as_ref().map(|parent| &*parent.0))
    }
}

#[cfg(feature = "cli")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the work was cancelled")]
pub(crate) struct Cancelled;
