//! Turns the areas and segments on the floor's layers into meshes, when they change.

use bevy::asset::RenderAssetUsages;
use bevy::mesh::{Indices, PrimitiveTopology};
use bevy::prelude::*;

use super::{Drawing, Edge, Layer, Viewport};
use crate::game::app::Step;
use crate::geometry::{Point, Segment};
use crate::picture::{Fill, Mark};
use crate::plane::{self, Frame};

/// In place of a vertex's opacity, this tells the shader that it belongs to a stroke.
const STROKE: f32 = 2.0;
/// The share of the light on a wall's face that reaches its back.
const OPACITY_AT_THE_BACK: f32 = 0.06;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, rebuild.in_set(Step::Meshes));
}

fn rebuild(
    mut commands: Commands,
    viewport: Res<Viewport>,
    mut meshes: ResMut<Assets<Mesh>>,
    drawings: Query<(Entity, &Layer, &Drawing, Option<&Mesh2d>), Changed<Drawing>>,
) -> Result {
    for (entity, layer, drawing, handle) in &drawings {
        if !layer.is_meshed() {
            continue;
        }
        let Some(mesh) = mesh_of(drawing, viewport.frame) else {
            // Bevy logs an error for an empty mesh, even a hidden one.
            commands.entity(entity).try_remove::<Mesh2d>();
            continue;
        };
        if let Some(handle) = handle {
            meshes.insert(handle, mesh)?;
        } else {
            commands.entity(entity).try_insert(Mesh2d(meshes.add(mesh)));
        }
    }
    Ok(())
}

fn mesh_of(drawing: &Drawing, frame: Frame) -> Option<Mesh> {
    let mut builder = MeshBuilder { frame, positions: vec![], pushes: vec![], segments: vec![], indices: vec![] };
    match drawing.mark.as_ref()? {
        Mark::Area { region, .. } => match drawing.style.edge {
            Edge::Hard => builder.fill(region),
            Edge::Smooth => {
                builder.fill(region);
                builder.fringe(region);
            }
            Edge::Outlined => {
                builder.fill(region);
                builder.outline(region);
            }
            Edge::Receding => builder.recede(region),
        },
        Mark::Segments { segments, .. } => {
            for &segment in segments {
                builder.stroke(segment);
            }
        }
        _ => return None,
    }
    builder.finish()
}

/// See `paint.wgsl` for what the attributes mean.
struct MeshBuilder {
    frame: Frame,
    positions: Vec<[f32; 3]>,
    pushes: Vec<[f32; 2]>,
    segments: Vec<[f32; 4]>,
    indices: Vec<u32>,
}

impl MeshBuilder {
    /// Comes first, since the triangles count their corners from zero.
    fn fill(&mut self, region: &Fill) {
        let triangles = region.triangles();
        for &corner in &triangles.points {
            self.vertex(corner, Point::default(), 1.0);
        }
        self.indices.extend(&triangles.indices);
    }

    /// A strip outside each ring, one pixel wide, that fades to nothing.
    fn fringe(&mut self, region: &Fill) {
        for side in region.rings().iter().flat_map(|ring| plane::walls(ring)) {
            let outward = side.span().perp().unit() * -1.0;
            self.vertex(side.end, Point::default(), 1.0);
            self.vertex(side.start, Point::default(), 1.0);
            self.vertex(side.start, outward, 0.0);
            self.vertex(side.end, outward, 0.0);
            self.join_last_four();
        }
    }

    fn outline(&mut self, region: &Fill) {
        // Every vertex needs a segment, once any has one.
        self.segments.resize(self.positions.len(), [0.0; 4]);
        for side in region.rings().iter().flat_map(|ring| plane::walls(ring)) {
            self.stroke(side);
        }
    }

    fn recede(&mut self, band: &Fill) {
        for piece in band.rings() {
            for (&corner, opacity) in piece.iter().zip([1.0, 1.0, OPACITY_AT_THE_BACK, OPACITY_AT_THE_BACK]) {
                self.vertex(corner, Point::default(), opacity);
            }
            self.join_last_four();
        }
    }

    fn stroke(&mut self, segment: Segment) {
        let along = segment.span().unit();
        let left = along.perp();
        self.vertex(segment.start, left - along, STROKE);
        self.vertex(segment.start, (left + along) * -1.0, STROKE);
        self.vertex(segment.end, along - left, STROKE);
        self.vertex(segment.end, along + left, STROKE);
        self.join_last_four();
        let start = self.frame.to_local(segment.start);
        let end = self.frame.to_local(segment.end);
        let ends = [start.x, start.y, end.x, end.y].map(|value| value as f32);
        self.segments.extend([ends; 4]);
    }

    fn vertex(&mut self, at: Point, push: Point, opacity: f32) {
        let local = self.frame.to_local(at);
        self.positions.push([local.x as f32, local.y as f32, opacity]);
        self.pushes.push([push.x as f32, push.y as f32]);
    }

    fn join_last_four(&mut self) {
        let first = self.positions.len() as u32 - 4;
        self.indices.extend([0, 1, 2, 0, 2, 3].map(|offset| first + offset));
    }

    fn finish(self) -> Option<Mesh> {
        if self.indices.is_empty() {
            return None;
        }
        let mut mesh = Mesh::new(PrimitiveTopology::TriangleList, RenderAssetUsages::RENDER_WORLD)
            .with_inserted_attribute(Mesh::ATTRIBUTE_POSITION, self.positions)
            .with_inserted_attribute(Mesh::ATTRIBUTE_UV_0, self.pushes)
            .with_inserted_indices(Indices::U32(self.indices));
        if !self.segments.is_empty() {
            mesh.insert_attribute(Mesh::ATTRIBUTE_COLOR, self.segments);
        }
        Some(mesh)
    }
}
