//! Where each guard and camera looks at a given time, and all that it ever sees.

use crate::floor::Sensor;
use crate::geometry::{Error, Point, Segment, Side};
use crate::level::sentries::{bearing, direction, shorter_turn};
use crate::level::{Draft, Level, Patrol, PatrolWay, Rail, SecurityCamera};
use crate::robot::Arena;

/// In robot radii. A guard feels a robot this near, whichever way it faces.
const TOUCH: f64 = 2.0;

#[derive(Clone, Copy)]
pub(crate) enum Sentry<'a> {
    /// It sees all round, to any distance.
    Rail(&'a Rail),
    Patrol(&'a Patrol),
    Camera(&'a SecurityCamera),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Gaze {
    pub eye: Point,
    /// `None` for one who sees all round.
    pub cone: Option<ViewCone>,
}

/// In degrees.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ViewCone {
    pub facing: f64,
    pub width: f64,
    pub range: f64,
}

impl Draft {
    pub fn sentries(&self) -> impl Iterator<Item = Sentry<'_>> {
        let guards = self.rails.iter().map(Sentry::Rail).chain(self.patrols.iter().map(Sentry::Patrol));
        guards.chain(self.cameras.iter().map(Sentry::Camera))
    }
}

/// From 0 to 1 and back again, slowly at each end.
fn swing(clock: f64, seconds: f64, phase: f64) -> f64 {
    let round_trip = (clock / (2.0 * seconds) + phase).rem_euclid(1.0);
    eased(1.0 - (2.0 * round_trip - 1.0).abs())
}

fn eased(share: f64) -> f64 {
    share * share * (3.0 - 2.0 * share)
}

/// On a rail along a wall, rounding may put a point a hair outside.
fn standing(level: &Level, rail: Segment, share: f64) -> Point {
    // Only the tip of a needle is too thin to be nudged into, and there the rail ends.
    let nearer_end = if share < 0.5 { rail.start } else { rail.end };
    level.nudged_inside(rail.at(share).into_range()).unwrap_or(nearer_end)
}

fn patrol_gaze(level: &Level, patrol: &Patrol, clock: f64) -> Gaze {
    let mut legs = patrol.rails();
    if patrol.way == PatrolWay::ThereAndBack {
        legs.extend(patrol.rails().into_iter().rev().map(|rail| rail.facing(Side::Right)));
    }
    let walk = |leg: &Segment| leg.length() / patrol.speed;
    let round: f64 = legs.iter().map(|leg| walk(leg) + patrol.pause).sum();
    let mut time = (clock + patrol.phase * round).rem_euclid(round);
    let mut index = 0;
    while index + 1 < legs.len() && time >= walk(&legs[index]) + patrol.pause {
        time -= walk(&legs[index]) + patrol.pause;
        index += 1;
    }
    let [leg, next] = [legs[index], legs[(index + 1) % legs.len()]];
    let turn = shorter_turn(bearing(leg.span()), bearing(next.span()));
    let turned = eased(((time - walk(&leg)) / patrol.pause).clamp(0.0, 1.0));
    let facing = bearing(leg.span()) + turned * turn;
    let eye = standing(level, leg, (time / walk(&leg)).min(1.0));
    Gaze { eye, cone: Some(ViewCone { facing, width: patrol.cone, range: patrol.range }) }
}

impl Sentry<'_> {
    pub fn gaze(self, level: &Level, clock: f64) -> Gaze {
        match self {
            Self::Rail(rail) => {
                Gaze { eye: standing(level, rail.segment(), swing(clock, rail.seconds, rail.phase)), cone: None }
            }
            Self::Patrol(patrol) => patrol_gaze(level, patrol, clock),
            Self::Camera(camera) => {
                let facing = camera.facing + camera.sweep * (swing(clock, camera.seconds, camera.phase) - 0.5);
                Gaze { eye: camera.at, cone: Some(ViewCone { facing, width: camera.cone, range: camera.range }) }
            }
        }
    }

    pub fn is_camera(self) -> bool {
        matches!(self, Self::Camera(_))
    }

    /// Whether it notices the robot, or with some `margin` would notice one that was that far off.
    pub fn notices(self, arena: &Arena, gaze: Gaze, robot: Point, margin: f64) -> bool {
        let offset = robot - gaze.eye;
        let is_ahead = gaze.cone.is_none_or(|cone| {
            let touch = if self.is_camera() { 0.0 } else { cone.range.min(TOUCH * arena.radius) };
            offset.length() <= touch + margin || cone.holds(offset, margin)
        });
        let sees = |point: Point| arena.level.sees(gaze.eye, point);
        let beside = |hand: f64| arena.dash(robot, robot + offset.unit().perp() * (hand * margin));
        is_ahead && (sees(robot) || (margin > 0.0 && (sees(beside(1.0)) || sees(beside(-1.0)))))
    }

    /// Regions that together hold all that it ever sees. Each is an outline and then its holes.
    pub fn watched(self, level: &Level) -> Result<Vec<Vec<Vec<Point>>>, Error> {
        match self {
            Self::Rail(rail) => Ok(vec![level.view_along(rail.segment())?]),
            Self::Patrol(patrol) => {
                let view = |rail: Segment| level.floor().weak_visibility_within(rail.start, rail.end, patrol.range);
                patrol.rails().into_iter().map(|rail| Ok(view(rail)?.into_rings())).collect()
            }
            Self::Camera(camera) => {
                let whole_sweep = ViewCone {
                    facing: camera.facing,
                    width: (camera.sweep + camera.cone).min(360.0),
                    range: camera.range,
                };
                Ok(vec![vec![whole_sweep.region(level, camera.at)?]])
            }
        }
    }
}

impl ViewCone {
    pub fn region(self, level: &Level, eye: Point) -> Result<Vec<Point>, Error> {
        let sensor = Sensor::default().with_range(self.range).with_cone(self.facing, self.width);
        Ok(level.floor().sense(eye, sensor)?.outline)
    }

    /// Walls aside, for a point at this offset from the eye.
    fn holds(self, offset: Point, margin: f64) -> bool {
        if offset.length() > self.range + margin {
            return false;
        }
        let is_near_edge = |hand: f64| {
            let edge = direction(self.facing + hand * self.width / 2.0) * self.range;
            Segment::new(Point::default(), edge).distance(offset) <= margin
        };
        direction(self.facing).dot(offset) >= offset.length() * direction(self.width / 2.0).x
            || is_near_edge(1.0)
            || is_near_edge(-1.0)
    }
}
