//! Watches work that can blow up, and stops it.

use std::ops::ControlFlow;

use crate::cancel::{Cancel, Progress};

/// A few milliseconds of work.
const STEPS_BETWEEN_REPORTS: u64 = 1 << 14;
/// Cuts that a query may make in the dark. Each keeps up to about 500 bytes.
const MOST_CUTS: usize = 2_000_000;

pub(super) struct Budget<'a> {
    pub progress: Progress,
    cuts: usize,
    next_report: u64,
    cancel: &'a Cancel,
    watch: Watch<'a>,
}

pub(super) type Watch<'a> = &'a mut dyn FnMut(Progress) -> ControlFlow<()>;

pub(super) fn unwatched(_: Progress) -> ControlFlow<()> {
    ControlFlow::Continue(())
}

/// It was cancelled, the watcher asked for it, or the memory cap was reached.
pub(super) struct Stopped;

impl<'a> Budget<'a> {
    pub fn new(cancel: &'a Cancel, watch: Watch<'a>) -> Self {
        Self { progress: Progress::default(), cuts: 0, next_report: 0, cancel, watch }
    }

    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<(), Stopped> {
        self.progress.steps += steps as u64;
        if self.progress.steps >= self.next_report {
            return self.report();
        }
        Ok(())
    }

    #[cold]
    fn report(&mut self) -> Result<(), Stopped> {
        self.next_report = self.progress.steps + STEPS_BETWEEN_REPORTS;
        self.cancel.report(self.progress);
        if (self.watch)(self.progress).is_break() || self.cancel.is_cancelled() { Err(Stopped) } else { Ok(()) }
    }

    pub fn keep(&mut self, cuts: usize) -> Result<(), Stopped> {
        self.cuts += cuts;
        if self.cuts > MOST_CUTS { Err(Stopped) } else { Ok(()) }
    }
}
