//! What a viewer or a rail sees.

use std::collections::BTreeSet;
use std::time::Duration;

use bevy_ecs::prelude::*;
use bevy_math::Vec3;

use super::Trouble;
use super::place::narrowed;
use crate::floor::Position;
use crate::geometry::Point;
use crate::plane::{self, Tessellation};

/// The region that a [`Viewer`](super::Viewer) or a [`Rail`](super::Rail) sees, in the floor's coordinates. It counts
/// as changed only when the region may have.
#[derive(Component, Default)]
pub struct Sight {
    pub(super) outline: Vec<Point>,
    pub(super) holes: Vec<Vec<Point>>,
    pub(super) source: Source,
    pub(super) trouble: Option<Trouble>,
    pub(crate) took: Duration,
}

#[derive(Default)]
pub(super) enum Source {
    #[default]
    Nothing,
    /// The region is a fan from here.
    Eye(Point),
    Rail(Tessellation),
}

impl Sight {
    /// Counterclockwise. It is empty while there is [trouble](Self::trouble), and until a rail's first answer.
    pub fn outline(&self) -> &[Point] {
        &self.outline
    }

    /// Each clockwise. Only a rail's sight can have any.
    pub fn holes(&self) -> &[Vec<Point>] {
        &self.holes
    }

    /// Whether a point lies in the region. Within a rounding of its border that may go either way.
    pub fn contains<S>(&self, point: impl Position<S>) -> bool {
        let point = point.widened();
        point.is_in_range() && self.rings().filter(|ring| plane::encloses(ring, point)).count() % 2 == 1
    }

    /// Three corners for each triangle, at z = 0: the positions of a mesh that is a triangle list.
    pub fn triangles(&self) -> Vec<Vec3> {
        let Tessellation { points, indices } = self.tessellation();
        indices.into_iter().map(|index| narrowed(points[index as usize]).extend(0.0)).collect()
    }

    /// Why it sees nothing, if something is wrong.
    pub fn trouble(&self) -> Option<Trouble> {
        self.trouble
    }

    pub(crate) fn rings(&self) -> impl Iterator<Item = &Vec<Point>> {
        [&self.outline].into_iter().chain(&self.holes)
    }

    pub(crate) fn tessellation(&self) -> Tessellation {
        match &self.source {
            Source::Nothing => Tessellation::default(),
            Source::Eye(eye) => Tessellation::fan(*eye, &self.outline),
            Source::Rail(triangles) => triangles.clone(),
        }
    }

    pub(super) fn clear(&mut self) {
        self.outline.clear();
        self.holes.clear();
        self.source = Source::Nothing;
    }
}

/// The [`Seeable`](super::Seeable) entities that a viewer or a rail now sees. It never holds its own entity.
#[derive(Component, Debug, Default)]
pub struct Sightings(pub(super) BTreeSet<Entity>);

impl Sightings {
    /// Whether it sees this one.
    pub fn contains(&self, entity: Entity) -> bool {
        self.0.contains(&entity)
    }

    /// All that it sees.
    pub fn iter(&self) -> impl Iterator<Item = Entity> {
        self.0.iter().copied()
    }
}
