//! Draws on the floor with meshes. An entity says what to draw with a [`Figure`] and a [`Coat`].

mod figure;
mod material;

use bevy::camera::visibility::NoFrustumCulling;
use bevy::core_pipeline::tonemapping::{DebandDither, Tonemapping};
use bevy::prelude::*;

pub(super) use figure::Figure;
pub(super) use material::{Coat, Pattern};

use super::Step;
use super::camera::Viewport;
use super::ui::Look;
use crate::geometry::Point;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((figure::plugin, material::plugin));
    app.add_systems(Startup, spawn_camera).add_systems(Update, aim_camera.in_set(Step::Meshes));
}

/// From the bottom up.
#[derive(Clone, Copy)]
pub(super) enum Layer {
    Masonry,
    Floor,
    Tint,
    Watched,
    Light,
    GuardLight,
    Walls,
    LitWalls,
}

impl Layer {
    pub fn with(self, figure: Figure, coat: Coat) -> impl Bundle {
        (figure, coat, Transform::from_xyz(0.0, 0.0, f32::from(self as u8)), Visibility::default(), NoFrustumCulling)
    }
}

/// The shader smooths every edge itself, which costs far less than multisampling.
fn spawn_camera(mut commands: Commands) {
    commands.spawn((Camera2d, Msaa::Off, Tonemapping::None, DebandDither::Disabled));
}

fn aim_camera(
    viewport: Res<Viewport>,
    look: Res<Look>,
    window: Single<&Window>,
    camera: Single<(&mut Transform, &mut Projection)>,
) {
    let (mut transform, mut projection) = camera.into_inner();
    let size = Point::new(window.physical_width().into(), window.physical_height().into());
    let middle = viewport.frame.to_local(viewport.lens.to_plane(size * (0.5 / f64::from(look.pixels_per_point))));
    transform.translation = Vec3::new(middle.x as f32, middle.y as f32, 0.0);
    if let Projection::Orthographic(projection) = &mut *projection {
        let points_per_logical_pixel = window.scale_factor() / look.pixels_per_point;
        projection.scale = (viewport.frame.scale / viewport.lens.pixels_per_unit) as f32 * points_per_logical_pixel;
    }
}
