//! A point that sees.

use bevy_ecs::prelude::*;
use bevy_transform::prelude::*;
use web_time::Instant;

use super::floor_plan::Floors;
use super::place::Placement;
use super::sight::Source;
use super::{OnFloor, Sight, Sightings, Trouble, Troubled, trouble};
use crate::floor::{Floor, Method, Sensor, Stamp, Traffic};
use crate::geometry::{Error, Point};

/// An eye where its entity is. Its [`Sight`] is worked out in the very frame in which it or the floor changes.
///
/// The default sees all round, to any distance.
#[derive(Component, Clone, Copy, Debug, Default, PartialEq)]
#[require(Transform, Sight, Sightings, LastLook)]
#[non_exhaustive]
pub struct Viewer {
    /// Its range, in the floor's units, and its cone. A facing of 0 is the entity's own x axis.
    pub sensor: Sensor,
    scan: Option<Method>,
}

impl Viewer {
    /// It sees no further than this.
    #[must_use]
    pub fn with_range(self, range: f32) -> Self {
        Self { sensor: self.sensor.with_range(range.into()), ..self }
    }

    /// It sees so many degrees in all, about its entity's x axis.
    #[must_use]
    pub fn with_cone(self, width: f32) -> Self {
        Self { sensor: self.sensor.with_cone(0.0, width.into()), ..self }
    }

    /// It looks again in every frame, in a buffer that it keeps. It does so by this method wherever that can run, which
    /// for the paper's scans is on a simple polygon, with no range and no cone.
    #[cfg(any(feature = "game", test))]
    #[must_use]
    pub(crate) fn every_frame_by(self, method: Method) -> Self {
        Self { scan: Some(method), ..self }
    }
}

/// All that a sight depends on.
#[derive(Component, Default)]
pub(super) struct LastLook(Option<Result<(Stamp, Point, Sensor), Trouble>>);

/// A viewer that is taken off its entity sees nothing more.
pub(super) fn forget(
    mut removed: RemovedComponents<Viewer>,
    mut left: Query<(&mut Sight, &mut LastLook), Without<Viewer>>,
) {
    for entity in removed.read() {
        if let Ok((mut sight, mut last)) = left.get_mut(entity) {
            *sight = Sight::default();
            *last = LastLook::default();
        }
    }
}

pub(super) fn look(
    floors: Floors,
    mut viewers: Query<(Entity, &Viewer, Placement, Option<&OnFloor>, &mut Sight, &mut LastLook)>,
    mut messages: MessageWriter<Troubled>,
) {
    for (entity, viewer, placement, named, mut sight, mut last) in &mut viewers {
        let floor = floors.of(named).map(|(_, floor)| floor);
        let eye = placement.origin();
        let sensor = viewer.sensor.turned(placement.turn());
        let now = Some(floor.map(|floor| (floor.stamp(Traffic::Light), eye, sensor)));
        if last.0 != now {
            last.0 = now;
            sight.set_changed();
        } else if viewer.scan.is_none() {
            continue;
        }
        let sight = sight.bypass_change_detection();
        let started = Instant::now();
        let looked =
            floor.and_then(|floor| see(floor, eye, sensor, viewer.scan, &mut sight.outline).map_err(Trouble::Sight));
        sight.took = started.elapsed();
        match looked {
            Ok(()) => sight.source = Source::Eye(eye),
            Err(_) => sight.clear(),
        }
        trouble::note(&mut sight.trouble, looked.err(), entity, &mut messages);
    }
}

fn see(floor: &Floor, eye: Point, sensor: Sensor, scan: Option<Method>, corners: &mut Vec<Point>) -> Result<(), Error> {
    if sensor != Sensor::default() {
        *corners = floor.sense(eye, sensor)?.outline;
        return Ok(());
    }
    match floor.visibility_by(scan.unwrap_or(Method::Prepared), eye, corners) {
        Err(Error::NeedsOneRing | Error::NeedsBareFloor) => floor.visibility_by(Method::Prepared, eye, corners),
        done => done,
    }
}
