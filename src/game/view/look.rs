//! The theme and the scale in force.

use bevy::prelude::*;
use bevy_egui::egui::{Color32, FontFamily, FontId};

use crate::picture::{Ink, Theme};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Look>();
    app.init_resource::<Presenting>();
}

#[derive(Resource, Clone, Copy, Default, PartialEq)]
pub(crate) struct Look {
    pub theme: Theme,
    pub pixels_per_point: f32,
    pub reduces_motion: bool,
}

/// For a projector: the light theme, as large as the window allows.
#[derive(Resource, Default)]
pub(crate) struct Presenting(pub bool);

pub(crate) fn colour(ink: Ink, theme: Theme) -> Color32 {
    let [red, green, blue] = ink.rgb(theme);
    Color32::from_rgb(red, green, blue)
}

pub(crate) fn bold(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name("bold".into()))
}
