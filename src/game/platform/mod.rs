//! All that differs between a desktop and a browser: the window, files, threads, sound, the clock and the date.

pub(super) mod calendar;
pub(super) mod clipboard;
pub(super) mod clock;
pub(super) mod files;
pub(super) mod full_screen;
pub(super) mod jobs;
pub(super) mod letters;
pub(super) mod pace;
#[cfg(target_family = "wasm")]
mod page;
pub(super) mod picker;
#[cfg(target_family = "wasm")]
mod probe;
#[cfg(not(target_family = "wasm"))]
mod screenshot;
pub(super) mod speaker;
pub(super) mod window;

use bevy::prelude::*;
use bevy::window::WindowCloseRequested;

/// A browser's tab is closed from outside.
pub(crate) const CAN_QUIT: bool = cfg!(not(target_family = "wasm"));
/// A browser draws a level and makes it ready on the page's one thread, which a larger one would hold up.
pub(crate) const MOST_CORNERS: Option<usize> = if cfg!(target_family = "wasm") { Some(20_000) } else { None };

/// Whether the screen is one for fingers, which counts until the player has used something.
pub(crate) fn starts_with_touch() -> bool {
    #[cfg(target_family = "wasm")]
    return page::has_coarse_pointer();
    #[cfg(not(target_family = "wasm"))]
    false
}

/// A link has been followed while the game was open, or brought the player to it.
#[derive(Message)]
pub(crate) struct FollowedLink(pub String);

/// The browser's Back button has been pressed.
#[derive(Message)]
pub(crate) struct WentBack;

/// What a browser's address and its Back button are to say.
#[derive(Resource, Default, PartialEq)]
pub(crate) struct Address {
    /// The game shows what the link led to, or is about to.
    pub keeps_link: bool,
    /// Back stays in the game.
    pub has_way_back: bool,
}

/// The parts that exist with no window too.
pub(super) fn plugin(app: &mut App) {
    app.add_plugins(calendar::plugin);
    app.init_resource::<pace::KeepAwake>();
    app.init_resource::<speaker::Speaker>();
    app.init_resource::<picker::Picker>();
    app.init_resource::<clipboard::Clipboard>();
    app.init_resource::<Address>();
    app.add_message::<WentBack>();
    app.add_message::<FollowedLink>();
    app.add_message::<picker::Picked>();
    app.add_message::<FileDragAndDrop>();
    app.add_message::<WindowCloseRequested>();
}
