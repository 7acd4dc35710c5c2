//! Hands a link or a result to the player, and takes what they paste.

#[cfg_attr(target_family = "wasm", path = "browser.rs")]
#[cfg_attr(not(target_family = "wasm"), path = "desktop.rs")]
mod system;

pub(crate) use system::Clipboard;
