//! A level made ready for a disc to move in.

use std::sync::OnceLock;

use super::Clearance;
use super::open_spots::{OpenSpot, open_spots};
use crate::floor::WallIndex;
use crate::floor::{Bounds, plane};
use crate::geometry::{Point, Segment};
use crate::level::Level;

pub(crate) struct Arena {
    pub level: Level,
    pub walls: WallIndex,
    pub floor_area: f64,
    pub radius: f64,
    pub start: Point,
    /// Roomiest first.
    pub open_spots: Vec<OpenSpot>,
    clearance: OnceLock<Clearance>,
}

impl Arena {
    /// Chooses the robot's size and place where the level does not.
    pub fn new(level: Level) -> Self {
        let walls = WallIndex::new(level.outline());
        let open_spots = open_spots(&level, &walls);
        let roomiest = open_spots.first().copied().unwrap_or(OpenSpot { at: level.outline()[0], room: 0.0 });
        let usual_room = open_spots.get(open_spots.len() / 2).map_or(0.0, |spot| spot.room);
        let given = level.plan().radius.filter(|&radius| level.plan().robot.is_some() || radius <= roomiest.room);
        let diagonal = level.bounds().diagonal();
        let radius = given.unwrap_or((diagonal / 90.0).min(0.3 * usual_room).max(diagonal * 1e-9));
        let floor_area = plane::area(level.outline());
        let mut arena =
            Self { level, walls, floor_area, radius, start: roomiest.at, open_spots, clearance: OnceLock::new() };
        if let Some(robot) = arena.level.plan().robot {
            let fits = arena.walls.distance(robot) >= radius;
            arena.start = if fits { robot } else { arena.clearance().nearest_fit(robot).unwrap_or(roomiest.at) };
        }
        arena
    }

    /// The same level for a robot 20% wider. What that one can do, a player can do with a mouse.
    pub fn widened(&self) -> Self {
        self.widened_by(0.2)
    }

    pub fn widened_by(&self, share: f64) -> Self {
        Self {
            level: self.level.clone(),
            walls: self.walls.clone(),
            radius: (1.0 + share) * self.radius,
            open_spots: self.open_spots.clone(),
            clearance: OnceLock::new(),
            ..*self
        }
    }

    /// The point itself, or the nearest one on a wall if it is outside.
    pub fn nearest_floor(&self, point: Point) -> Point {
        let on_wall = self.walls.nearest(point).filter(|_| !self.level.contains(point));
        on_wall.and_then(|near| self.level.nudged_inside(near.wall.nearest(point))).unwrap_or(point)
    }

    /// The sides of a region that lie on walls.
    pub fn walls_of(&self, region: &[Point]) -> Vec<Segment> {
        plane::walls(region).filter(|&side| self.is_on_wall(side)).collect()
    }

    /// The sides of a region that cross open floor.
    pub fn windows_of(&self, region: &[Point]) -> Vec<Segment> {
        plane::walls(region).filter(|&side| !self.is_on_wall(side)).collect()
    }

    fn is_on_wall(&self, side: Segment) -> bool {
        let hair = 1e-9 * self.level.bounds().diagonal() + 1e-14 * self.level.bounds().reach();
        let middle = side.at(0.5);
        let holds_side = |wall: Segment| wall.distance(side.start).max(wall.distance(side.end)) <= hair;
        self.walls.within(Bounds::of(&[middle]).grown(hair)).any(|near| holds_side(near.wall))
    }

    /// Worked out on first use, which can take seconds on a large level.
    pub fn clearance(&self) -> &Clearance {
        self.clearance.get_or_init(|| Clearance::new(&self.level, self.radius))
    }
}
