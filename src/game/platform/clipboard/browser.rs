//! The browser's clipboard. If that is refused, the page shows the text to be copied by hand.

use bevy::prelude::*;

use crate::game::platform::page;

#[derive(Resource, Default)]
pub(crate) struct Clipboard;

impl Clipboard {
    pub const ABOUT_LINKS: &str = "It opens in any browser.";

    pub fn copy_link(&mut self, fragment: &str) {
        page::copy_link(fragment);
    }

    pub fn copy_text(&mut self, text: &str) {
        page::copy_text(text);
    }

    /// How the last copy went, once that is known.
    pub fn take_outcome(&mut self) -> Option<Result<(), String>> {
        let was_copied = page::take_was_copied()?;
        Some(if was_copied { Ok(()) } else { Err("the browser refused, so it was shown to be copied by hand".into()) })
    }

    /// The page hears the keys for it, and the game does not.
    pub fn pasted(&mut self, _is_asked_for: bool) -> Option<String> {
        page::take_pasted()
    }
}
