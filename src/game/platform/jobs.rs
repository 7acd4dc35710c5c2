//! Work that may take longer than a frame. All of the game's threads start here.
//!
//! Each job has a thread of its own. Bevy's pool may have only one, where a long job would starve
//! the short ones.

use std::panic;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread::{self, JoinHandle};

pub(crate) use rayon::join as side_by_side;

use crate::cancel::Cancel;

static AWAITED_JOBS: AtomicUsize = AtomicUsize::new(0);

/// Whether the picture is still waiting for something.
pub(crate) fn any_awaited() -> bool {
    AWAITED_JOBS.load(Ordering::Relaxed) > 0
}

/// Counts as an awaited job while it lives.
struct Awaited;

impl Awaited {
    fn new() -> Self {
        AWAITED_JOBS.fetch_add(1, Ordering::Relaxed);
        Self
    }
}

impl Drop for Awaited {
    fn drop(&mut self) {
        AWAITED_JOBS.fetch_sub(1, Ordering::Relaxed);
    }
}

/// Dropping or replacing a job cancels it. The default is a job with nothing to do.
pub(crate) struct Job<T> {
    thread: Option<JoinHandle<T>>,
    cancel: Cancel,
    awaited: Option<Awaited>,
}

impl<T> Default for Job<T> {
    fn default() -> Self {
        Self { thread: None, cancel: Cancel::default(), awaited: None }
    }
}

impl<T: Send + 'static> Job<T> {
    pub fn start(work: impl FnOnce(&Cancel) -> T + Send + 'static) -> Self {
        let mut job = Self::start_unawaited(work);
        job.awaited = Some(Awaited::new());
        job
    }

    /// For work that the picture is whole without, so that a screenshot does not wait for it.
    pub fn start_unawaited(work: impl FnOnce(&Cancel) -> T + Send + 'static) -> Self {
        let cancel = Cancel::default();
        let shared = cancel.clone();
        Self { thread: Some(thread::spawn(move || work(&shared))), cancel, awaited: None }
    }

    /// True until the result has been taken.
    pub fn is_running(&self) -> bool {
        self.thread.is_some()
    }

    /// Asks the work to stop. Whatever it returns is still given.
    pub fn cancel(&self) {
        self.cancel.cancel();
    }

    /// Gives the result once, when it is ready.
    pub fn finished(&mut self) -> Option<T> {
        if self.thread.as_ref()?.is_finished() { self.wait() } else { None }
    }

    pub fn wait(&mut self) -> Option<T> {
        let thread = self.thread.take()?;
        self.awaited = None;
        Some(thread.join().unwrap_or_else(|cause| panic::resume_unwind(cause)))
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.cancel.cancel();
    }
}

/// Keeps a result up with its input: one job at a time, always on the newest input.
pub(crate) struct Follower<I, T> {
    started_on: Option<I>,
    job: Job<T>,
}

impl<I, T> Default for Follower<I, T> {
    fn default() -> Self {
        Self { started_on: None, job: Job::default() }
    }
}

impl<I: Clone + PartialEq, T: Send + 'static> Follower<I, T> {
    /// Returns a result if one has just arrived. It may be for an earlier input, so that a drag shows as it goes.
    ///
    /// `prepare` is called only when there is new work.
    pub fn follow<W>(&mut self, input: &I, prepare: impl FnOnce() -> W) -> Option<T>
    where
        W: FnOnce(&Cancel) -> T + Send + 'static,
    {
        let result = self.take_result();
        self.start_if_behind(input, prepare);
        result
    }

    /// The first half of `follow`, for work that builds on the result before it.
    pub fn take_result(&mut self) -> Option<T> {
        let is_abandoned = self.started_on.is_none();
        self.job.finished().filter(|_| !is_abandoned)
    }

    /// The second half of `follow`.
    pub fn start_if_behind<W>(&mut self, input: &I, prepare: impl FnOnce() -> W)
    where
        W: FnOnce(&Cancel) -> T + Send + 'static,
    {
        if !self.job.is_running() && self.started_on.as_ref() != Some(input) {
            self.started_on = Some(input.clone());
            self.job = Job::start(prepare());
        }
    }

    /// Like `follow`, but work on an earlier input is cancelled, and its result is never given.
    pub fn follow_newest<W>(&mut self, input: &I, prepare: impl FnOnce() -> W) -> Option<T>
    where
        W: FnOnce(&Cancel) -> T + Send + 'static,
    {
        if self.started_on.as_ref() != Some(input) {
            self.abandon();
        }
        self.follow(input, prepare)
    }

    /// Cancels the work. The next job starts once this one has stopped, so that they never pile up.
    pub fn abandon(&mut self) {
        self.started_on = None;
        self.job.cancel();
        // No one may come back for its result, and the window must still be able to sleep.
        self.job.awaited = None;
    }

    /// Whether the last result given was for this input.
    pub fn has_caught_up(&self, input: &I) -> bool {
        !self.job.is_running() && self.started_on.as_ref() == Some(input)
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;
    use std::time::Duration;

    use super::*;

    /// Only a broken test waits this long.
    const PATIENCE: Duration = Duration::from_secs(60);

    fn spin_until_cancelled(cancel: &Cancel) {
        while !cancel.is_cancelled() {
            thread::yield_now();
        }
    }

    #[test]
    fn a_dropped_job_is_cancelled() {
        let (sender, stopped) = mpsc::channel();
        drop(Job::start(move |cancel| {
            spin_until_cancelled(cancel);
            sender.send(())
        }));
        assert_eq!(stopped.recv_timeout(PATIENCE), Ok(()));
    }

    #[test]
    fn an_outdated_job_is_cancelled_and_its_result_is_never_given() {
        let mut follower = Follower::default();
        let outdated = |cancel: &Cancel| {
            spin_until_cancelled(cancel);
            "outdated"
        };
        assert_eq!(follower.follow_newest(&1, || outdated), None);
        let started = std::time::Instant::now();
        let mut result = None;
        while result.is_none() && started.elapsed() < PATIENCE {
            result = follower.follow_newest(&2, || |_: &Cancel| "newest");
        }
        assert_eq!(result, Some("newest"));
    }
}
