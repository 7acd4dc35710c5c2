//! Turns figures into meshes, when they change.

use std::sync::Arc;

use bevy::asset::RenderAssetUsages;
use bevy::mesh::{Indices, PrimitiveTopology};
use bevy::prelude::*;

use crate::floor::plane::{self, Frame};
use crate::game::Step;
use crate::game::camera::Viewport;
use crate::geometry::{Point, Segment};
use crate::picture::Tessellation;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, rebuild.in_set(Step::Meshes));
}

/// A shape in the level's units. Rings run counterclockwise.
#[derive(Component, Clone, Default, PartialEq)]
pub(in crate::game) enum Figure {
    #[default]
    Nothing,
    /// A view, drawn from its eye, since rounding can leave its ring not quite simple.
    Fan {
        eye: Point,
        ring: Vec<Point>,
    },
    /// The fringe is smoothed along `ring`, which may be empty.
    Area {
        triangles: Arc<Tessellation>,
        ring: Vec<Point>,
    },
    Strokes(Vec<Segment>),
}

impl Figure {
    pub fn area(ring: Vec<Point>) -> Self {
        Self::Area { triangles: Arc::new(Tessellation::of(&ring)), ring }
    }
}

fn rebuild(
    mut commands: Commands,
    viewport: Res<Viewport>,
    mut meshes: ResMut<Assets<Mesh>>,
    figures: Query<(Entity, &Figure, Option<&Mesh2d>), Changed<Figure>>,
) -> Result {
    for (entity, figure, handle) in &figures {
        match (Builder::of(figure, viewport.frame).into_mesh(), handle) {
            (Some(mesh), Some(handle)) => meshes.insert(handle, mesh)?,
            (Some(mesh), None) => _ = commands.entity(entity).try_insert(Mesh2d(meshes.add(mesh))),
            // Bevy logs an error for an empty mesh, even a hidden one.
            (None, _) => _ = commands.entity(entity).try_remove::<Mesh2d>(),
        }
    }
    Ok(())
}

/// See `paint.wgsl` for what the attributes mean.
struct Builder {
    frame: Frame,
    positions: Vec<[f32; 3]>,
    pushes: Vec<[f32; 2]>,
    segments: Vec<[f32; 4]>,
    indices: Vec<u32>,
}

impl Builder {
    fn of(figure: &Figure, frame: Frame) -> Self {
        let mut mesh = Self { frame, positions: vec![], pushes: vec![], segments: vec![], indices: vec![] };
        match figure {
            Figure::Nothing => {}
            Figure::Fan { eye, ring } => {
                ring.iter().chain([eye]).for_each(|&corner| mesh.vertex(corner, Point::default(), 1.0));
                let count = ring.len() as u32;
                mesh.indices.extend((0..count).flat_map(|corner| [count, corner, (corner + 1) % count]));
                mesh.fringe(ring);
            }
            Figure::Area { triangles, ring } => {
                triangles.points.iter().for_each(|&corner| mesh.vertex(corner, Point::default(), 1.0));
                mesh.indices.extend(&triangles.indices);
                mesh.fringe(ring);
            }
            Figure::Strokes(walls) => walls.iter().for_each(|&wall| mesh.stroke(wall)),
        }
        mesh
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

    fn fringe(&mut self, ring: &[Point]) {
        for wall in plane::walls(ring) {
            let outward = wall.span().perp().unit() * -1.0;
            self.vertex(wall.end, Point::default(), 1.0);
            self.vertex(wall.start, Point::default(), 1.0);
            self.vertex(wall.start, outward, 0.0);
            self.vertex(wall.end, outward, 0.0);
            self.join_last_four();
        }
    }

    fn stroke(&mut self, wall: Segment) {
        let (along, left) = (wall.span().unit(), wall.span().unit().perp());
        self.vertex(wall.start, left - along, 1.0);
        self.vertex(wall.start, (left + along) * -1.0, 1.0);
        self.vertex(wall.end, along - left, 1.0);
        self.vertex(wall.end, along + left, 1.0);
        self.join_last_four();
        let [start, end] = [wall.start, wall.end].map(|end| self.frame.to_local(end));
        self.segments.extend([[start.x, start.y, end.x, end.y].map(|value| value as f32); 4]);
    }

    fn into_mesh(self) -> Option<Mesh> {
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
