//! The camera, and the one way to draw on the floor: a [`Mark`](crate::picture::Mark) on a [`Layer`].
//!
//! A [`Canvas`] shows a mark for one frame. A [`Drawing`] keeps one on an entity, for what is large and seldom changes.
//! The layer alone decides what covers what: those up to the walls become meshes, and egui paints the rest over them.

mod camera;
mod canvas;
mod drawing;
mod floor_marks;
mod glyphs;
mod look;
mod material;
mod meshes;
mod painter;
mod region_glyphs;
mod sentry_glyphs;
mod viewport;

use bevy::prelude::*;

use crate::game::app::Step;
pub(super) use canvas::{Canvas, Canvases};
pub(super) use drawing::{Drawing, Edge, Layer, Style};
pub(super) use look::{Look, Presenting, bold, colour};
pub(super) use painter::{MarkPainter, bounds_of, pixel_of, pos_of, rect_of};
pub(super) use viewport::Viewport;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((look::plugin, viewport::plugin, canvas::plugin));
}

pub(super) fn gpu_plugin(app: &mut App) {
    app.add_plugins((camera::plugin, meshes::plugin, material::plugin));
    app.add_systems(Update, floor_marks::hand_out.after(Step::Drawing).before(Step::Meshes));
}
