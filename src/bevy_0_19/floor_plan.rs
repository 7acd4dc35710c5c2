//! The floor as a component, and which floor an entity is on.

use std::collections::BTreeMap;
use std::ops::Deref;

use bevy_ecs::prelude::*;
use bevy_ecs::system::SystemParam;

use super::Trouble;
use crate::floor::{Floor, ObstacleId};

/// A floor in the world's XY plane. Every query of [`Floor`] can be asked of it, with its obstacles where they stand.
///
/// To change the walls, put a new one in its place. The obstacles of entities are then put on that.
#[derive(Component)]
pub struct FloorPlan {
    pub(super) floor: Floor,
    pub(super) ids: BTreeMap<Entity, ObstacleId>,
}

impl FloorPlan {
    /// Obstacles that the floor already has stay on it.
    pub fn new(floor: Floor) -> Self {
        Self { floor, ids: BTreeMap::new() }
    }

    /// The entity whose obstacle a ray has hit, or a view names.
    pub fn entity_of(&self, obstacle: ObstacleId) -> Option<Entity> {
        self.ids.iter().find(|&(_, &id)| id == obstacle).map(|(&entity, _)| entity)
    }
}

impl Deref for FloorPlan {
    type Target = Floor;

    fn deref(&self) -> &Floor {
        &self.floor
    }
}

/// Names the entity with the [`FloorPlan`] that this one is on. It is needed only where there are several.
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq)]
pub struct OnFloor(pub Entity);

#[derive(SystemParam)]
pub(super) struct Floors<'w, 's>(Query<'w, 's, (Entity, &'static FloorPlan)>);

impl Floors<'_, '_> {
    pub fn of(&self, named: Option<&OnFloor>) -> Result<(Entity, &Floor), Trouble> {
        let found = match named {
            Some(&OnFloor(entity)) => self.0.get(entity).ok(),
            None => self.0.single().ok(),
        };
        found.map(|(entity, plan)| (entity, &plan.floor)).ok_or(Trouble::NoFloor)
    }
}
