//! Taking hold of a segment and moving it without leaving the level.

use crate::geometry::{Point, Segment};
use crate::level::Level;
use crate::robot::{Arena, OpenSpot};

/// A blocked drag stops within one part in 4096 of the wall.
const HALVINGS: usize = 12;
/// A new rail takes this share of the room round its middle.
const FRESH_RAIL_SHARE: f64 = 0.8;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Grip {
    Start,
    End,
    /// Held at this offset from its start.
    Body(Point),
}

impl Grip {
    /// The part of a rail within `reach` of a point.
    pub fn at(rail: Segment, point: Point, reach: f64) -> Option<Self> {
        let to_start = rail.start.distance(point);
        let to_end = rail.end.distance(point);
        if to_start.min(to_end) <= reach {
            Some(if to_start < to_end { Self::Start } else { Self::End })
        } else {
            (rail.distance(point) <= reach).then_some(Self::Body(point - rail.start))
        }
    }

    pub fn moved(self, rail: Segment, to: Point) -> Segment {
        match self {
            Self::Start => Segment::new(to, rail.end),
            Self::End => Segment::new(rail.start, to),
            Self::Body(offset) => Segment::new((to - offset).into_range(), (to - offset + rail.span()).into_range()),
        }
    }

    /// Follows the pointer as far as the walls allow.
    pub fn drag(self, level: &Level, rail: Segment, to: Point) -> Segment {
        furthest_inside(level, rail, self.moved(rail, to))
    }
}

fn furthest_inside(level: &Level, mut inside: Segment, mut wanted: Segment) -> Segment {
    if level.floor().holds(wanted.start, wanted.end) {
        return wanted;
    }
    for _ in 0..HALVINGS {
        let halfway = |a: Point, b: Point| a.lerp(b, 0.5).into_range();
        let middle = Segment::new(halfway(inside.start, wanted.start), halfway(inside.end, wanted.end));
        if level.floor().holds(middle.start, middle.end) {
            inside = middle;
        } else {
            wanted = middle;
        }
    }
    inside
}

/// A new rail on open floor, away from the places already taken.
pub(crate) fn fresh_rail(arena: &Arena, taken: &[Point]) -> Segment {
    let gap = |at: Point| taken.iter().map(|other| other.distance(at)).fold(f64::INFINITY, f64::min);
    let merit = |spot: &OpenSpot| gap(spot.at) * spot.room;
    let spots = arena.open_spots.iter().copied().filter(|spot| arena.floor().contains(spot.at));
    let best = spots.max_by(|a, b| merit(a).total_cmp(&merit(b)));
    let OpenSpot { at, room } = best.unwrap_or(OpenSpot { at: arena.start, room: arena.radius });
    let half = Point::new(FRESH_RAIL_SHARE * room, 0.0);
    furthest_inside(&arena.level, Segment::new(at, at), Segment::new(at - half, at + half))
}
