//! The one material, set up from each drawing's mark and style.

use bevy::asset::uuid_handle;
use bevy::prelude::*;
use bevy::render::render_resource::AsBindGroup;
use bevy::shader::ShaderRef;
use bevy::sprite_render::{AlphaMode2d, Material2d, Material2dPlugin};

use super::drawing::{Blending, Shine};
use super::{Drawing, Edge, Look, Viewport};
use crate::game::app::Step;
use crate::picture::{Ink, Mark, Pattern, Theme};
use crate::plane::Frame;

const SOURCE: &str = include_str!("../../../assets/paint.wgsl");
/// In points, for an area that has an outline.
const OUTLINE_WIDTH: f32 = 1.4;
const SHADER: Handle<Shader> = uuid_handle!("6c1f7a52-90d4-4b7e-8a35-2f0c5e9d41b8");

pub(super) fn plugin(app: &mut App) {
    let shader = Shader::from_wgsl(SOURCE, "paint.wgsl");
    let inserted = app.world_mut().resource_mut::<Assets<Shader>>().insert(&SHADER, shader);
    inserted.expect("a UUID handle is always valid");
    app.add_plugins(Material2dPlugin::<Paint>::default());
    app.add_systems(Update, repaint.in_set(Step::Meshes));
}

/// See `paint.wgsl` for what the fields hold.
#[derive(Asset, TypePath, AsBindGroup, Clone)]
struct Paint {
    #[uniform(0)]
    colour: LinearRgba,
    #[uniform(0)]
    near: LinearRgba,
    #[uniform(0)]
    source: Vec4,
    #[uniform(0)]
    style: Vec4,
    #[uniform(0)]
    pattern: Vec4,
}

impl Paint {
    fn of(drawing: &Drawing, frame: Frame, look: Look) -> Option<Self> {
        let (ink, opacity, width) = match *drawing.mark.as_ref()? {
            Mark::Area { ink, opacity, .. } => {
                (ink, opacity, if drawing.style.edge == Edge::Outlined { OUTLINE_WIDTH } else { 0.0 })
            }
            Mark::Segments { ink, opacity, width, .. } => (ink, opacity, width),
            _ => return None,
        };
        let colour = bevy_colour(ink, look.theme);
        let in_light = match drawing.style.blending {
            Blending::Light => colour.to_linear(),
            Blending::Bytes => LinearRgba::from(colour.to_srgba() * opacity) / opacity.max(f32::MIN_POSITIVE),
        };
        let pattern = drawing.style.pattern;
        let [is_striped, is_dotted] = [Pattern::Stripes, Pattern::Dots].map(|other| f32::from(pattern == other));
        let mut paint = Self {
            colour: in_light.with_alpha(opacity),
            near: in_light.with_alpha(1.0),
            source: Vec4::ZERO,
            style: Vec4::new(width, 0.0, look.pixels_per_point, 0.0),
            pattern: Vec4::new(is_striped, is_dotted, (is_striped + is_dotted) * Pattern::CASING, pattern.pitch()),
        };
        if let Some(Shine { gradient, source, reach }) = drawing.style.shine {
            let [start, end] = [source.start, source.end].map(|end| frame.to_local(end));
            paint.near = bevy_colour(gradient.near, look.theme).to_linear().with_alpha(gradient.least);
            paint.source = Vec4::from_array([start.x, start.y, end.x, end.y].map(|value| value as f32));
            paint.style.y = (reach * frame.scale).powi(-2) as f32;
        }
        Some(paint)
    }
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

fn bevy_colour(ink: Ink, theme: Theme) -> Color {
    let [red, green, blue] = ink.rgb(theme);
    Color::srgb_u8(red, green, blue)
}

fn repaint(
    mut commands: Commands,
    viewport: Res<Viewport>,
    look: Res<Look>,
    mut background: ResMut<ClearColor>,
    mut paints: ResMut<Assets<Paint>>,
    drawings: Query<(Entity, Ref<Drawing>, Option<&MeshMaterial2d<Paint>>)>,
) -> Result {
    background.0 = bevy_colour(Ink::Void, look.theme);
    for (entity, drawing, handle) in &drawings {
        if !drawing.is_changed() && !look.is_changed() {
            continue;
        }
        let Some(paint) = Paint::of(&drawing, viewport.frame, *look) else { continue };
        if let Some(handle) = handle {
            paints.insert(handle, paint)?;
        } else {
            commands.entity(entity).try_insert(MeshMaterial2d(paints.add(paint)));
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
