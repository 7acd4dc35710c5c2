//! Taking hold of a segment and moving it without leaving the level.

use crate::geometry::{Point, Segment};
use crate::level::Level;
use crate::robot::{Arena, OpenSpot};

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
        let [to_start, to_end] = [rail.start, rail.end].map(|end| end.distance(point));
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
    if level.holds(wanted) {
        return wanted;
    }
    for _ in 0..12 {
        let halfway = |a: Point, b: Point| a.lerp(b, 0.5).into_range();
        let middle = Segment::new(halfway(inside.start, wanted.start), halfway(inside.end, wanted.end));
        *(if level.holds(middle) { &mut inside } else { &mut wanted }) = middle;
    }
    inside
}

/// A new rail on open floor, away from the places already taken.
pub(crate) fn fresh_rail(arena: &Arena, taken: &[Point]) -> Segment {
    let spare = |at: Point| taken.iter().map(|other| other.distance(at)).fold(f64::INFINITY, f64::min);
    let merit = |spot: &&OpenSpot| spare(spot.at) * spot.room;
    let spot = arena.open_spots.iter().max_by(|a, b| merit(a).total_cmp(&merit(b)));
    let (at, room) = spot.map_or((arena.start, arena.radius), |spot| (spot.at, spot.room));
    let half = Point::new(0.8 * room, 0.0);
    furthest_inside(&arena.level, Segment::new(at, at), Segment::new(at - half, at + half))
}
