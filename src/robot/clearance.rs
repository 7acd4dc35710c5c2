//! The floor that a disc's centre can stand on: the outline, inset by the disc's radius.

use std::cell::OnceCell;

use i_overlay::mesh::float::outline::offset::OutlineOffset;
use i_overlay::mesh::float::style::{LineJoin, OutlineStyle};

use crate::floor::plane::Frame;
use crate::geometry::observer::Event;
use crate::geometry::{Point, Segment, route};
use crate::level::{Level, link_route};

/// The arc round a reflex corner is cut into chords of this angle.
const ARC_STEP: f64 = 0.26;
/// The inset is this much deeper than the radius, which keeps those chords clear of the disc.
const MARGIN: f64 = 1.012;

/// The inset falls into separate rooms wherever the disc cannot get through.
pub(crate) struct Clearance {
    frame: Frame,
    /// In the frame's units, like the radius.
    rooms: Vec<Level>,
    radius: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum NoRoute {
    #[error("That is outside the walls.")]
    Outside,
    #[error("The robot is too wide to get through to there.")]
    TooNarrow,
}

impl Clearance {
    pub fn new(level: &Level, radius: f64) -> Self {
        let frame = Frame::of(level.bounds());
        let outline: Vec<[f64; 2]> = level.outline().iter().map(|&corner| frame.to_local(corner).into()).collect();
        let radius = radius * frame.scale;
        let mut rooms = Vec::new();
        // Where a gap is exactly the disc's width a room touches itself. A hair more settles it.
        for attempt in 0..4 {
            let depth = radius * (MARGIN + 1e-3 * f64::from(attempt));
            let shapes = outline.outline(&OutlineStyle::new(-depth).line_join(LineJoin::Round(ARC_STEP)));
            rooms = shapes.iter().filter_map(|shape| Level::from_outline(shape.first()?).ok()).collect();
            if rooms.len() == shapes.len() {
                break;
            }
        }
        Self { frame, rooms, radius }
    }

    /// The nearest place where the disc fits.
    pub fn nearest_fit(&self, point: Point) -> Option<Point> {
        self.room_at(point).map(|(_, local)| self.frame.to_level(local))
    }

    /// The room nearest to a point, and the nearest place in it, both in the frame's units.
    fn room_at(&self, point: Point) -> Option<(&Level, Point)> {
        let local = self.frame.to_local(point).into_range();
        if let Some(room) = self.rooms.iter().find(|room| room.contains(local)) {
            return Some((room, local));
        }
        let nearest = self.rooms.iter().filter_map(|room| Some((room, nearest_inside(room, local)?)));
        nearest.min_by(|a, b| a.1.distance(local).total_cmp(&b.1.distance(local)))
    }

    /// The room that a trip stays in, and its two ends there. A goal beside a wall is moved out.
    fn trip(&self, level: &Level, from: Point, to: Point) -> Result<(&Level, Segment), NoRoute> {
        if !level.contains(to) {
            return Err(NoRoute::Outside);
        }
        let (room, start) = self.room_at(from).ok_or(NoRoute::TooNarrow)?;
        let goal = nearest_inside(room, self.frame.to_local(to).into_range()).ok_or(NoRoute::TooNarrow)?;
        let is_within = |asked: Point, found: Point, radii: f64| {
            found.distance(self.frame.to_local(asked)) <= radii * self.radius
                && level.holds(Segment::new(asked, self.frame.to_level(found)))
        };
        let is_close = is_within(from, start, 0.5) && is_within(to, goal, 2.0);
        if is_close { Ok((room, Segment::new(start, goal))) } else { Err(NoRoute::TooNarrow) }
    }

    /// The window that the first link of a route must reach.
    pub fn first_window(&self, level: &Level, from: Point, to: Point) -> Option<Segment> {
        let (room, ends) = self.trip(level, from, to).ok()?;
        let first = OnceCell::new();
        let observer = |event| {
            if let Event::Window { rim, far, .. } = event {
                first.get_or_init(|| Segment::new(self.frame.to_level(room.outline()[rim]), self.frame.to_level(far)));
            }
        };
        route::observed(room.outline(), ends.start, ends.end, &observer, &mut |_| {}).ok()?;
        first.into_inner()
    }

    /// A path for the disc with the fewest links.
    pub fn route(&self, level: &Level, from: Point, to: Point) -> Result<Vec<Point>, NoRoute> {
        let (room, ends) = self.trip(level, from, to)?;
        let path = link_route(room.outline(), ends.start, ends.end).map_err(|_| NoRoute::TooNarrow)?;
        Ok(path.into_iter().map(|local| self.frame.to_level(local)).collect())
    }
}

fn nearest_inside(room: &Level, point: Point) -> Option<Point> {
    if room.contains(point) {
        return Some(point);
    }
    let wall = room.walls().min_by(|a, b| a.distance(point).total_cmp(&b.distance(point)))?;
    // The foot may round to just outside the wall.
    let lifted = (wall.nearest(point) + wall.span().perp().unit() * 1e-9).into_range();
    let corner = if wall.fraction_of(point) < 0.5 { wall.start } else { wall.end };
    Some(if room.contains(lifted) { lifted } else { corner })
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
