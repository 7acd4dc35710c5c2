//! A page cannot read the system's fonts, but it can draw with them, and makes a font of what it drew.

use super::SystemFont;
use crate::game::platform::page;

/// It has all of the letters.
pub(crate) fn font_with(letters: &str) -> Option<SystemFont> {
    Some(SystemFont { name: letters.to_owned(), bytes: page::font_with(letters)?, index: 0 })
}
