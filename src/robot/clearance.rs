//! The floor that a disc's centre can stand on: the rings, inset together by the disc's radius.

use std::cell::OnceCell;
use std::ops::ControlFlow;

use i_overlay::mesh::float::outline::offset::OutlineOffset;
use i_overlay::mesh::float::style::{LineJoin, OutlineStyle};

use crate::cancel::Cancel;
use crate::geometry::observer::Event;
use crate::geometry::{Error, Point, Segment, route};
use crate::level::{Draft, Level, streamed_route};
use crate::plane::Frame;

/// The arc round a reflex corner is cut into chords of this angle.
const ARC_STEP: f64 = 0.26;
/// The inset is this much deeper than the radius, which keeps those chords clear of the disc.
const MARGIN: f64 = 1.012;
/// Where a gap is exactly the disc's width a room touches itself. A hair more depth settles it.
const DEPTH_STEP: f64 = 1e-3;
const DEPTH_TRIES: u32 = 4;
/// A disc of this share of the radius is inset by less than the radius, even at the last try.
const GENEROUS_SHARE: f64 = 0.98;
/// In radii: how far the ends of a trip may be moved to get into a room. The robot may rest against a
/// wall, and a goal may lie in a corner.
const START_REACH: f64 = 0.5;
const GOAL_REACH: f64 = 2.0;
/// In the frame's units. The foot of a point on a wall may round to just outside it.
const LIFT: f64 = 1e-9;

/// The inset falls into separate rooms wherever the disc cannot get through.
pub(crate) struct Clearance {
    frame: Frame,
    /// In the frame's units, like the radius.
    rooms: Vec<Level>,
    radius: f64,
    /// Some room came out as no valid floor, so a missing route proves nothing.
    has_lost_rooms: bool,
}

/// Why a disc has no route.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NoRoute {
    /// The radius is not a finite number above zero.
    #[error("The radius must be a finite number above 0.")]
    BadRadius,
    /// The start or the goal is off the floor.
    #[error("That is outside the walls.")]
    Outside,
    /// The disc does not fit at the start or the goal, or through some gap between them.
    #[error("The robot is too wide to get through to there.")]
    TooNarrow,
    /// Rounding spoilt the inset round the start, so nothing is known.
    #[error("The floor that the robot fits on could not be worked out.")]
    BrokenClearance,
    /// The search for the route failed.
    #[error("The route could not be worked out: {0}.")]
    Geometry(#[from] Error),
}

/// Which of the routes with the fewest links to take.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum BendChoice {
    Short,
    /// As the paper's algorithm streams them. Generated levels rest on these, so that a seed keeps its level.
    OnWindows,
}

/// A trip that stays in one room, in the frame's units.
struct RoomTrip<'a> {
    room: &'a Level,
    start: Point,
    goal: Point,
}

impl Clearance {
    pub fn new(level: &Level, radius: f64) -> Self {
        let frame = Frame::of(level.bounds());
        let local = |ring: &[Point]| ring.iter().map(|&corner| frame.to_local(corner).into()).collect();
        let rings: Vec<Vec<[f64; 2]>> = level.rings().iter().map(local).collect();
        let radius = radius * frame.scale;
        let mut rooms = Vec::new();
        let mut has_lost_rooms = false;
        for attempt in 0..DEPTH_TRIES {
            let depth = radius * (MARGIN + DEPTH_STEP * f64::from(attempt));
            let shapes = rings.outline(&OutlineStyle::new(-depth).line_join(LineJoin::Round(ARC_STEP)));
            rooms = shapes.iter().filter_map(|shape| room_of(shape)).collect();
            has_lost_rooms = rooms.len() < shapes.len();
            if !has_lost_rooms {
                break;
            }
        }
        Self { frame, rooms, radius, has_lost_rooms }
    }

    /// Holds every place where the disc fits and a hair more, where `new` holds a hair less.
    pub fn generous(level: &Level, radius: f64) -> Self {
        Self::new(level, GENEROUS_SHARE * radius)
    }

