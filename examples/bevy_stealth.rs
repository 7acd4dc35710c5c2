//! A small stealth game with fog of war: `cargo run --example bevy_stealth`
//!
//! Click to walk, and press Space to work the door. Get to the gold without being seen.

use bevy::asset::RenderAssetUsages;
use bevy::camera::visibility::NoFrustumCulling;
use bevy::color::palettes::css::{GOLD, ORANGE, SIENNA, TOMATO};
use bevy::mesh::PrimitiveTopology;
use bevy::prelude::*;
use linklight::Floor;
use linklight::bevy_0_19::*;

const START: Vec3 = vec3(-420., -200., 5.);
const LOOT: Vec3 = vec3(440., 220., 5.);
const SPEED: f32 = 320.;

#[derive(Component)]
struct Guard;

/// The mesh that shows an entity's sight, and the one that shows what it has explored.
#[derive(Component)]
struct Shown {
    sight: Handle<Mesh>,
    explored: Option<Handle<Mesh>>,
}

fn main() {
    let window = Window { title: "Find the gold unseen. Click to walk; Space works the door.".into(), ..default() };
    App::new()
        .add_plugins((
            DefaultPlugins.set(WindowPlugin { primary_window: Some(window), ..default() }),
            LinklightPlugin::default(),
        ))
        .insert_resource(ClearColor(Color::BLACK))
        .add_systems(Startup, build)
        .add_systems(Update, (obey, walk, patrol, judge, hide_the_unseen).chain())
        .add_systems(PostUpdate, draw.after(LinklightSystems::Sightings))
        .run();
}

fn build(
    mut commands: Commands,
    mut meshes: ResMut<Assets<Mesh>>,
    mut materials: ResMut<Assets<ColorMaterial>>,
) -> Result {
    let south = [[-500., -280.], [-120., -280.], [-120., -60.], [-100., -60.], [-100., -280.], [500., -280.]];
    let north = [[500., 280.], [-100., 280.], [-100., 60.], [-120., 60.], [-120., 280.], [-500., 280.]];
    commands.spawn((Camera2d, FloorPlan::new(Floor::from_outline(&[south, north].concat())?)));

    let mut layer = |colour: Color, z: f32| {
        let mesh = meshes.add(Circle::new(1.));
        let look = MeshMaterial2d(materials.add(colour));
        commands.spawn((Mesh2d(mesh.clone()), look, Transform::from_xyz(0., 0., z), NoFrustumCulling));
        mesh
    };
    let thief =
        Shown { sight: layer(Color::srgb(0.5, 0.45, 0.3), 1.), explored: Some(layer(Color::srgb(0.1, 0.12, 0.2), 0.)) };
    let guard = Shown { sight: layer(TOMATO.with_alpha(0.4).into(), 2.), explored: None };

    let square = |colour: Srgba, size: f32| Sprite::from_color(colour, Vec2::splat(size));
    let senses = (Viewer::default().with_range(380.), Explored::with_cell_size(2.), Seeable);
    commands.spawn((thief, senses, Agent::new(14.), square(Srgba::WHITE, 20.), Transform::from_translation(START)));
    let eyes = Viewer::default().with_range(420.).with_cone(50.);
    commands.spawn((Guard, guard, eyes, square(TOMATO, 20.), Transform::from_xyz(460., -100., 5.)));
    let door = Door::shut(vec2(0., -64.), vec2(0., 64.));
    commands.spawn((door, Sprite::from_color(ORANGE, vec2(8., 120.)), Transform::from_xyz(-110., 0., 5.)));
    commands.spawn((Crate::rectangle(Vec2::splat(90.)), square(SIENNA, 90.), Transform::from_xyz(250., -120., 4.)));
    commands.spawn((Seeable, square(GOLD, 24.), Transform::from_translation(LOOT)));
    Ok(())
}

fn obey(
    (mouse, keys): (Res<ButtonInput<MouseButton>>, Res<ButtonInput<KeyCode>>),
    window: Single<&Window>,
    mut thief: Single<&mut Agent>,
    door: Single<(&mut Door, &mut Sprite)>,
) {
    if let Some(pointer) = window.cursor_position().filter(|_| mouse.just_pressed(MouseButton::Left)) {
        thief.go_to((pointer - window.size() / 2.) * vec2(1., -1.));
    }
    if keys.just_pressed(KeyCode::Space) {
        let (mut door, mut sprite) = door.into_inner();
        door.is_open = !door.is_open;
        sprite.color.set_alpha(if door.is_open { 0.15 } else { 1. });
    }
}

fn walk(time: Res<Time>, thief: Single<(&mut AgentRoute, &mut Transform)>) {
    let (mut route, mut place) = thief.into_inner();
    place.translation = route.advance(place.translation.xy(), SPEED * time.delta_secs()).extend(START.z);
}

fn patrol(
    time: Res<Time>,
    mut guard: Single<&mut Transform, With<Guard>>,
    mut cover: Single<&mut Transform, (With<Crate>, Without<Guard>)>,
) {
    let clock = time.elapsed_secs();
    guard.rotation = Quat::from_rotation_z(2.9 + 0.6 * (0.7 * clock).sin());
    cover.translation.y = -90. + 110. * (0.5 * clock).sin();
    cover.rotation = Quat::from_rotation_z(0.3 * clock);
}

fn judge(
    mut sightings: MessageReader<CameIntoSight>,
    guard: Single<Entity, With<Guard>>,
    thief: Single<(Entity, &mut Agent, &mut Transform)>,
    mut window: Single<&mut Window>,
) {
    let (thief, mut agent, mut place) = thief.into_inner();
    let is_caught = sightings.read().any(|sighting| sighting.viewer == *guard && sighting.seen == thief);
    if is_caught || place.translation.distance(LOOT) < 30. {
        window.title = if is_caught { "Seen! Try again." } else { "You have the gold." }.into();
        println!("{}", window.title);
        place.translation = START;
        agent.stop();
    }
}

fn hide_the_unseen(
    thief: Single<&Sightings, With<Agent>>,
    mut loot: Query<(Entity, &mut Visibility), (With<Seeable>, Without<Agent>)>,
) {
    for (entity, mut visibility) in &mut loot {
        *visibility = if thief.contains(entity) { Visibility::Inherited } else { Visibility::Hidden };
    }
}

fn draw(
    viewers: Query<(&Shown, &Sight, Option<&Explored>), Changed<Sight>>,
    mut meshes: ResMut<Assets<Mesh>>,
) -> Result {
    let mesh_of = |mut corners: Vec<Vec3>| {
        corners.extend([Vec3::ZERO; 3]); // A mesh may not be empty.
        let mesh = Mesh::new(PrimitiveTopology::TriangleList, RenderAssetUsages::default());
        mesh.with_inserted_attribute(Mesh::ATTRIBUTE_POSITION, corners)
    };
    for (shown, sight, explored) in &viewers {
        meshes.insert(&shown.sight, mesh_of(sight.triangles()))?;
        if let (Some(mesh), Some(explored)) = (&shown.explored, explored) {
            meshes.insert(mesh, mesh_of(explored.triangles()))?;
        }
    }
    Ok(())
}
