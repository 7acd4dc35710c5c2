//! Each job has a thread of its own. Bevy's pool may have only one, where a long job would starve the short ones.

use std::panic;
use std::thread::{self, JoinHandle};

use super::{Reporter, Task};
use crate::cancel::Cancel;

pub(super) struct Running<T> {
    thread: Option<JoinHandle<T>>,
    cancel: Cancel,
}

impl<T: Send + 'static> Running<Result<T, String>> {
    pub fn task<K: Task<Output = T>>(task: K, report: Reporter<K::Report>) -> Self {
        Self::closure(move |cancel| task.run(cancel, report))
    }
}

impl<T: Send + 'static> Running<T> {
    pub fn closure(work: impl FnOnce(&Cancel) -> T + Send + 'static) -> Self {
        let cancel = Cancel::new();
        let shared = cancel.clone();
        Self { thread: Some(thread::spawn(move || work(&shared))), cancel }
    }

    pub fn cancel(&mut self) {
        self.cancel.cancel();
    }

    pub fn is_finished(&mut self) -> bool {
        self.thread.as_ref().is_none_or(JoinHandle::is_finished)
    }

    pub fn join(mut self) -> Option<T> {
        Some(self.thread.take()?.join().unwrap_or_else(|cause| panic::resume_unwind(cause)))
    }
}

impl<T> Drop for Running<T> {
    fn drop(&mut self) {
        self.cancel.cancel();
    }
}
