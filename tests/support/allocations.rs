//! An allocator that counts, thread by thread.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

pub struct Counting;

#[derive(Clone, Copy, Debug, Default)]
pub struct Usage {
    pub allocations: usize,
    pub peak_bytes: isize,
    pub live_bytes: isize,
}

thread_local!(static USAGE: Cell<Usage> = const { Cell::new(Usage { allocations: 0, peak_bytes: 0, live_bytes: 0 }) });

fn record(allocations: usize, bytes: isize) {
    let usage = USAGE.get();
    let live_bytes = usage.live_bytes + bytes;
    USAGE.set(Usage {
        allocations: usage.allocations + allocations,
        peak_bytes: usage.peak_bytes.max(live_bytes),
        live_bytes,
    });
}

// SAFETY: every call goes straight to the system allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        record(1, layout.size() as isize);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        record(0, -(layout.size() as isize));
        unsafe { System.dealloc(memory, layout) }
    }
}

/// What this thread allocates during some work.
pub fn measure(work: impl FnOnce()) -> Usage {
    USAGE.set(Usage::default());
    work();
    USAGE.get()
}
