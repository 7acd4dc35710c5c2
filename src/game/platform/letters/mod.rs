//! Borrows from the system the letters that the game's font lacks. A font with all of them is larger than the game.

#[cfg_attr(target_family = "wasm", path = "browser.rs")]
#[cfg_attr(not(target_family = "wasm"), path = "desktop.rs")]
mod system;

pub(crate) use system::font_with;

pub(crate) struct SystemFont {
    pub name: String,
    pub bytes: Vec<u8>,
    /// Which face, in a file of several.
    pub index: u32,
}
