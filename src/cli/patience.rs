//! Stops a slow query at its time limit or on Ctrl-C, and shows its progress on a terminal.

use std::io::{self, IsTerminal, Write};
use std::ops::ControlFlow;
use std::sync::Once;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use crate::floor::Progress;

/// Most queries are over long before this, and show nothing.
const BETWEEN_REPORTS: Duration = Duration::from_millis(500);
const LINE_WIDTH: usize = 72;
/// What a shell reports for a program that Ctrl-C ended.
const INTERRUPTED_EXIT: i32 = 130;

static RUNNING: AtomicUsize = AtomicUsize::new(0);
static IS_INTERRUPTED: AtomicBool = AtomicBool::new(false);

pub(super) fn is_interrupted() -> bool {
    IS_INTERRUPTED.load(Ordering::Relaxed)
}

/// Lives as long as one query.
pub(super) struct Patience {
    started: Instant,
    limit: Duration,
    next_report: Duration,
}

impl Patience {
    pub fn lasting(limit: Duration) -> Self {
        static HANDLER: Once = Once::new();
        HANDLER.call_once(|| super::interrupt::on_interrupt(interrupt));
        RUNNING.fetch_add(1, Ordering::Relaxed);
        Self { started: Instant::now(), limit, next_report: BETWEEN_REPORTS }
    }

    pub fn watch(&mut self, progress: Progress) -> ControlFlow<()> {
        let elapsed = self.started.elapsed();
        if elapsed >= self.next_report && io::stderr().is_terminal() {
            self.next_report = elapsed + BETWEEN_REPORTS;
            let mut line = format!("{} s: {} steps", elapsed.as_secs(), progress.steps);
            if progress.least_links > 0 {
                line += &format!(", and {} links are needed", progress.least_links);
            }
            let _ = write!(io::stderr(), "\r{:LINE_WIDTH$}", line + ". Ctrl-C stops.");
        }
        if elapsed >= self.limit || is_interrupted() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}

impl Drop for Patience {
    fn drop(&mut self) {
        RUNNING.fetch_sub(1, Ordering::Relaxed);
        if self.next_report > BETWEEN_REPORTS {
            let _ = write!(io::stderr(), "\r{:LINE_WIDTH$}\r", "");
        }
    }
}

/// With no query to stop, or at the second time of asking, the program ends.
fn interrupt() {
    if RUNNING.load(Ordering::Relaxed) == 0 || IS_INTERRUPTED.swap(true, Ordering::Relaxed) {
        std::process::exit(INTERRUPTED_EXIT);
    }
}
