//! A browser fills the screen only in answer to the player, may not be able to, and leaves it by itself.
//! So the page is asked each time, and the saved setting is left alone.

use bevy::prelude::*;

use crate::game::platform::page;

pub(crate) fn is_on(_setting: bool) -> Option<bool> {
    page::can_fill_screen().then(page::fills_screen)
}

pub(crate) fn ask_for(is_wanted: bool) -> Option<bool> {
    page::fill_screen(is_wanted);
    None
}

pub(crate) fn follow_setting(_: &mut Mut<Window>, _setting: bool) {}
