//! A room that is lit from the pointer: `cargo run --example bevy_lamp`

use bevy::asset::RenderAssetUsages;
use bevy::mesh::PrimitiveTopology;
use bevy::prelude::*;
use linklight::Floor;
use linklight::bevy_0_19::{Crate, FloorPlan, LinklightPlugin, Sight, Viewer};

fn main() {
    App::new()
        .add_plugins((DefaultPlugins, LinklightPlugin::default()))
        .add_systems(Startup, build_room)
        .add_systems(Update, (follow_pointer, draw_light))
        .run();
}

fn build_room(mut commands: Commands) -> Result {
    let walls = [vec2(-550., -310.), vec2(550., -310.), vec2(550., 310.), vec2(-550., 310.)];
    commands.spawn(FloorPlan::new(Floor::from_outline(&walls)?));
    commands.spawn((Sprite::from_color(Color::srgb(0.1, 0.12, 0.2), 2. * walls[2]), Transform::from_xyz(0., 0., -1.)));
    for x in [-360., -120., 120., 360.] {
        let size = Vec2::splat(60.);
        commands.spawn((
            Crate::rectangle(size),
            Sprite::from_color(Color::BLACK, size),
            Transform::from_xyz(x, 130., 1.),
        ));
    }
    commands.spawn(Viewer::default().with_range(450.));
    commands.spawn(Camera2d);
    Ok(())
}

fn follow_pointer(window: Single<&Window>, mut lamp: Single<&mut Transform, With<Viewer>>) {
    if let Some(pointer) = window.cursor_position() {
        lamp.translation = ((pointer - window.size() / 2.) * vec2(1., -1.)).extend(0.);
    }
}

/// The triangles are in the floor's coordinates, so the mesh has an entity of its own, at the origin.
fn draw_light(
    mut commands: Commands,
    sight: Single<&Sight, Changed<Sight>>,
    old_light: Query<Entity, With<Mesh2d>>,
    mut meshes: ResMut<Assets<Mesh>>,
    mut materials: ResMut<Assets<ColorMaterial>>,
) {
    for entity in &old_light {
        commands.entity(entity).despawn();
    }
    if sight.trouble().is_none() {
        let mesh = Mesh::new(PrimitiveTopology::TriangleList, RenderAssetUsages::default())
            .with_inserted_attribute(Mesh::ATTRIBUTE_POSITION, sight.triangles());
        commands.spawn((Mesh2d(meshes.add(mesh)), MeshMaterial2d(materials.add(Color::srgb(0.9, 0.75, 0.4)))));
    }
}
