//! Doors, glass and crates that follow their entities.

use std::collections::{BTreeMap, BTreeSet};

use bevy_ecs::prelude::*;
use bevy_math::Vec2;
use bevy_transform::prelude::*;

use super::place::{Placement, PlacementItem};
use super::{FloorPlan, OnFloor, Trouble, Troubled};
use crate::floor::{ObstacleError, ObstacleKind, Position};
use crate::geometry::Point;

/// A segment that stops light and travel while it is shut. Turn its `Transform` to swing it, or move that to slide it.
///
/// Let it reach into the walls at both ends, since a turned `f32` seldom lies exactly on one.
#[derive(Component, Clone, Copy, Debug, PartialEq)]
#[require(Transform)]
#[non_exhaustive]
pub struct Door {
    /// In its entity's own coordinates.
    pub ends: [Vec2; 2],
    /// It then stops nothing.
    pub is_open: bool,
}

/// A segment that stops travel, and not light.
#[derive(Component, Clone, Copy, Debug, PartialEq)]
#[require(Transform)]
#[non_exhaustive]
pub struct Glass {
    /// In its entity's own coordinates.
    pub ends: [Vec2; 2],
}

/// A simple polygon that stops light and travel, and follows its `Transform`.
#[derive(Component, Clone, Debug, PartialEq)]
#[require(Transform)]
#[non_exhaustive]
pub struct Crate {
    /// In its entity's own coordinates, and either winding.
    pub corners: Vec<Vec2>,
}

impl Door {
    /// One that starts shut.
    pub fn shut(from: Vec2, to: Vec2) -> Self {
        Self { ends: [from, to], is_open: false }
    }
}

impl Glass {
    /// A pane between two points.
    pub fn new(from: Vec2, to: Vec2) -> Self {
        Self { ends: [from, to] }
    }
}

impl Crate {
    /// One of any shape.
    pub fn new(corners: impl Into<Vec<Vec2>>) -> Self {
        Self { corners: corners.into() }
    }

    /// One that is centred on its entity.
    pub fn rectangle(size: Vec2) -> Self {
        Self::new([[-0.5, -0.5], [0.5, -0.5], [0.5, 0.5], [-0.5, 0.5]].map(|share| size * Vec2::from(share)))
    }
}

type Shapes = AnyOf<(&'static Door, &'static Glass, &'static Crate)>;

/// An entity is one obstacle. With several of the components, it is the first of door, glass and crate.
fn shape_of<'a>(shapes: (Option<&'a Door>, Option<&'a Glass>, Option<&'a Crate>)) -> (ObstacleKind, &'a [Vec2]) {
    match shapes {
        (Some(door), ..) => (if door.is_open { ObstacleKind::OpenDoor } else { ObstacleKind::ShutDoor }, &door.ends),
        (_, Some(pane), _) => (ObstacleKind::Glass, &pane.ends),
        (.., solid) => (ObstacleKind::Crate, solid.map_or(&[], |solid| &solid.corners)),
    }
}

/// What an entity's obstacle was when it was last put on a floor.
#[derive(PartialEq)]
pub(super) struct Placed {
    kind: ObstacleKind,
    corners: Vec<Point>,
}

#[derive(Default)]
pub(super) struct Known {
    placed: BTreeMap<Entity, Placed>,
    troubles: BTreeMap<Entity, Trouble>,
}

pub(super) fn put_on_floors(
    mut floors: Query<(Entity, &mut FloorPlan)>,
    obstacles: Query<(Entity, Shapes, Placement, Option<&OnFloor>)>,
    mut known: Local<Known>,
    mut messages: MessageWriter<Troubled>,
) {
    let only_floor = floors.single().ok().map(|(entity, _)| entity);
    let mut standing = BTreeSet::new();
    let mut troubles = BTreeMap::new();
    for (entity, shapes, placement, named) in &obstacles {
        let Some(Ok((floor, mut plan))) = named.map(|named| named.0).or(only_floor).map(|floor| floors.get_mut(floor))
        else {
            troubles.insert(entity, Trouble::NoFloor);
            continue;
        };
        let now = Placed::of(shape_of(shapes), &placement);
        let is_as_it_was = known.placed.get(&entity) == Some(&now) && plan.ids.contains_key(&entity);
        if !is_as_it_was && let Err(error) = plan.put(entity, &now) {
            troubles.insert(entity, Trouble::Obstacle(error));
            continue;
        }
        known.placed.insert(entity, now);
        standing.insert((floor, entity));
    }
    for (floor, mut plan) in &mut floors {
        let gone: Vec<Entity> =
            plan.ids.keys().copied().filter(|&entity| !standing.contains(&(floor, entity))).collect();
        for entity in gone {
            plan.take_off(entity);
        }
    }
    known.placed.retain(|&entity, _| obstacles.contains(entity));
    for (&entity, &trouble) in &troubles {
        if known.troubles.get(&entity) != Some(&trouble) {
            messages.write(Troubled { entity, trouble });
        }
    }
    known.troubles = troubles;
}

impl Placed {
    fn of((kind, local): (ObstacleKind, &[Vec2]), placement: &PlacementItem) -> Self {
        Self { kind, corners: local.iter().map(|&corner| placement.place(corner.widened())).collect() }
    }
}

impl FloorPlan {
    fn put(&mut self, entity: Entity, Placed { kind, corners }: &Placed) -> Result<(), ObstacleError> {
        match self.ids.get(&entity) {
            Some(&id) => self.floor.reshape_obstacle(id, *kind, corners)?,
            None => {
                self.ids.insert(entity, self.floor.add_obstacle(*kind, corners)?);
            }
        }
        Ok(())
    }

    fn take_off(&mut self, entity: Entity) {
        if let Some(id) = self.ids.remove(&entity) {
            self.floor.remove_obstacle(id).expect("only the plugin can change a plan's floor");
        }
    }
}
