//! A level made ready for a disc to move in.

use std::sync::OnceLock;

use super::open_floor::{OpenSpot, open_spots};
use super::{Clearance, WallIndex};
use crate::geometry::{Point, Wall};
use crate::level::{Bounds, Level, plane};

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

    /// The sides of a region that lie on walls, as opposed to its windows.
    pub fn walls_of(&self, region: &[Point]) -> Vec<Wall> {
        let hair = 1e-9 * self.level.bounds().diagonal() + 1e-14 * self.level.bounds().reach();
        let is_on_wall = |side: &Wall| {
            let middle = side.at(0.5);
            self.walls.within(Bounds::of(&[middle]).grown(hair)).any(|near| near.wall.distance(middle) <= hair)
        };
        plane::walls(region).filter(is_on_wall).collect()
    }

    /// Worked out on first use, which can take seconds on a large level.
    pub fn clearance(&self) -> &Clearance {
        self.clearance.get_or_init(|| Clearance::new(&self.level, self.radius))
    }
}
