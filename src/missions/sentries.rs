//! Where each guard and camera looks at a given time, and all that it ever sees.

use crate::floor::Sensor;
#[cfg(feature = "game")]
use crate::floor::{Floor, Region};
#[cfg(feature = "game")]
use crate::geometry::Error;
use crate::geometry::{Point, Segment, Side};
use crate::level::{Level, Patrol, PatrolWay, Plan, Rail, SecurityCamera};
use crate::plane::angles::{bearing, direction, eased, shorter_turn, swing};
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
    pub sensor: Sensor,
}

impl Plan {
    pub fn sentries(&self) -> impl Iterator<Item = Sentry<'_>> {
        let guards = self.rails.iter().map(Sentry::Rail).chain(self.patrols.iter().map(Sentry::Patrol));
        guards.chain(self.cameras.iter().map(Sentry::Camera))
    }
}

/// On a rail along a wall, rounding may put a point a hair outside.
fn standing(level: Option<&Level>, rail: Segment, share: f64) -> Point {
    let Some(level) = level else { return rail.at(share) };
    let nearer_end = if share < 0.5 { rail.start } else { rail.end };
    level.floor().nearest_within_walls(rail.at(share).into_range()).unwrap_or(nearer_end)
}

fn patrol_gaze(level: Option<&Level>, patrol: &Patrol, clock: f64) -> Gaze {
    let mut legs = patrol.rails();
    if patrol.way == PatrolWay::Still {
        return Gaze::of_cone(legs[0].start, bearing(legs[0].span()), patrol.cone, patrol.range);
    }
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
    Gaze::of_cone(eye, facing, patrol.cone, patrol.range)
}

impl Sentry<'_> {
    pub fn gaze(self, level: &Level, clock: f64) -> Gaze {
        self.gaze_within(Some(level), clock)
    }

    /// `None` for a patrol that has yet to get two stops.
    #[cfg(feature = "game")]
    pub fn gaze_in_a_draft(self, level: Option<&Level>, clock: f64) -> Option<Gaze> {
        let is_whole = !matches!(self, Self::Patrol(patrol) if patrol.rails().is_empty());
        is_whole
            .then(|| self.gaze_within(level, clock))
            .filter(|gaze| gaze.eye.is_in_range() && gaze.facing().is_finite())
    }

    fn gaze_within(self, level: Option<&Level>, clock: f64) -> Gaze {
        match self {
            Self::Rail(rail) => Gaze {
                eye: standing(level, rail.segment(), swing(clock, rail.seconds, rail.phase)),
                sensor: Sensor::default(),
            },
            Self::Patrol(patrol) => patrol_gaze(level, patrol, clock),
            Self::Camera(camera) => {
                let facing = camera.facing + camera.sweep * (swing(clock, camera.seconds, camera.phase) - 0.5);
                Gaze::of_cone(camera.at, facing, camera.cone, camera.range)
            }
        }
    }

    /// How fast it walks, in units a second.
    pub fn pace(self) -> f64 {
        match self {
            Self::Rail(rail) if rail.from != rail.to => rail.segment().length() / rail.seconds,
            Self::Patrol(patrol) => patrol.speed,
            Self::Rail(_) | Self::Camera(_) => 0.0,
        }
    }

    pub fn is_camera(self) -> bool {
        matches!(self, Self::Camera(_))
    }

    /// Whether it notices the robot, or with some `margin` would notice one that was that far off.
    pub fn notices(self, arena: &Arena, gaze: Gaze, robot: Point, margin: f64) -> bool {
        let offset = robot - gaze.eye;
        let touch = if self.is_camera() { 0.0 } else { gaze.sensor.range().min(TOUCH * arena.radius) };
        let is_ahead = offset.length() <= touch + margin || gaze.covers(robot, margin);
        let sees = |point: Point| arena.floor().holds(gaze.eye, point);
        let beside = |hand: f64| arena.dash(robot, robot + offset.unit().perp() * (hand * margin));
        is_ahead && (sees(robot) || (margin > 0.0 && (sees(beside(1.0)) || sees(beside(-1.0)))))
    }

    /// The first point of a step at which it notices the robot. No beam is too thin to be crossed.
    pub fn notices_along(self, arena: &Arena, gaze: Gaze, step: Segment) -> Option<Point> {
        let is_noticed = |&point: &Point| self.notices(arena, gaze, point, 0.0);
        let mut points = vec![step.start, step.nearest(gaze.eye), step.end];
        let mut noticed = Vec::new();
        if step.start != step.end && gaze.covers(step.at(0.5), step.length()) {
            // What is seen of the step begins at one of its ends, on the range, or on a ray that bounds the view.
            let half_width = gaze.sensor.width() / 2.0;
            for aside in [-half_width, 0.0, half_width] {
                let ray = Segment::new(gaze.eye, gaze.eye + direction(gaze.facing() + aside));
                let crossing = step.line_crossing(ray).map(|crossing| step.fraction_of(crossing));
                points.extend(crossing.filter(|share| (0.0..=1.0).contains(share)).map(|share| step.at(share)));
            }
            let windows = arena.floor().sense(gaze.eye, Sensor::default()).map_or(Vec::new(), |view| view.windows());
            let crossings = windows.into_iter().filter(|window| window.crosses(step));
            noticed
                .extend(crossings.filter_map(|window| step.line_crossing(window)).filter(|&at| gaze.covers(at, 0.0)));
        }
        noticed.extend(points.into_iter().map(Point::into_range).filter(is_noticed));
        noticed.into_iter().min_by(|one, other| one.distance(step.start).total_cmp(&other.distance(step.start)))
    }

    /// Regions that together hold all that it ever sees.
    #[cfg(feature = "game")]
    pub fn watched(self, floor: &Floor) -> Result<Vec<Region<Point>>, Error> {
        match self {
            Self::Rail(rail) => Ok(vec![floor.weak_visibility_by(floor.usual_method(), rail.from, rail.to)?]),
            Self::Patrol(patrol) if patrol.way == PatrolWay::Still => {
                let gaze = patrol_gaze(None, patrol, 0.0);
                Ok(vec![floor.sense(gaze.eye, gaze.sensor)?])
            }
            Self::Patrol(patrol) => {
                let view = |rail: Segment| floor.weak_visibility_within(rail.start, rail.end, patrol.range);
                patrol.rails().into_iter().map(view).collect()
            }
            Self::Camera(camera) => {
                let width = (camera.sweep + camera.cone).min(360.0);
                let whole_sweep = Gaze::of_cone(camera.at, camera.facing, width, camera.range);
                Ok(vec![floor.sense(camera.at, whole_sweep.sensor)?])
            }
        }
    }
}

