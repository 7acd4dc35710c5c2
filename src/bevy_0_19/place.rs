//! Where an entity stands on its floor.

use bevy_ecs::prelude::*;
use bevy_ecs::query::QueryData;
use bevy_math::{Vec2, Vec3};
use bevy_transform::prelude::*;

use crate::geometry::Point;

/// Stands in for an entity's `Transform`, where `f32` is too coarse. The entity is then neither turned nor scaled.
#[derive(Component, Clone, Copy, Debug, Default, PartialEq)]
pub struct ExactPlace(pub Point);

#[derive(QueryData)]
pub(super) struct Placement {
    transform: &'static GlobalTransform,
    exact: Option<&'static ExactPlace>,
}

impl PlacementItem<'_, '_> {
    pub fn origin(&self) -> Point {
        self.exact.map_or_else(|| widened(self.transform.translation()), |place| place.0)
    }

    /// From the entity's own coordinates to the floor's.
    pub fn place(&self, local: Point) -> Point {
        let axes = self.transform.affine().matrix3;
        let offset = match self.exact {
            Some(_) => local,
            None => widened(axes.x_axis.into()) * local.x + widened(axes.y_axis.into()) * local.y,
        };
        let placed = self.origin() + offset;
        // Not for NaN, which must stay an error.
        if placed.x.is_finite() && placed.y.is_finite() { placed.into_range() } else { placed }
    }

    /// How far its x axis has turned, in degrees.
    pub fn turn(&self) -> f64 {
        let ahead = widened(self.transform.affine().matrix3.x_axis.into());
        if self.exact.is_some() { 0.0 } else { ahead.y.atan2(ahead.x).to_degrees() }
    }
}

fn widened(vector: Vec3) -> Point {
    Point::new(vector.x.into(), vector.y.into())
}

pub(super) fn narrowed(point: Point) -> Vec2 {
    Vec2::new(point.x as f32, point.y as f32)
}