    /// The nearest place where the disc fits. One that is behind a wall is the last resort.
    pub fn nearest_fit(&self, level: &Level, point: Point) -> Option<Point> {
        if let Some((_, place)) = self.enter(level, &self.rooms, point, GOAL_REACH) {
            return Some(self.frame.to_level(place));
        }
        let local = self.frame.to_local(point).into_range();
        let &(room, wall) = walls_near(&self.rooms, local, f64::INFINITY).first()?;
        Some(self.frame.to_level(foot_inside(room, wall, local)))
    }

    /// The rings of the room that a disc stands in, in the level's units.
    pub fn room_rings(&self, level: &Level, at: Point) -> Result<Vec<Vec<Point>>, NoRoute> {
        let (room, _) = self.enter(level, &self.rooms, at, START_REACH).ok_or(self.why_no_room())?;
        Ok(room.rings().iter().map(|ring| self.in_level(ring)).collect())
    }

    /// All that the disc's centre can get to in one straight move.
    pub fn reach(&self, level: &Level, from: Point) -> Result<Vec<Point>, NoRoute> {
        let (room, eye) = self.enter(level, &self.rooms, from, START_REACH).ok_or(self.why_no_room())?;
        Ok(self.in_level(&room.view_from(eye)?))
    }

    /// Triangulates now what the first route would have to.
    pub fn get_ready(&self, level: &Level, at: Point) {
        if let Some((room, _)) = self.enter(level, &self.rooms, at, START_REACH) {
            room.floor();
        }
    }

    fn in_level(&self, points: &[Point]) -> Vec<Point> {
        points.iter().map(|&point| self.frame.to_level(point)).collect()
    }

    /// A short path for the disc with the fewest links.
    pub fn route(&self, level: &Level, from: Point, to: Point) -> Result<Vec<Point>, NoRoute> {
        self.route_with(level, from, to, BendChoice::Short)
    }

    pub fn route_with(&self, level: &Level, from: Point, to: Point, bends: BendChoice) -> Result<Vec<Point>, NoRoute> {
        let RoomTrip { room, start, goal } = self.trip(level, from, to)?;
        let path = if bends == BendChoice::OnWindows && room.holes().is_empty() {
            streamed_route(room.outline(), start, goal)?
        } else {
            room.link_route(start, goal)?.path
        };
        // An end that needed no moving comes back as it was given, and not by way of the frame.
        let given = |local: Point| {
            [from, to].into_iter().find(|&end| bends == BendChoice::Short && self.frame.to_local(end) == local)
        };
        Ok(path.into_iter().map(|local| given(local).unwrap_or(self.frame.to_level(local))).collect())
    }

    pub fn shortest_path(&self, level: &Level, from: Point, to: Point, cancel: &Cancel) -> Result<Vec<Point>, NoRoute> {
        let RoomTrip { room, start, goal } = self.trip(level, from, to)?;
        let mut watch = |_| if cancel.is_cancelled() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
        Ok(self.in_level(&room.floor().shortest_path_watched(start, goal, &mut watch)?))
    }

    /// The window that the first link of a route must reach. A route of one link has none, and among holes
    /// there may be many.
    pub fn first_window(&self, level: &Level, from: Point, to: Point) -> Result<Option<Segment>, NoRoute> {
        let RoomTrip { room, start, goal } = self.trip(level, from, to)?;
        if !room.holes().is_empty() {
            return Ok(None);
        }
        let first = OnceCell::new();
        let observer = |event| {
            if let Event::Window { rim, far, .. } = event {
                first.get_or_init(|| Segment::new(self.frame.to_level(room.outline()[rim]), self.frame.to_level(far)));
            }
        };
        route::observed(room.outline(), start, goal, &observer, &mut |_| {})?;
        Ok(first.into_inner())
    }

