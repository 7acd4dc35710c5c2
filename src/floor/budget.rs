//! Watches work that can blow up, and stops it.

use std::ops::ControlFlow;

/// A few milliseconds of work.
const STEPS_BETWEEN_REPORTS: u64 = 1 << 14;
/// Cuts that a query may make in the dark. Each keeps up to about 500 bytes.
const MOST_CUTS: usize = 2_000_000;

/// How far a long query has got.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The triangles that light has entered so far, counted each time.
    pub steps: u64,
    /// For a route, the links that it is proved to need so far. For a view it is 0.
    pub least_links: usize,
}

pub(super) struct Budget<'a> {
    pub progress: Progress,
    cuts: usize,
    next_report: u64,
    watch: &'a mut dyn FnMut(Progress) -> ControlFlow<()>,
}

/// The watcher asked for it, or the memory cap was reached.
pub(super) struct Stopped;

impl<'a> Budget<'a> {
    pub fn new(watch: &'a mut dyn FnMut(Progress) -> ControlFlow<()>) -> Self {
        Self { progress: Progress::default(), cuts: 0, next_report: 0, watch }
    }

    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<(), Stopped> {
        self.progress.steps += steps as u64;
        if self.progress.steps >= self.next_report {
            self.next_report = self.progress.steps + STEPS_BETWEEN_REPORTS;
            if (self.watch)(self.progress).is_break() {
                return Err(Stopped);
            }
        }
        Ok(())
    }

    pub fn keep(&mut self, cuts: usize) -> Result<(), Stopped> {
        self.cuts += cuts;
        if self.cuts > MOST_CUTS { Err(Stopped) } else { Ok(()) }
    }
}
