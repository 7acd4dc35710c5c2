//! Work that may take longer than a frame.
//!
//! On a desktop each job has a thread. A browser has none that share memory, so there a closure runs at once, and
//! work that can be long must be a [`Task`], which is sent to a worker.

mod follower;
mod packed;
mod queries;
#[cfg_attr(target_family = "wasm", path = "browser.rs")]
#[cfg_attr(not(target_family = "wasm"), path = "desktop.rs")]
mod system;
#[cfg(test)]
mod tests;

use std::num::NonZero;
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

pub(crate) use follower::Follower;
pub(crate) use packed::{Pack, Packed};
pub(crate) use queries::runners;
pub(crate) use rayon::join as side_by_side;
use serde::Serialize;
use serde::de::DeserializeOwned;
use system::Running;
#[cfg(target_family = "wasm")]
pub(super) use system::serve;

use crate::cancel::Cancel;

static AWAITED_JOBS: AtomicUsize = AtomicUsize::new(0);

/// Whether the picture is still waiting for something.
pub(crate) fn any_awaited() -> bool {
    AWAITED_JOBS.load(Ordering::Relaxed) > 0
}

/// For a search, so that one core is left for the window. A browser's worker has just itself.
pub(crate) fn spare_threads() -> NonZero<usize> {
    let cores = std::thread::available_parallelism().map_or(1, NonZero::get);
    NonZero::new(cores - 1).unwrap_or(NonZero::<usize>::MIN)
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

/// All that it needs and gives can be written down.
pub(crate) trait Task: Serialize + DeserializeOwned + Send + 'static {
    type Output: Serialize + DeserializeOwned + Send + 'static;
    /// How far it has got.
    type Report: Serialize + DeserializeOwned + Send + 'static;

    /// An error is a clause that says why there is no output.
    fn run(self, cancel: &Cancel, report: Reporter<Self::Report>) -> Result<Self::Output, String>;

    /// The file that it reads, if it reads one.
    #[cfg_attr(not(target_family = "wasm"), expect(dead_code, reason = "a thread shares the disk"))]
    fn file(&self) -> Option<&Path> {
        None
    }
}

pub(crate) type Reporter<R> = Arc<dyn Fn(R) + Send + Sync>;

/// The newest report of a task, until it is taken.
pub(crate) struct Reports<R>(Arc<Mutex<Option<R>>>);

/// Of no task.
impl<R> Default for Reports<R> {
    fn default() -> Self {
        Self(Arc::default())
    }
}

impl<R> Reports<R> {
    pub fn take(&self) -> Option<R> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).take()
    }
}

/// Dropping or replacing a job cancels it. The default is a job with nothing to do.
pub(crate) struct Job<T> {
    running: Option<Running<T>>,
    awaited: Option<Awaited>,
}

impl<T> Default for Job<T> {
    fn default() -> Self {
        Self { running: None, awaited: None }
    }
}

impl<T: Send + 'static> Job<Result<T, String>> {
    pub fn run(task: impl Task<Output = T>) -> Self {
        Self::run_reporting(task).0
    }

    /// Reports arrive as long as `finished` is asked.
    pub fn run_reporting<K: Task<Output = T>>(task: K) -> (Self, Reports<K::Report>) {
        let newest = Arc::new(Mutex::new(None));
        let shared = newest.clone();
        let reporter = move |report| *shared.lock().unwrap_or_else(PoisonError::into_inner) = Some(report);
        let running = Running::task(task, Arc::new(reporter));
        (Self { running: Some(running), awaited: Some(Awaited::new()) }, Reports(newest))
    }
}

impl<T: Send + 'static> Job<T> {
    pub fn start(work: impl FnOnce(&Cancel) -> T + Send + 'static) -> Self {
        Self { running: Some(Running::closure(work)), awaited: Some(Awaited::new()) }
    }

    /// For work that the picture is whole without, so that a screenshot does not wait for it.
    pub fn stop_awaiting(&mut self) {
        self.awaited = None;
    }

    /// True until the result has been taken.
    pub fn is_running(&self) -> bool {
        self.running.is_some()
    }

    /// Asks the work to stop. A result is still given.
    pub fn cancel(&mut self) {
        if let Some(running) = &mut self.running {
            running.cancel();
        }
    }

    /// Gives the result once, when it is ready.
    pub fn finished(&mut self) -> Option<T> {
        if self.running.as_mut()?.is_finished() { self.wait() } else { None }
    }

    /// For a closure. A task in a browser cannot be waited for, and is given up.
    pub fn wait(&mut self) -> Option<T> {
        self.awaited = None;
        self.running.take()?.join()
    }
}
