//! A level made ready for a disc to move in.

use std::sync::OnceLock;

use super::Clearance;
use super::open_spots::{OpenSpot, open_spots};
use crate::floor::Gaps;
use crate::geometry::{Error, Point, Segment};
use crate::level::Level;
use crate::plane::{self, Bounds, WallIndex};

/// A robot of no given size is small beside the level, and beside the room in its usual passage.
const RADII_PER_DIAGONAL: f64 = 90.0;
const SHARE_OF_USUAL_ROOM: f64 = 0.3;
/// It fits through the gaps that lead to this share of the floor. That is more than the nine tenths that it is
/// to reach, since a disc misses the corners of what it gets into.
const SHARE_OPENED_UP: f64 = 0.93;
const RADIUS_IN_GAPS: f64 = 0.4;
/// As a share of the diagonal. Even a level with no room at all gets a robot of some size.
const SMALLEST_RADIUS: f64 = 1e-9;
/// What a robot that is wider by this share can do, a player can do with a mouse.
const MOUSE_SPARE: f64 = 0.2;
/// How far rounding may put a point off its wall: a share of the level's size, and of its offset.
const ROUNDING_BY_SIZE: f64 = 1e-9;
const ROUNDING_BY_OFFSET: f64 = 1e-14;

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
        let walls = WallIndex::new(level.walls());
        let open_spots = open_spots(&level, &walls);
        let mut roomiest = open_spots.first().copied().unwrap_or(OpenSpot { at: level.outline()[0], room: 0.0 });
        let radius = match level.plan().radius {
            Some(given) if level.plan().robot.is_some() || given <= roomiest.room => given,
            _ => {
                let (radius, start) = fitting_robot(&level, &open_spots);
                roomiest = start.unwrap_or(roomiest);
                radius
            }
        };
        let floor_area = level.area();
        let mut arena =
            Self { level, walls, floor_area, radius, start: roomiest.at, open_spots, clearance: OnceLock::new() };
        if let Some(robot) = arena.level.plan().robot {
            if arena.walls.distance(robot) >= radius {
                arena.start = robot;
            } else if let Some(place) = arena.clearance().nearest_fit(&arena.level, robot) {
                arena.start = place;
            }
        }
        arena
    }

    /// Whether two points of the level are within some robot radii, with no wall between them.
    pub fn reaches(&self, from: Point, to: Point, radii: f64) -> bool {
        from.distance(to) <= radii * self.radius && self.level.sees(from, to)
    }

    /// The same level for a robot with as much room to spare as a player needs.
    pub fn widened(&self) -> Self {
        self.widened_by(MOUSE_SPARE)
    }

    pub fn widened_by(&self, share: f64) -> Self {
        self.with_radius((1.0 + share) * self.radius)
    }

    /// A radius that passes a gap with room to spare.
    pub fn radius_for(gap: f64) -> f64 {
        RADIUS_IN_GAPS * gap
    }

    /// The gap that shuts the robot out of a place, unless the trouble is a lack of room at the place itself.
    pub fn gap_that_bars(&self, from: Point, to: Point) -> Result<Option<Segment>, Error> {
        let gap = Gaps::new(self.level.floor()).narrowest_between(from, to)?;
        Ok(gap.filter(|gap| Self::radius_for(gap.length()) < self.radius))
    }

    pub fn with_radius(&self, radius: f64) -> Self {
        Self {
            level: self.level.clone(),
            walls: self.walls.clone(),
            radius,
            open_spots: self.open_spots.clone(),
            clearance: OnceLock::new(),
            ..*self
        }
    }

    /// The point itself, or the nearest one on a wall if it is outside.
    pub fn nearest_floor(&self, point: Point) -> Point {
        if !self.level.contains(point)
            && let Some(near) = self.walls.nearest(point)
            && let Some(on_wall) = self.level.nudged_inside(near.wall.nearest(point))
        {
            return on_wall;
        }
        point
    }

    /// The sides of a region that lie on walls.
    pub fn walls_of(&self, region: &[Point]) -> Vec<Segment> {
        plane::walls(region).filter(|&side| self.is_on_wall(side)).collect()
    }

    /// The sides of a region that cross open floor.
    pub fn windows_of(&self, region: &[Point]) -> Vec<Segment> {
        plane::walls(region).filter(|&side| !self.is_on_wall(side)).collect()
    }

    pub fn is_on_wall(&self, side: Segment) -> bool {
        let bounds = self.level.bounds();
        let hair = ROUNDING_BY_SIZE * bounds.diagonal() + ROUNDING_BY_OFFSET * bounds.reach();
        let middle = side.at(0.5);
        let holds_side = |wall: Segment| wall.distance(side.start).max(wall.distance(side.end)) <= hair;
        self.walls.within(Bounds::of(&[middle]).grown(hair)).any(|near| holds_side(near.wall))
    }

    /// Worked out on first use, which can take seconds on a large level.
    pub fn clearance(&self) -> &Clearance {
        self.clearance.get_or_init(|| Clearance::new(&self.level, self.radius))
    }
}

/// A radius, and the roomiest place from which it gets into most of the floor.
fn fitting_robot(level: &Level, open_spots: &[OpenSpot]) -> (f64, Option<OpenSpot>) {
    let diagonal = level.bounds().diagonal();
    let usual_room = open_spots.get(open_spots.len() / 2).map_or(0.0, |spot| spot.room);
    let radius = (diagonal / RADII_PER_DIAGONAL).min(SHARE_OF_USUAL_ROOM * usual_room);
    let places: Vec<Point> = open_spots.iter().map(|spot| spot.at).collect();
    let (gap, is_in_main_part) = Gaps::new(level.floor()).open_up(SHARE_OPENED_UP, &places);
    let radius = radius.min(Arena::radius_for(gap)).max(diagonal * SMALLEST_RADIUS);
    (radius, open_spots.iter().zip(is_in_main_part).find(|&(_, is_in)| is_in).map(|(&spot, _)| spot))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::points;

    #[test]
    fn a_robot_of_no_given_size_fits_through_the_doors() {
        let outline = points("0,0 50,0 50,20 51,20 51,0 100,0 100,40 51,40 51,20.8 50,20.8 50,40 0,40");
        let arena = Arena::new(Level::from_outline(&outline).unwrap());
        let [west, east] = [Point::new(9.0, 9.0), Point::new(90.0, 9.0)];
        assert!(arena.radius > 0.3 && arena.clearance().route(&arena.level, west, east).is_ok());
        assert_eq!(arena.gap_that_bars(west, east), Ok(None));

        let gap = arena.with_radius(1.0).gap_that_bars(west, east).unwrap().unwrap();
        assert!((gap.length() - 0.8).abs() < 1e-9 && (50.0..=51.0).contains(&gap.start.x), "{gap:?}");
    }
}
