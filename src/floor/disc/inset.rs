//! The floor that a disc's centre can stand on: the rings, inset together by the disc's radius, less all that
//! is that near to an obstacle.

use super::NoRoute;
use super::offset::{Shape, clear_of, moved_inwards};
use crate::floor::rings::Rings;
use crate::floor::{Floor, Traffic};
use crate::geometry::{Error, Point, Segment};
use crate::plane::Frame;

/// The inset is this much deeper than the radius, which keeps the chords round a corner clear of the disc.
const MARGIN: f64 = 1.012;
/// Where a gap is exactly the disc's width a room touches itself. A hair more depth settles it.
const DEPTH_STEP: f64 = 1e-3;
const DEPTH_TRIES: u32 = 4;
/// In radii: how far a point may be moved to get into a room. It may lie on a wall or in a corner.
const REACH: f64 = 2.0;
/// In the frame's units. The foot of a point on a wall may round to just outside it.
const LIFT: f64 = 1e-9;
/// The way from a room to a point is measured this often, and must widen by this share of the radius to show a gap.
const GAP_SAMPLES: u32 = 32;
const SWING_SAMPLES: u32 = 8;
const LEAST_WIDENING: f64 = 0.02;
/// In radii. More room than this tells nothing new.
const MOST_ROOM: f64 = 1.1;
/// A disc that is shrunk to the wall that it overlaps most is as a rule clear after three or four rounds.
const SHRINKINGS: u32 = 16;
const ROOM_TOLERANCE: f64 = 1e-6;
/// More could cross one another so often that the overlay would never end. Cutting them out counts the crossings.
const MOST_OBSTACLES_UNCOUNTED: usize = 1000;

/// It falls into separate rooms wherever the disc cannot get through.
pub(super) struct Inset {
    pub frame: Frame,
    /// In the frame's units, like the radius.
    rooms: Vec<Floor>,
    radius: f64,
    /// Some room came out as no valid floor, so a missing route proves nothing.
    has_lost_rooms: bool,
}

/// Where a disc's centre can stand, in the frame's units.
#[derive(Clone, Copy)]
pub(super) struct Berth<'a> {
    pub room: &'a Floor,
    pub at: Point,
}

impl Inset {
    pub fn new(floor: &Floor, radius: f64) -> Result<Self, NoRoute> {
        let frame = Frame::of(floor.bounds());
        let local = |ring: &[Point]| ring.iter().map(|&corner| frame.to_local(corner).into()).collect();
        let rings: Shape = floor.rings().iter().map(local).collect();
        let obstacles = floor.obstacles_within(floor.bounds(), Traffic::Travel);
        let obstacles: Vec<_> = obstacles.map(|obstacle| local(obstacle.corners())).collect();
        if obstacles.len() > MOST_OBSTACLES_UNCOUNTED {
            floor.cut_for(Traffic::Travel)?;
        }
        let radius = radius * frame.scale;
        let mut rooms = Vec::new();
        let mut has_lost_rooms = false;
        for attempt in 0..DEPTH_TRIES {
            let depth = radius * (MARGIN + DEPTH_STEP * f64::from(attempt));
            let shapes = moved_inwards(&rings, depth, &floor.cancel).ok_or(Error::RouteStopped { least_links: 0 })?;
            let shapes = clear_of(shapes, &obstacles, depth);
            rooms = shapes.iter().filter_map(|shape| room_of(shape)).collect();
            has_lost_rooms = rooms.len() < shapes.len();
            if !has_lost_rooms {
                break;
            }
        }
        Ok(Self { frame, rooms, radius, has_lost_rooms })
    }

