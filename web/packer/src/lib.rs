//! Unpacks the program in the page. A browser would do that itself only for a host that sends a special header.

use std::sync::{Mutex, MutexGuard, PoisonError};

/// First the packed bytes, and then the plain ones.
static BYTES: Mutex<Vec<u8>> = Mutex::new(Vec::new());

fn bytes() -> MutexGuard<'static, Vec<u8>> {
    BYTES.lock().unwrap_or_else(PoisonError::into_inner)
}

#[unsafe(no_mangle)]
pub extern "C" fn make_room(length: usize) {
    bytes().resize(length, 0);
}

#[unsafe(no_mangle)]
pub extern "C" fn address() -> *mut u8 {
    bytes().as_mut_ptr()
}

/// Gives the new length, or 0 if the bytes are damaged.
#[unsafe(no_mangle)]
pub extern "C" fn unpack() -> usize {
    let mut bytes = bytes();
    let packed = std::mem::take(&mut *bytes);
    brotli::BrotliDecompress(&mut &packed[..], &mut *bytes).map_or(0, |()| bytes.len())
}
