//! The one material, and the coats that set it up.

use bevy::asset::uuid_handle;
use bevy::prelude::*;
use bevy::render::render_resource::AsBindGroup;
use bevy::shader::ShaderRef;
use bevy::sprite_render::{AlphaMode2d, Material2d, Material2dPlugin};

use crate::game::Step;
use crate::game::camera::Viewport;
use crate::game::ui::Look;
use crate::geometry::Point;
use crate::picture::Ink;

const SOURCE: &str = include_str!("../../../assets/paint.wgsl");
const SHADER: Handle<Shader> = uuid_handle!("6c1f7a52-90d4-4b7e-8a35-2f0c5e9d41b8");

pub(super) fn plugin(app: &mut App) {
    let shader = Shader::from_wgsl(SOURCE, "paint.wgsl");
    let inserted = app.world_mut().resource_mut::<Assets<Shader>>().insert(&SHADER, shader);
    inserted.expect("a UUID handle is always valid");
    app.add_plugins(Material2dPlugin::<Paint>::default()).add_systems(Update, recoat.in_set(Step::Meshes));
}

/// Regions differ in pattern as well as hue.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::game) enum Pattern {
    Plain,
    Stripes,
    Dots,
}

#[derive(Component, Clone, Copy, PartialEq)]
pub(in crate::game) struct Coat {
    pub ink: Ink,
    /// Blended in linear light, where a little goes a long way on a dark floor.
    pub opacity: f32,
    pub pattern: Pattern,
    /// The coat fades with distance from the lamp, unless the reach is zero.
    pub lamp: Point,
    pub reach: f64,
    /// A stroke is as wide as the greater of these two.
    pub width_in_points: f32,
    pub width_in_units: f64,
}

impl Coat {
    pub fn new(ink: Ink, opacity: f32) -> Self {
        let (pattern, lamp) = (Pattern::Plain, Point::default());
        Self { ink, opacity, pattern, lamp, reach: 0.0, width_in_points: 0.0, width_in_units: 0.0 }
    }

    pub fn patterned(self, pattern: Pattern) -> Self {
        Self { pattern, ..self }
    }

    pub fn stroked(self, width_in_points: f32, width_in_units: f64) -> Self {
        Self { width_in_points, width_in_units, ..self }
    }
}

#[derive(Asset, TypePath, AsBindGroup, Clone)]
struct Paint {
    #[uniform(0)]
    colour: LinearRgba,
    #[uniform(0)]
    lamp: Vec4,
    #[uniform(0)]
    style: Vec4,
}

impl Material2d for Paint {
    fn vertex_shader() -> ShaderRef {
        SHADER.into()
    }

    fn fragment_shader() -> ShaderRef {
        SHADER.into()
    }

    fn alpha_mode(&self) -> AlphaMode2d {
        AlphaMode2d::Blend
    }
}

fn recoat(
    mut commands: Commands,
    (viewport, look): (Res<Viewport>, Res<Look>),
    mut background: ResMut<ClearColor>,
    mut paints: ResMut<Assets<Paint>>,
    coats: Query<(Entity, Ref<Coat>, Option<&MeshMaterial2d<Paint>>)>,
) -> Result {
    let colour = |ink: Ink| Color::srgb_u8(ink.rgb(look.theme)[0], ink.rgb(look.theme)[1], ink.rgb(look.theme)[2]);
    background.0 = colour(Ink::Void);
    for (entity, coat, handle) in coats.iter().filter(|(_, coat, _)| coat.is_changed() || look.is_changed()) {
        let (lamp, local) = (viewport.frame.to_local(coat.lamp), |length: f64| (length * viewport.frame.scale) as f32);
        let pattern = f32::from(coat.pattern as u8);
        let paint = Paint {
            colour: colour(coat.ink).with_alpha(coat.opacity).into(),
            lamp: Vec4::new(lamp.x as f32, lamp.y as f32, local(coat.reach), 0.0),
            style: Vec4::new(coat.width_in_points, local(coat.width_in_units), look.pixels_per_point, pattern),
        };
        match handle {
            Some(handle) => paints.insert(handle, paint)?,
            None => _ = commands.entity(entity).try_insert(MeshMaterial2d(paints.add(paint))),
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_shader_has_no_branch_for_a_driver_to_leak_on() {
        let code = super::SOURCE.lines().filter(|line| !line.trim_start().starts_with("//"));
        let mut words = code.flat_map(str::split_whitespace);
        assert_eq!(words.find(|word| ["if", "switch", "for", "while", "loop", "&&", "||"].contains(word)), None);
    }
}
