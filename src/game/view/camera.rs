//! Points Bevy's camera where the viewport looks.

use bevy::core_pipeline::tonemapping::{DebandDither, Tonemapping};
use bevy::prelude::*;

use super::{Look, Viewport};
use crate::game::app::Step;
use crate::geometry::Point;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Startup, spawn);
    app.add_systems(Update, aim.in_set(Step::Meshes));
}

/// The shader smooths every edge itself, which costs far less than multisampling.
fn spawn(mut commands: Commands) {
    commands.spawn((Camera2d, Msaa::Off, Tonemapping::None, DebandDither::Disabled));
}

fn aim(
    viewport: Res<Viewport>,
    look: Res<Look>,
    window: Single<&Window>,
    camera: Single<(&mut Transform, &mut Projection)>,
) {
    let (mut transform, mut projection) = camera.into_inner();
    let physical_size = Point::new(window.physical_width().into(), window.physical_height().into());
    let middle_of_window = physical_size * (0.5 / f64::from(look.pixels_per_point));
    let middle = viewport.frame.to_local(viewport.lens.to_plane(middle_of_window));
    transform.translation = Vec3::new(middle.x as f32, middle.y as f32, 0.0);
    if let Projection::Orthographic(projection) = &mut *projection {
        let points_per_logical_pixel = window.scale_factor() / look.pixels_per_point;
        projection.scale = (viewport.frame.scale / viewport.lens.pixels_per_unit) as f32 * points_per_logical_pixel;
    }
}
