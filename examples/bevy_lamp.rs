//! A Bevy app that lights its own map from the pointer: `cargo run --example bevy_lamp`

use bevy::asset::RenderAssetUsages;
use bevy::mesh::PrimitiveTopology;
use bevy::prelude::*;
use linklight::{Floor, Sensor};

const ROOM: Vec2 = Vec2::new(1100.0, 620.0);
const PILLAR: Vec2 = Vec2::splat(60.0);
const RANGE: f64 = 450.0;

#[derive(Resource)]
struct Lamp {
    floor: Floor,
    light: Handle<Mesh>,
}

fn main() {
    App::new().add_plugins(DefaultPlugins).add_systems(Startup, build_map).add_systems(Update, shine).run();
}

fn corners(centre: Vec2, size: Vec2) -> [Vec2; 4] {
    [[-0.5, -0.5], [0.5, -0.5], [0.5, 0.5], [-0.5, 0.5]].map(|share| centre + size * Vec2::from(share))
}

fn build_map(
    mut commands: Commands,
    mut meshes: ResMut<Assets<Mesh>>,
    mut materials: ResMut<Assets<ColorMaterial>>,
) -> Result {
    let light = meshes.add(Circle::new(1.0));
    let mut spawn = |mesh: Handle<Mesh>, colour: Color, at: Vec3| {
        commands.spawn((Mesh2d(mesh), MeshMaterial2d(materials.add(colour)), Transform::from_translation(at)));
    };
    spawn(meshes.add(Rectangle::from_size(ROOM)), Color::srgb(0.1, 0.12, 0.2), Vec3::ZERO);
    spawn(light.clone(), Color::srgb(0.9, 0.75, 0.4), Vec3::Z);
    let mut pillars = Vec::new();
    for x in [-360.0, -120.0, 120.0, 360.0] {
        for y in [-130.0, 130.0] {
            pillars.push(corners(Vec2::new(x, y), PILLAR));
            spawn(meshes.add(Rectangle::from_size(PILLAR)), Color::BLACK, Vec3::new(x, y, 2.0));
        }
    }
    commands.spawn(Camera2d);
    commands.insert_resource(Lamp { floor: Floor::new(&corners(Vec2::ZERO, ROOM), &pillars)?, light });
    Ok(())
}

fn shine(
    lamp: Res<Lamp>,
    window: Single<&Window>,
    camera: Single<(&Camera, &GlobalTransform)>,
    mut meshes: ResMut<Assets<Mesh>>,
) -> Result {
    let (camera, place) = *camera;
    let Some(pointer) = window.cursor_position() else { return Ok(()) };
    let eye = camera.viewport_to_world_2d(place, pointer)?;
    if !lamp.floor.contains(eye) {
        return Ok(());
    }
    // A point's view is a fan of triangles from the eye.
    let seen = lamp.floor.sense(eye, Sensor::default().with_range(RANGE))?.outline;
    let mut fan = Vec::new();
    for (index, &corner) in seen.iter().enumerate() {
        fan.extend([eye, corner, seen[(index + 1) % seen.len()]].map(|point| point.extend(0.0)));
    }
    let mesh = Mesh::new(PrimitiveTopology::TriangleList, RenderAssetUsages::default());
    meshes.insert(&lamp.light, mesh.with_inserted_attribute(Mesh::ATTRIBUTE_POSITION, fan))?;
    Ok(())
}