impl Gaze {
    fn of_cone(eye: Point, facing: f64, width: f64, range: f64) -> Self {
        Self { eye, sensor: Sensor::default().with_range(range).with_cone(facing, width) }
    }

    pub fn has_cone(self) -> bool {
        self.sensor.facing().is_some()
    }

    /// In degrees. One who sees all round counts as facing along the x axis.
    pub fn facing(self) -> f64 {
        self.sensor.facing().unwrap_or(0.0)
    }

    /// The same eyes, somewhere else.
    pub fn posed(self, eye: Point, facing: f64) -> Self {
        Self {
            eye,
            sensor: if self.has_cone() { self.sensor.with_cone(facing, self.sensor.width()) } else { self.sensor },
        }
    }

    /// A share of the way to another gaze of the same eyes.
    pub fn towards(self, other: Self, share: f64) -> Self {
        let facing = self.facing() + share * shorter_turn(self.facing(), other.facing());
        self.posed(self.eye.lerp(other.eye, share).into_range(), facing)
    }

    /// Whether a point is within some margin of its cone, walls aside.
    fn covers(self, point: Point, margin: f64) -> bool {
        let Some(facing) = self.sensor.facing() else { return true };
        let offset = point - self.eye;
        if offset.length() > self.sensor.range() + margin {
            return false;
        }
        let half_width = self.sensor.width() / 2.0;
        let is_near_edge = |hand: f64| {
            let edge = direction(facing + hand * half_width) * self.sensor.range();
            Segment::new(Point::default(), edge).distance(offset) <= margin
        };
        direction(facing).dot(offset) >= offset.length() * direction(half_width).x
            || is_near_edge(1.0)
            || is_near_edge(-1.0)
    }
}