    fn trip(&self, level: &Level, from: Point, to: Point) -> Result<RoomTrip<'_>, NoRoute> {
        if !level.contains(to) {
            return Err(NoRoute::Outside);
        }
        let (room, start) = self.enter(level, &self.rooms, from, START_REACH).ok_or(self.why_no_room())?;
        let (_, goal) = self.enter(level, std::slice::from_ref(room), to, GOAL_REACH).ok_or(NoRoute::TooNarrow)?;
        Ok(RoomTrip { room, start, goal })
    }

    fn why_no_room(&self) -> NoRoute {
        if self.has_lost_rooms { NoRoute::BrokenClearance } else { NoRoute::TooNarrow }
    }

    /// The nearest place in the rooms that is within some radii of a point, and not behind a wall.
    /// It comes in the frame's units, with its room.
    fn enter<'a>(&self, level: &Level, rooms: &'a [Level], point: Point, radii: f64) -> Option<(&'a Level, Point)> {
        let local = self.frame.to_local(point).into_range();
        if let Some(room) = rooms.iter().find(|room| room.bounds().holds(local) && room.contains(local)) {
            return Some((room, local));
        }
        let reach = radii * self.radius;
        for (room, wall) in walls_near(rooms, local, reach) {
            let place = foot_inside(room, wall, local);
            if place.distance(local) <= reach && level.holds(Segment::new(point, self.frame.to_level(place))) {
                return Some((room, place));
            }
        }
        None
    }
}

/// `None` if rounding has left the rings no valid floor.
fn room_of(shape: &[Vec<[f64; 2]>]) -> Option<Level> {
    let mut rings = shape.iter().map(|ring| ring.iter().map(|&corner| Point::from(corner)).collect());
    Draft { outline: rings.next()?, holes: rings.collect(), ..Draft::default() }.check().ok()
}

/// The walls within reach of a point, each with its room, nearest first.
fn walls_near(rooms: &[Level], point: Point, reach: f64) -> Vec<(&Level, Segment)> {
    let mut near = Vec::new();
    for room in rooms {
        for wall in room.walls() {
            if wall.distance(point) <= reach {
                near.push((room, wall));
            }
        }
    }
    near.sort_by(|(_, a), (_, b)| a.distance(point).total_cmp(&b.distance(point)));
    near
}

/// The place in a room that is nearest to a point, along one of its walls.
fn foot_inside(room: &Level, wall: Segment, point: Point) -> Point {
    let lifted = (wall.nearest(point) + wall.span().perp().unit() * LIFT).into_range();
    if room.contains(lifted) {
        lifted
    } else if wall.fraction_of(point) < 0.5 {
        wall.start
    } else {
        wall.end
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::built_in;
    use crate::robot::Arena;

    #[test]
    fn the_disc_can_drive_every_link_of_its_route() {
        for built_in in built_in::ALL {
            let arena = Arena::new(built_in.load().unwrap());
            let routes =
                arena.open_spots.iter().map(|spot| arena.clearance().route(&arena.level, arena.start, spot.at));
            let routes: Vec<_> = routes.flatten().collect();
            assert!(routes.len() > 20, "{}", built_in.id);
            for link in routes.iter().flat_map(|route| route.windows(2)) {
                assert_eq!(arena.dash(link[0], link[1]), link[1], "{}", built_in.id);
            }
        }
    }

    #[test]
    fn a_gap_lets_through_only_a_narrower_disc() {
        let outline =
            [[0, 0], [9, 0], [9, 4], [11, 4], [11, 0], [20, 0], [20, 9], [11, 9], [11, 5], [9, 5], [9, 9], [0, 9]];
        let level = Level::from_outline(&outline.map(|corner| corner.map(f64::from))).unwrap();
        let route = |radius, x| Clearance::new(&level, radius).route(&level, Point::new(2., 2.), Point::new(x, 2.));
        assert_eq!(route(0.48, 18.).unwrap().len(), 4);
        assert_eq!(route(0.51, 18.), Err(NoRoute::TooNarrow));
        assert_eq!(route(0.48, 10.), Err(NoRoute::Outside));
    }
}
