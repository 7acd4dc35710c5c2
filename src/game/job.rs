//! Work that may take longer than a frame.
//!
//! Each job has a thread of its own. Bevy's pool may have only one, where a long job would starve
//! the short ones.

use std::panic;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread::{self, JoinHandle};

static AWAITED: AtomicUsize = AtomicUsize::new(0);

/// Whether the picture is still waiting for something.
pub(super) fn any_running() -> bool {
    AWAITED.load(Ordering::Relaxed) > 0
}

/// Dropping a job abandons its result.
pub(super) struct Job<T>(Option<JoinHandle<T>>);

impl<T> Default for Job<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<T: Send + 'static> Job<T> {
    pub fn start(work: impl FnOnce() -> T + Send + 'static) -> Self {
        AWAITED.fetch_add(1, Ordering::Relaxed);
        Self(Some(thread::spawn(work)))
    }

    pub fn is_running(&self) -> bool {
        self.0.is_some()
    }

    /// Gives the result once, when it is ready.
    pub fn finished(&mut self) -> Option<T> {
        self.0.as_ref().is_some_and(JoinHandle::is_finished).then(|| self.wait())?
    }

    pub fn wait(&mut self) -> Option<T> {
        let thread = self.0.take()?;
        AWAITED.fetch_sub(1, Ordering::Relaxed);
        Some(thread.join().unwrap_or_else(|cause| panic::resume_unwind(cause)))
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        AWAITED.fetch_sub(usize::from(self.0.is_some()), Ordering::Relaxed);
    }
}

/// Keeps a result up with its input: one job at a time, always on the newest input.
pub(super) struct Follower<I, T> {
    started_on: Option<I>,
    job: Job<T>,
}

impl<I, T> Default for Follower<I, T> {
    fn default() -> Self {
        Self { started_on: None, job: Job::default() }
    }
}

impl<I: Clone + PartialEq, T: Send + 'static> Follower<I, T> {
    /// `prepare` is called only when there is new work. Returns a result if one has just arrived.
    pub fn follow<W: FnOnce() -> T + Send + 'static>(&mut self, input: &I, prepare: impl FnOnce() -> W) -> Option<T> {
        let result = self.job.finished();
        if !self.job.is_running() && self.started_on.as_ref() != Some(input) {
            (self.started_on, self.job) = (Some(input.clone()), Job::start(prepare()));
        }
        result
    }

    /// Whether the last result given was for this input.
    pub fn has_caught_up(&self, input: &I) -> bool {
        !self.job.is_running() && self.started_on.as_ref() == Some(input)
    }
}
