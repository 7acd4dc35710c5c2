//! One module for each screen or dialog. Each registers itself, and imports no other.

pub(super) mod cameras;
mod challenge;
mod chapter_card;
pub(super) mod courier;
pub(super) mod editor;
mod ending;
pub(super) mod free_play;
pub(super) mod gallery;
pub(super) mod heist;
pub(super) mod import;
pub(super) mod lab;
pub(super) mod levels;
mod pause;
mod result;
mod settings;
pub(super) mod stealth;
pub(super) mod survey;
mod title;

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    // The missions, in the order of their tabs.
    app.add_plugins((
        heist::plugin,
        courier::plugin,
        stealth::plugin,
        survey::plugin,
        gallery::plugin,
        free_play::plugin,
    ));
    app.add_plugins((
        title::plugin,
        levels::plugin,
        ending::plugin,
        import::plugin,
        editor::plugin,
        lab::plugin,
        cameras::plugin,
    ));
    app.add_plugins((pause::plugin, settings::plugin, result::plugin, chapter_card::plugin, challenge::plugin));
}
