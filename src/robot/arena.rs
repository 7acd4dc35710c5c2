//! A level made ready for a disc to move in.

use std::sync::OnceLock;

use super::open_spots::{OpenSpot, open_spots};
use crate::floor::{Disc, Floor, Gaps, NoRoute, Traffic};
use crate::geometry::Point;
use crate::geometry::{Error, Segment};
use crate::level::Level;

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
/// A disc of this share of the radius is inset by less than the radius.
const GENEROUS_SHARE: f64 = 0.98;

pub(crate) struct Arena {
    pub level: Level,
    pub radius: f64,
    pub start: Point,
    /// Roomiest first.
    pub open_spots: Vec<OpenSpot>,
    disc: OnceLock<Result<Disc, NoRoute>>,
}

impl Arena {
    /// Chooses the robot's size and place where the level does not.
    pub fn new(level: Level) -> Self {
        let open_spots = open_spots(level.floor());
        let mut roomiest = open_spots.first().copied().unwrap_or(OpenSpot { at: level.outline()[0], room: 0.0 });
        let radius = match level.plan().radius {
            Some(given) if level.plan().robot.is_some() || given <= roomiest.room => given,
            _ => {
                let (radius, start) = fitting_robot(&level, &open_spots);
                roomiest = start.unwrap_or(roomiest);
                radius
            }
        };
        let mut arena = Self { level, radius, start: roomiest.at, open_spots, disc: OnceLock::new() };
        if let Some(robot) = arena.level.plan().robot {
            if arena.floor().room_at(robot) >= radius {
                arena.start = robot;
            } else if let Some(place) = arena.nearest_fit(robot) {
                arena.start = place;
            }
        }
        arena
    }

    /// Whether two points of the level are within some robot radii, with nothing in the way.
    pub fn reaches(&self, from: Point, to: Point, radii: f64) -> bool {
        from.distance(to) <= radii * self.radius && self.level.floor().passes(from, to)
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

    pub fn gap_that_bars(&self, from: Point, to: Point) -> Result<Option<Segment>, Error> {
        gap_that_bars(self.floor(), Segment::new(from, to), self.radius)
    }

    pub fn with_radius(&self, radius: f64) -> Self {
        Self { level: self.level.clone(), radius, open_spots: self.open_spots.clone(), disc: OnceLock::new(), ..*self }
    }

    /// The same level, with its obstacles as they stand on another floor.
    pub fn on_floor(&self, floor: Floor) -> Self {
        Self { level: self.level.on_floor(floor), open_spots: self.open_spots.clone(), disc: OnceLock::new(), ..*self }
    }

    /// What shut doors and crates leave of the floor, for tests of what is dark.
    pub fn lit_floor(&self) -> Result<Floor, Error> {
        Ok(self.floor().cut_for(Traffic::Light)?.into_owned())
    }

    pub fn floor(&self) -> &Floor {
        self.level.floor()
    }

    /// Worked out on first use, which can take seconds on a large level.
    pub fn disc(&self) -> Result<&Disc, NoRoute> {
        self.disc.get_or_init(|| Disc::new(self.floor(), self.radius)).as_ref().map_err(|&error| error)
    }

    /// It gets to every place where the robot fits and a hair more, where `disc` gets to a hair less.
    pub fn generous_disc(&self) -> Result<Disc, NoRoute> {
        Disc::new(self.floor(), GENEROUS_SHARE * self.radius)
    }

    /// A short path for the robot with the fewest links.
    pub fn route(&self, from: Point, to: Point) -> Result<Vec<Point>, NoRoute> {
        Ok(self.disc()?.route(from, to)?.path)
    }

    pub fn nearest_fit(&self, point: Point) -> Option<Point> {
        self.disc().ok()?.nearest_fit(point)
    }
}

/// The gap that shuts a robot out of a place, unless the trouble is a lack of room at the place itself.
pub(crate) fn gap_that_bars(floor: &Floor, way: Segment, radius: f64) -> Result<Option<Segment>, Error> {
    let gap = floor.narrowest_gap(way.start, way.end)?.map(|[start, end]| Segment::new(start, end));
    Ok(gap.filter(|gap| Arena::radius_for(gap.length()) < radius))
}

/// A radius, and the roomiest place from which it gets into most of the floor.
fn fitting_robot(level: &Level, open_spots: &[OpenSpot]) -> (f64, Option<OpenSpot>) {
    let diagonal = level.bounds().diagonal();
    let usual_room = open_spots.get(open_spots.len() / 2).map_or(0.0, |spot| spot.room);
    let radius = (diagonal / RADII_PER_DIAGONAL).min(SHARE_OF_USUAL_ROOM * usual_room);
    let places: Vec<Point> = open_spots.iter().map(|spot| spot.at).collect();
    let (gap, is_in_main_part) = Gaps::new(level.floor()).open_up(SHARE_OPENED_UP * level.area(), &places);
    let radius = radius.min(Arena::radius_for(gap)).max(diagonal * SMALLEST_RADIUS);
    (radius, open_spots.iter().zip(is_in_main_part).find(|&(_, is_in)| is_in).map(|(&spot, _)| spot))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::built_in;
    use crate::support::points;

    #[test]
    fn a_robot_of_no_given_size_fits_through_the_doors() {
        let outline = points("0,0 50,0 50,20 51,20 51,0 100,0 100,40 51,40 51,20.8 50,20.8 50,40 0,40");
        let arena = Arena::new(Level::from_outline(&outline).unwrap());
        let [west, east] = [Point::new(9.0, 9.0), Point::new(90.0, 9.0)];
        assert!(arena.radius > 0.3 && arena.route(west, east).is_ok());
        assert_eq!(arena.gap_that_bars(west, east), Ok(None));

        let gap = arena.with_radius(1.0).gap_that_bars(west, east).unwrap().unwrap();
        assert!((gap.length() - 0.8).abs() < 1e-9 && (50.0..=51.0).contains(&gap.start.x), "{gap:?}");
    }

    #[test]
    fn the_disc_can_drive_every_link_of_its_route() {
        for built_in in built_in::ALL {
            let level = built_in.load().unwrap();
            let doors: Vec<usize> = (1..=level.plan().doors.len()).collect();
            let arena = Arena::new(level.with_doors(&doors, &[]).unwrap());
            let routes = arena.open_spots.iter().map(|spot| arena.route(arena.start, spot.at));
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
        let route =
            |radius, x| Arena::new(level.clone()).with_radius(radius).route(Point::new(2., 2.), Point::new(x, 2.));
        assert_eq!(route(0.48, 18.).unwrap().len(), 4);
        assert_eq!(route(0.51, 18.), Err(NoRoute::TooNarrow));
        assert_eq!(route(0.48, 10.), Err(NoRoute::Outside));
    }
}
