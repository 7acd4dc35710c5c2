//! Ctrl-C.

/// Without the handler Ctrl-C merely ends the program, which is no reason to refuse the work.
#[cfg(not(target_family = "wasm"))]
pub(super) fn on_interrupt(handler: impl FnMut() + Send + 'static) {
    let _ = ctrlc::set_handler(handler);
}

#[cfg(target_family = "wasm")]
pub(super) fn on_interrupt(_: impl FnMut() + Send + 'static) {}
