//! Guards with a cone and a range, and switches. Angles are in degrees.

use std::ops::RangeInclusive;

use serde::Deserialize;

use super::fields::{point, points};
use crate::geometry::{Point, Segment};

/// Nothing takes longer than an hour. Anything quicker would be over in a few frames.
pub(crate) const DURATIONS: RangeInclusive<f64> = 0.1..=3600.0;
pub(crate) const CONES: RangeInclusive<f64> = 1.0..=360.0;
const USUAL_CONE: f64 = 70.0;
/// In robot radii, and in those a second: what the editor starts a new guard with.
#[cfg(feature = "cli")]
pub(crate) const FRESH_RANGE: f64 = 16.0;
#[cfg(feature = "cli")]
const FRESH_SPEED: f64 = 6.0;

/// A guard who walks from stop to stop, and turns at each.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Patrol {
    #[serde(deserialize_with = "points")]
    pub stops: Vec<Point>,
    #[serde(default)]
    pub way: PatrolWay,
    /// In units a second.
    pub speed: f64,
    /// The seconds spent turning at each stop.
    #[serde(default = "usual_pause")]
    pub pause: f64,
    pub range: f64,
    #[serde(default = "usual_cone")]
    pub cone: f64,
    /// The share of a whole round that is already done at the start.
    #[serde(default)]
    pub phase: f64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
pub(crate) enum PatrolWay {
    #[default]
    ThereAndBack,
    /// From the last stop on to the first.
    Round,
    /// He stands at the first stop, and faces the second.
    Still,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct SecurityCamera {
    #[serde(deserialize_with = "point")]
    pub at: Point,
    /// The middle of its sweep, counterclockwise from the x axis.
    pub facing: f64,
    /// How far it turns, from one end to the other.
    #[serde(default)]
    pub sweep: f64,
    /// For one way.
    #[serde(default = "super::Rail::usual_seconds")]
    pub seconds: f64,
    pub range: f64,
    #[serde(default = "usual_cone")]
    pub cone: f64,
    #[serde(default)]
    pub phase: f64,
}

/// The robot works it by touching it. It opens or shuts its doors, or with none turns every camera off.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Switch {
    #[serde(deserialize_with = "point")]
    pub at: Point,
    /// How long that lasts. Without it, doors stay so until it is touched again.
    #[serde(default)]
    pub seconds: Option<f64>,
    /// By their numbers, from 1.
    #[serde(default)]
    pub doors: Vec<usize>,
}

fn usual_pause() -> f64 {
    1.0
}

fn usual_cone() -> f64 {
    USUAL_CONE
}

pub(super) fn check_within(name: &str, value: f64, allowed: RangeInclusive<f64>) -> Result<(), String> {
    if allowed.contains(&value) {
        Ok(())
    } else {
        Err(format!("{name} must be from {} to {}, not {value}", allowed.start(), allowed.end()))
    }
}

pub(super) fn check_length(name: &str, value: f64) -> Result<(), String> {
    if value > 0.0 && Point::new(value, 0.0).is_in_range() {
        Ok(())
    } else {
        Err(format!("{name} must be a number above 0, not {value}"))
    }
}

impl Patrol {
    /// To suit a robot of this radius.
    #[cfg(feature = "cli")]
    pub fn new(stops: Vec<Point>, radius: f64) -> Self {
        let [speed, range] = [FRESH_SPEED * radius, FRESH_RANGE * radius];
        Self { stops, way: PatrolWay::ThereAndBack, speed, pause: usual_pause(), range, cone: USUAL_CONE, phase: 0.0 }
    }

    /// Each once. None is without length.
    pub fn rails(&self) -> Vec<Segment> {
        let closing = self.stops.first().filter(|_| self.way == PatrolWay::Round);
        let ends = self.stops.iter().skip(1).chain(closing);
        self.stops.iter().zip(ends).filter(|(from, to)| from != to).map(|(&from, &to)| Segment::new(from, to)).collect()
    }

    pub(super) fn check(&self) -> Result<(), String> {
        if self.rails().is_empty() {
            return Err("it needs two different stops".into());
        }
        check_length("speed", self.speed)?;
        check_length("range", self.range)?;
        check_within("pause", self.pause, DURATIONS)?;
        check_within("cone", self.cone, CONES)?;
        check_within("phase", self.phase, 0.0..=1.0)
    }
}

impl Switch {
    /// How long it turns the cameras off for, if that is what it does.
    #[cfg(feature = "cli")]
    pub fn power_cut(&self) -> Option<f64> {
        self.seconds.filter(|_| self.doors.is_empty())
    }

    pub(super) fn check(&self) -> Result<(), String> {
        match self.seconds {
            Some(seconds) => check_within("seconds", seconds, DURATIONS),
            None if self.doors.is_empty() => {
                Err("it needs `seconds` to turn the cameras off, or `doors` to work".into())
            }
            None => Ok(()),
        }
    }
}

impl SecurityCamera {
    pub(super) fn check(&self) -> Result<(), String> {
        check_length("range", self.range)?;
        check_within("facing", self.facing, -360.0..=360.0)?;
        check_within("sweep", self.sweep, 0.0..=360.0)?;
        check_within("seconds", self.seconds, DURATIONS)?;
        check_within("cone", self.cone, CONES)?;
        check_within("phase", self.phase, 0.0..=1.0)
    }
}
