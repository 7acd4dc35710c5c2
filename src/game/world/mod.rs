//! What several screens put on the floor, or show of the campaign.

pub(super) mod celebration;
pub(super) mod daily_words;
pub(super) mod dashing;
mod effects;
mod fittings;
pub(super) mod floors;
pub(super) mod hints;
pub(super) mod lamp;
pub(super) mod light;
pub(super) mod place;
pub(super) mod playback;
pub(super) mod rails;
pub(super) mod robot;
pub(super) mod scenery;

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((
        floors::plugin,
        fittings::plugin,
        robot::plugin,
        lamp::plugin,
        light::plugin,
        rails::plugin,
        dashing::plugin,
        hints::plugin,
        effects::plugin,
        celebration::plugin,
    ));
}
