//! Filling the screen.

#[cfg_attr(target_family = "wasm", path = "browser.rs")]
#[cfg_attr(not(target_family = "wasm"), path = "desktop.rs")]
mod system;

pub(crate) use system::{ask_for, follow_setting, is_on};
