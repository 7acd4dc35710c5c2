//! What several screens put on the floor.

pub(super) mod celebration;
pub(super) mod dashing;
mod effects;
pub(super) mod hints;
pub(super) mod lamp;
pub(super) mod rails;
pub(super) mod robot;
pub(super) mod scenery;

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((
        robot::plugin,
        lamp::plugin,
        rails::plugin,
        dashing::plugin,
        hints::plugin,
        effects::plugin,
        celebration::plugin,
    ));
}
