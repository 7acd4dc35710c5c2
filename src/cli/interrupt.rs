//! Slow work at the command line: Ctrl-C stops it, and a terminal shows its progress.

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{LazyLock, mpsc};
use std::thread;
use std::time::{Duration, Instant};

use crate::cancel::Cancel;

/// Most work is over long before this, and shows nothing.
const BETWEEN_REPORTS: Duration = Duration::from_millis(400);
const LINE_WIDTH: usize = 72;
/// What a shell reports for a program that Ctrl-C ended.
#[cfg(not(target_family = "wasm"))]
const INTERRUPTED_EXIT: i32 = 130;

/// Ctrl-C cancels it, during [`patiently`].
pub(super) static CTRL_C: LazyLock<Cancel> = LazyLock::new(Cancel::new);
static IS_WORKING: AtomicBool = AtomicBool::new(false);

/// Runs work that heeds [`CTRL_C`]. `standing` says how far it has got.
pub(super) fn patiently<T>(standing: impl Fn() -> String + Send, work: impl FnOnce() -> T) -> T {
    // Only the first call installs it. Without it Ctrl-C merely ends the program, which is no reason to refuse.
    #[cfg(not(target_family = "wasm"))]
    let _ = ctrlc::set_handler(interrupt);
    IS_WORKING.store(true, Ordering::Relaxed);
    let (working, finished) = mpsc::channel::<()>();
    let result = thread::scope(|scope| {
        if io::stderr().is_terminal() {
            scope.spawn(move || show_progress(&standing, &finished));
        }
        let result = work();
        drop(working);
        result
    });
    IS_WORKING.store(false, Ordering::Relaxed);
    result
}

fn show_progress(standing: &dyn Fn() -> String, finished: &mpsc::Receiver<()>) {
    let started = Instant::now();
    let mut has_written = false;
    while finished.recv_timeout(BETWEEN_REPORTS) == Err(mpsc::RecvTimeoutError::Timeout) {
        let line = format!("{} s: {}. Ctrl-C stops.", started.elapsed().as_secs(), standing());
        let _ = write!(io::stderr(), "\r{line:LINE_WIDTH$}");
        has_written = true;
    }
    if has_written {
        let _ = write!(io::stderr(), "\r{:LINE_WIDTH$}\r", "");
    }
}

/// With no work to stop, or at the second time of asking, the program ends.
#[cfg(not(target_family = "wasm"))]
fn interrupt() {
    if !IS_WORKING.load(Ordering::Relaxed) || CTRL_C.is_cancelled() {
        std::process::exit(INTERRUPTED_EXIT);
    }
    CTRL_C.cancel();
}
