//! What can go wrong for an entity.

use bevy_ecs::prelude::*;

use crate::floor::{NoRoute, ObstacleError};
use crate::geometry::Error;

/// Why an entity has no sight or no route, or is not on its floor.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Trouble {
    /// There is no [`FloorPlan`](super::FloorPlan), or there are several and it has no [`OnFloor`](super::OnFloor).
    #[error("it is on no floor: spawn one `FloorPlan`, or name one of several with `OnFloor`")]
    NoFloor,
    /// A viewer or a rail sees nothing, as when it is outside the walls or in a crate.
    #[error(transparent)]
    Sight(Error),
    /// An agent has no route.
    #[error(transparent)]
    Route(NoRoute),
    /// A door, a pane or a crate has been left off the floor.
    #[error(transparent)]
    Obstacle(ObstacleError),
    /// A sight is so large beside the cells of its [`Explored`](super::Explored) that it was not recorded.
    #[error("its sight spans too many cells to be recorded: make the cells larger")]
    CellsTooSmall,
}

/// Sent when an entity's trouble begins or changes, and not again while it lasts.
#[derive(Message, Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Troubled {
    /// Whose it is.
    pub entity: Entity,
    /// What it is.
    pub trouble: Trouble,
}

/// Notes an entity's trouble, or that it has none, and tells of one that is new.
pub(super) fn note(
    known: &mut Option<Trouble>,
    now: Option<Trouble>,
    entity: Entity,
    messages: &mut MessageWriter<Troubled>,
) {
    if let Some(trouble) = now.filter(|_| now != *known) {
        messages.write(Troubled { entity, trouble });
    }
    *known = now;
}
