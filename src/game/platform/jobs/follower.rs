//! Work that is done again whenever its input changes.

use super::Job;
use crate::cancel::Cancel;

/// A closure, or a job that has been started.
pub(crate) trait Work<T> {
    fn into_job(self) -> Job<T>;
}

impl<T: Send + 'static, F: FnOnce(&Cancel) -> T + Send + 'static> Work<T> for F {
    fn into_job(self) -> Job<T> {
        Job::start(self)
    }
}

impl<T> Work<T> for Job<T> {
    fn into_job(self) -> Self {
        self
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
    pub fn follow<W: Work<T>>(&mut self, input: &I, prepare: impl FnOnce() -> W) -> Option<T> {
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
    pub fn start_if_behind<W: Work<T>>(&mut self, input: &I, prepare: impl FnOnce() -> W) {
        if !self.job.is_running() && self.started_on.as_ref() != Some(input) {
            self.started_on = Some(input.clone());
            self.job = prepare().into_job();
        }
    }

    /// Like `follow`, but work on an earlier input is cancelled, and its result is never given.
    pub fn follow_newest<W: Work<T>>(&mut self, input: &I, prepare: impl FnOnce() -> W) -> Option<T> {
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
        self.job.stop_awaiting();
    }

    /// Whether the last result given was for this input.
    pub fn has_caught_up(&self, input: &I) -> bool {
        !self.job.is_running() && self.started_on.as_ref() == Some(input)
    }
}
