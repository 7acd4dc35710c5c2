//! The missions. Their rules are in `crate::missions`; these plugins feed them input and draw them.

pub(super) mod courier;
pub(super) mod dashing;
pub(super) mod hud;
pub(super) mod result;
pub(super) mod stealth;
pub(super) mod survey;

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((dashing::plugin, result::plugin, courier::plugin, stealth::plugin, survey::plugin));
}
