//! On a desktop the window follows the saved setting.

use bevy::prelude::*;
use bevy::window::WindowMode;

/// `None` where the screen cannot be filled.
pub(crate) fn is_on(setting: bool) -> Option<bool> {
    Some(setting)
}

/// Gives the setting to save, if one is kept.
pub(crate) fn ask_for(is_wanted: bool) -> Option<bool> {
    Some(is_wanted)
}

pub(crate) fn follow_setting(window: &mut Mut<Window>, setting: bool) {
    let mode = if setting { WindowMode::BorderlessFullscreen(MonitorSelection::Current) } else { WindowMode::Windowed };
    if window.mode != mode {
        window.mode = mode;
    }
}
