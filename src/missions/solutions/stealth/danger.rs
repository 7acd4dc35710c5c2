//! Which places are watched round about one tick, with a margin that a person can keep to.

use super::grid::{BEAM_MARGIN, GridNode};
use super::stop::SLACK;
use crate::cancel::Cancel;
use crate::floor::Sensor;
use crate::geometry::Segment;
use crate::missions::MissionError;
use crate::missions::sentries::{Gaze, Sentry};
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
}

impl<'a> DangerAtTime<'a> {
    /// It spans half a tick and the slack, each way.
    pub fn at(arena: &'a Arena, clock: f64, cancel: &Cancel) -> Result<Self, MissionError> {
        let mut moment = Self { arena, all_round: Vec::new(), beam_edges: Vec::new(), cones: Vec::new() };
        for sentry in arena.level.plan().sentries() {
            for sample in -SAMPLES..=SAMPLES {
                cancel.check()?;
                let time = clock + f64::from(sample) / f64::from(SAMPLES) * (TICK / 2.0 + SLACK);
                let gaze = sentry.gaze(&arena.level, time);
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
