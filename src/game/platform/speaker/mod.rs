//! Gets sound to the device, if there is one. Clips are mono, with samples from -1 to 1.

#[cfg_attr(target_family = "wasm", path = "browser.rs")]
#[cfg_attr(not(target_family = "wasm"), path = "desktop/mod.rs")]
mod system;

pub(crate) use system::Speaker;

pub(crate) const SAMPLE_RATE: u32 = 24_000;
