//! The screens and dialogs around the play.

mod catalogue;
mod endless;
mod levels;
mod own_levels;
mod pause;
mod settings;
pub(super) mod title;

use bevy::prelude::*;

pub(super) use catalogue::Catalogue;
pub(super) use own_levels::OwnLevels;
pub(super) use pause::menu_button;

use crate::missions::Stars;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Catalogue>().add_plugins((
        title::plugin,
        levels::plugin,
        own_levels::plugin,
        pause::plugin,
        settings::plugin,
    ));
}

pub(super) fn star_text(stars: Option<Stars>) -> String {
    let earned = stars.map_or(0, |stars| stars as usize);
    "★".repeat(earned) + &"☆".repeat(3 - earned)
}