    /// The nearest berth that is within reach of a point, with no wall and no gap between them.
    pub fn berth_near(&self, floor: &Floor, point: Point) -> Result<Berth<'_>, NoRoute> {
        let berth = self.berth_at(point).or_else(|| self.berth_beside(floor, point));
        berth.ok_or(if self.has_lost_rooms { NoRoute::BrokenClearance } else { NoRoute::TooNarrow })
    }

    fn berth_at(&self, point: Point) -> Option<Berth<'_>> {
        let at = self.frame.to_local(point).into_range();
        let room = self.rooms.iter().find(|room| room.bounds().holds(at) && room.contains_unprepared(at))?;
        Some(Berth { room, at })
    }

    fn berth_beside(&self, floor: &Floor, point: Point) -> Option<Berth<'_>> {
        let local = self.frame.to_local(point).into_range();
        let reach = REACH * self.radius;
        for (room, wall) in walls_near(&self.rooms, local, reach) {
            let at = foot_inside(room, wall, local);
            let way = Segment::new(self.frame.to_level(at), point);
            if at.distance(local) <= reach
                && floor.passes_unprepared(way.end, way.start)
                && !passes_a_gap(floor, way, self.radius / self.frame.scale)
            {
                return Some(Berth { room, at });
            }
        }
        None
    }

    /// However far off it is, and whatever lies between.
    pub fn nearest_berth(&self, point: Point) -> Option<Berth<'_>> {
        let local = self.frame.to_local(point).into_range();
        let &(room, wall) = walls_near(&self.rooms, local, f64::INFINITY).first()?;
        Some(Berth { room, at: foot_inside(room, wall, local) })
    }

    pub fn on_floor(&self, points: &[Point]) -> Vec<Point> {
        points.iter().map(|&point| self.frame.to_level(point)).collect()
    }
}

/// The way into a corner only ever narrows. One that widens again has led through a gap, to somewhere else.
fn passes_a_gap(floor: &Floor, way: Segment, radius: f64) -> bool {
    let mut narrowest = f64::INFINITY;
    let mut last_centre = way.start;
    for step in 0..GAP_SAMPLES {
        let centre = room_round(floor, way.at(f64::from(step) / f64::from(GAP_SAMPLES)), MOST_ROOM * radius).centre;
        // Where the way grazes a corner, the room swings round that corner from one sample to the next.
        for part in 1..=SWING_SAMPLES {
            let between = last_centre.lerp(centre, f64::from(part) / f64::from(SWING_SAMPLES));
            let room = room_round(floor, between, MOST_ROOM * radius).radius;
            if narrowest < radius && room > narrowest + LEAST_WIDENING * radius {
                return true;
            }
            narrowest = narrowest.min(room);
        }
        last_centre = centre;
    }
    false
}

struct Room {
    centre: Point,
    radius: f64,
}

/// The largest disc, up to a limit, that holds a point and touches the wall nearest to it.
/// Unlike the distance to that wall, its radius is the same all the way across a passage.
fn room_round(floor: &Floor, point: Point, limit: f64) -> Room {
    let nearest_on_walls = |to: Point| floor.nearest_face(to).map_or(to, |face| face.nearest(to));
    let foot = nearest_on_walls(point);
    let away = match floor.nearest_face(point) {
        Some(face) if foot.distance(point) < ROOM_TOLERANCE * limit => face.span().perp().unit(),
        _ => (point - foot).unit(),
    };
    let mut room = limit;
    for _ in 0..SHRINKINGS {
        let centre = foot + away * room;
        let touch = nearest_on_walls(centre);
        if touch.distance(centre) >= room * (1.0 - ROOM_TOLERANCE) {
            break;
        }
        let chord = touch - foot;
        room = room.min(chord.dot(chord) / (2.0 * chord.dot(away)));
    }
    Room { centre: foot + away * room, radius: room }
}

/// `None` if rounding has left the rings no valid floor.
fn room_of(shape: &[Vec<[f64; 2]>]) -> Option<Floor> {
    let rings: Vec<Vec<Point>> = shape.iter().map(|ring| ring.iter().map(|&corner| corner.into()).collect()).collect();
    let (outline, holes) = rings.split_first()?;
    Some(Floor::of_rings(Rings::check(outline, holes).ok()?, Vec::new()))
}

/// The walls within reach of a point, each with its room, nearest first.
fn walls_near(rooms: &[Floor], point: Point, reach: f64) -> Vec<(&Floor, Segment)> {
    let mut near = Vec::new();
    for room in rooms {
        for wall in room.rings().walls() {
            if wall.distance(point) <= reach {
                near.push((room, wall));
            }
        }
    }
    near.sort_by(|(_, a), (_, b)| a.distance(point).total_cmp(&b.distance(point)));
    near
}

/// The place in a room that is nearest to a point, along one of its walls.
fn foot_inside(room: &Floor, wall: Segment, point: Point) -> Point {
    let lifted = (wall.nearest(point) + wall.span().perp().unit() * LIFT).into_range();
    if room.contains_unprepared(lifted) {
        lifted
    } else if wall.fraction_of(point) < 0.5 {
        wall.start
    } else {
        wall.end
    }
}
