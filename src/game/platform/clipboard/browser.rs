//! The browser's clipboard. If that is refused, the page shows the link to be copied by hand.

use bevy::prelude::*;

use crate::game::platform::page;

#[derive(Resource, Default)]
pub(crate) struct Clipboard;

impl Clipboard {
    pub fn copy_link(&mut self, fragment: &str) -> Result<(), String> {
        page::copy_link(fragment);
        Ok(())
    }
}
