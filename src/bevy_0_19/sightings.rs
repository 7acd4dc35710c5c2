//! Who sees whom.

use std::collections::BTreeSet;

use bevy_ecs::prelude::*;
use bevy_transform::prelude::*;

use super::floor_plan::Floors;
use super::place::Placement;
use super::{OnFloor, Sight, Sightings, Viewer};
use crate::geometry::Point;

/// Marks an entity that viewers and rails look out for. It is seen when its origin is.
#[derive(Component, Clone, Copy, Debug, Default)]
#[require(Transform)]
pub struct Seeable;

/// Sent when an entity joins a viewer's or a rail's [`Sightings`].
#[derive(Message, Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CameIntoSight {
    /// The one that sees.
    pub viewer: Entity,
    /// The one that is seen.
    pub seen: Entity,
}

/// Sent when an entity leaves a viewer's or a rail's [`Sightings`], also by being despawned.
#[derive(Message, Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WentOutOfSight {
    /// The one that saw.
    pub viewer: Entity,
    /// The one that was seen.
    pub seen: Entity,
}

pub(super) fn compare(
    floors: Floors,
    seeables: Query<(Entity, Placement, Option<&OnFloor>), With<Seeable>>,
    mut watchers: Query<(Entity, Option<&Viewer>, &Sight, Placement, Option<&OnFloor>, &mut Sightings)>,
    mut came: MessageWriter<CameIntoSight>,
    mut went: MessageWriter<WentOutOfSight>,
) {
    let mut targets: Vec<(Entity, Entity, Point)> = Vec::new();
    for (entity, placement, named) in &seeables {
        if let Ok((floor, _)) = floors.of(named) {
            targets.push((entity, floor, placement.origin()));
        }
    }
    for (viewer, lens, sight, placement, named, mut sightings) in &mut watchers {
        let mut now = BTreeSet::new();
        if let Ok((own_floor, floor)) = floors.of(named) {
            let eye = placement.origin();
            let sensor = lens.map(|lens| lens.sensor.turned(placement.turn()));
            // A line of sight is exact, where the region has been rounded.
            let sees = |at: Point| match sensor {
                Some(sensor) => sight.trouble.is_none() && sensor.covers(at - eye) && floor.sees(eye, at) == Ok(true),
                None => sight.contains(at),
            };
            for &(target, on_floor, at) in &targets {
                if target != viewer && on_floor == own_floor && sees(at) {
                    now.insert(target);
                }
            }
        }
        if now != sightings.0 {
            came.write_batch(now.difference(&sightings.0).map(|&seen| CameIntoSight { viewer, seen }));
            went.write_batch(sightings.0.difference(&now).map(|&seen| WentOutOfSight { viewer, seen }));
            sightings.0 = now;
        }
    }
}
