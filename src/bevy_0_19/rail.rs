//! A segment that sees.

use bevy_ecs::prelude::*;
use bevy_transform::prelude::*;

use super::errand::{Errand, Runners};
use super::floor_plan::Floors;
use super::place::Placement;
use super::queries::{RailAnswer, RailQuery};
use super::sight::Source;
use super::{OnFloor, Sight, Sightings, Trouble, Troubled, Viewer, trouble};
use crate::floor::{Position, Stamp, Traffic};
use crate::geometry::{Error, Segment};

/// A segment that sees all that any of its points does, as a guard who walks along it would.
///
/// Its [`Sight`] is worked out in Bevy's `AsyncComputeTaskPool`, and so trails a change by a frame or more. A rail that
/// leaves the floor, or that a shut door or a crate lies across, sees nothing. On a [`Viewer`]'s entity it is ignored.
#[derive(Component, Clone, Copy, Debug, PartialEq)]
#[require(Transform, Sight, Sightings, Watch)]
pub struct Rail {
    pub(crate) segment: Segment,
    pub(crate) range: Option<f64>,
}

impl Rail {
    /// In its entity's own coordinates.
    pub fn new<P: Position<S>, S>(from: P, to: P) -> Self {
        Self { segment: Segment::new(from.widened(), to.widened()), range: None }
    }

    /// Its sight is cut to what lies this near to it.
    #[must_use]
    pub fn with_range(self, range: f32) -> Self {
        Self { range: Some(range.into()), ..self }
    }
}

#[derive(Component, Default)]
pub(super) struct Watch(Errand<(Stamp, Segment, Option<f64>), Result<RailAnswer, Error>>);

/// A rail that is taken off its entity sees nothing more.
pub(super) fn forget(
    mut removed: RemovedComponents<Rail>,
    mut left: Query<(&mut Sight, &mut Watch), (Without<Rail>, Without<Viewer>)>,
) {
    for entity in removed.read() {
        if let Ok((mut sight, mut watch)) = left.get_mut(entity) {
            *sight = Sight::default();
            *watch = Watch::default();
        }
    }
}

pub(super) fn watch(
    floors: Floors,
    runners: Res<Runners>,
    mut rails: Query<(Entity, &Rail, Placement, Option<&OnFloor>, &mut Sight, &mut Watch), Without<Viewer>>,
    mut messages: MessageWriter<Troubled>,
) {
    for (entity, &Rail { segment, range }, placement, named, mut sight, mut watch) in &mut rails {
        let rail = Segment::new(placement.place(segment.start), placement.place(segment.end));
        let answer = match floors.of(named) {
            Ok((_, floor)) => {
                let start = || (runners.rail)(RailQuery { floor: floor.clone(), rail, range });
                let Some(answer) = watch.0.follow((floor.stamp(Traffic::Light), rail, range), start) else { continue };
                answer.map_err(Trouble::Sight)
            }
            Err(trouble) if sight.trouble == Some(trouble) => continue,
            Err(trouble) => {
                *watch = Watch::default();
                Err(trouble)
            }
        };
        trouble::note(&mut sight.trouble, answer.as_ref().err().copied(), entity, &mut messages);
        sight.clear();
        if let Ok(RailAnswer { mut rings, triangles, took }) = answer {
            sight.outline = rings.remove(0);
            sight.holes = rings;
            sight.source = Source::Rail(triangles);
            sight.took = took;
        }
    }
}
