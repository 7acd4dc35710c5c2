//! Which places are watched round about one tick, with a margin that a person can keep to.

use super::grid::{BEAM_MARGIN, CLEARANCE, GridNode};
use super::stop::SLACK;
use crate::cancel::Cancel;
use crate::floor::Sensor;
use crate::geometry::{Point, Segment};
use crate::missions::MissionError;
use crate::missions::sentries::{Gaze, Sentry};
use crate::plane;
use crate::robot::Arena;

/// In seconds. One step of the grid takes this long, which is a little under full speed on a diagonal.
pub(super) const TICK: f64 = 0.25;
/// The guards are looked at this many times before a tick, and as many after it.
const SAMPLES: i32 = 4;

#[derive(Clone, Copy)]
pub(super) enum Danger {
    None,
    /// It is safe while the power is cut.
    Camera,
    Guard,
}

pub(super) struct DangerAtTime<'a> {
    arena: &'a Arena,
    /// Those who see all round, at the tick itself, and the edges of their beams all through it.
    all_round: Vec<(Sentry<'a>, Gaze)>,
    beam_edges: Vec<Segment>,
    /// All through the tick. Cameras come last.
    cones: Vec<(Sentry<'a>, Gaze)>,
    /// Those on tracks, all through the tick. A way keeps clear of them, so that they never have to wait.
    crates: Vec<Vec<Point>>,
}

impl<'a> DangerAtTime<'a> {
    /// It spans half a tick and the slack, each way.
    pub fn at(arena: &'a Arena, clock: f64, cancel: &Cancel) -> Result<Self, MissionError> {
        let mut moment =
            Self { arena, all_round: Vec::new(), beam_edges: Vec::new(), cones: Vec::new(), crates: Vec::new() };
        let time_of = |sample: i32| clock + f64::from(sample) / f64::from(SAMPLES) * (TICK / 2.0 + SLACK);
        let plan = arena.level.plan();
        for track in &plan.tracks {
            let ring = &plan.crates[track.number - 1];
            moment.crates.extend((-SAMPLES..=SAMPLES).map(|sample| track.corners_at(ring, time_of(sample))));
        }
        for sentry in arena.level.plan().sentries() {
            for sample in -SAMPLES..=SAMPLES {
                cancel.check()?;
                let gaze = sentry.gaze(&arena.level, time_of(sample));
                if gaze.has_cone() {
                    moment.cones.push((sentry, gaze));
                    continue;
                }
                moment.beam_edges.extend(arena.floor().sense(gaze.eye, Sensor::default())?.windows());
                if sample == 0 {
                    moment.all_round.push((sentry, gaze));
                }
            }
        }
        Ok(moment)
    }

    pub fn danger(&self, node: &GridNode) -> Danger {
        let margin = BEAM_MARGIN * self.arena.radius;
        if self.crates.iter().any(|ring| plane::distance_outside(ring, node.at) < CLEARANCE * self.arena.radius) {
            return Danger::Guard;
        }
        let is_seen = || self.all_round.iter().any(|&(sentry, gaze)| sentry.notices(self.arena, gaze, node.at, 0.0));
        if node.is_exposed && (is_seen() || self.beam_edges.iter().any(|edge| edge.distance(node.at) <= margin)) {
            return Danger::Guard;
        }
        match self.cones.iter().find(|&&(sentry, gaze)| sentry.notices(self.arena, gaze, node.at, margin)) {
            None => Danger::None,
            Some((sentry, _)) if sentry.is_camera() => Danger::Camera,
            Some(_) => Danger::Guard,
        }
    }
}
