//! Cuts a point's view to a range. The view is star-shaped, so each stretch that is out of range becomes one arc.

use std::sync::LazyLock;

use super::seen::quarter_turns;
use crate::floor::region::{BorderPoint, BorderRing, Boundary};
use crate::geometry::{Point, Segment};

/// In degrees. A chord's end this near to an end of its arc would only add a side of no length.
const SAME_BEARING: f64 = 1e-6;

/// Chords end at whole degrees, so each strays from its arc by under 0.004% of the range.
static DIRECTIONS: LazyLock<[Point; 360]> = LazyLock::new(|| {
    std::array::from_fn(|degrees| {
        let (sin, cos) = ((degrees % 90) as f64).to_radians().sin_cos();
        (0..degrees / 90).fold(Point::new(cos, sin), |direction, _| direction.perp())
    })
});

#[derive(Clone, Copy)]
pub(super) struct Circle {
    pub centre: Point,
    pub radius: f64,
}

/// The border has left the circle, and has turned roughly so many degrees round the centre since.
struct Excursion {
    exit: Point,
    swept: f64,
}

impl Circle {
    /// The ring runs counterclockwise round the centre. Any side named `Range` lies wholly outside.
    pub fn cut(self, ring: BorderRing) -> BorderRing {
        if ring.iter().all(|corner| self.holds(corner.at)) {
            return ring;
        }
        let side_at = |index: usize| Segment::new(ring[index % ring.len()].at, ring[(index + 1) % ring.len()].at);
        let part_at = |index: usize| match ring[index % ring.len()].side {
            Boundary::Range => None,
            _ => self.part_within(side_at(index)),
        };
        let mut kept = Vec::with_capacity(ring.len() + DIRECTIONS.len());
        let Some(first) = (0..ring.len()).find(|&index| part_at(index).is_some()) else {
            kept.extend(DIRECTIONS.iter().map(|&direction| self.point_at(direction)));
            return kept;
        };
        let mut excursion: Option<Excursion> = None;
        // The first side comes again at the end, to close the last arc.
        for index in first..=first + ring.len() {
            let side = side_at(index);
            let Some(part) = part_at(index) else {
                if let Some(excursion) = &mut excursion {
                    excursion.swept += self.degrees_across(side);
                }
                continue;
            };
            if let Some(Excursion { exit, swept }) = excursion.take() {
                let swept = swept + self.degrees_across(Segment::new(side.start, part.start));
                self.add_arc(Segment::new(exit, part.start), swept, &mut kept);
            }
            if index == first + ring.len() {
                break;
            }
            kept.push(BorderPoint { at: part.start, side: ring[index % ring.len()].side });
            if !self.holds(side.end) {
                kept.push(BorderPoint { at: part.end, side: Boundary::Range });
                let swept = self.degrees_across(Segment::new(part.end, side.end));
                excursion = Some(Excursion { exit: part.end, swept });
            }
        }
        kept
    }

    pub fn holds(self, point: Point) -> bool {
        let offset = point - self.centre;
        offset.dot(offset) <= self.radius * self.radius
    }

    /// An end that is inside stays as it is.
    fn part_within(self, side: Segment) -> Option<Segment> {
        let [holds_start, holds_end] = [side.start, side.end].map(|end| self.holds(end));
        if holds_start && holds_end {
            return Some(side);
        }
        let [from, to] = [side.start, side.end].map(|end| side.span().dot(end - self.centre));
        if !holds_start && !holds_end && (from >= 0.0 || to <= 0.0) {
            return None;
        }
        // Measured from the nearer end, so that a long side costs a small circle no precision.
        let near = if from.abs() <= to.abs() { side.start } else { side.end };
        let along = side.span().unit();
        let height = along.cross(near - self.centre);
        let [from, to] = [side.start, side.end].map(|end| along.dot(end - self.centre));
        if !holds_start && !holds_end && height.abs() >= self.radius {
            return None;
        }
        let half_chord = ((self.radius - height) * (self.radius + height)).max(0.0).sqrt();
        let at = |ahead: f64| near + along * (ahead - along.dot(near - self.centre));
        let start = if holds_start { side.start } else { at((-half_chord).min(to)) };
        let end = if holds_end { side.end } else { at(half_chord.max(from)) };
        Some(Segment::new(start, end))
    }

    /// Roughly. The errors along a chain of sides cancel, but for those at its ends.
    fn degrees_across(self, side: Segment) -> f64 {
        let turned = 90.0 * (quarter_turns(side.end - self.centre) - quarter_turns(side.start - self.centre));
        if turned < -90.0 {
            turned + 360.0
        } else if turned > 270.0 {
            turned - 360.0
        } else {
            turned
        }
    }

    /// The rough angle tells an arc of no length from a whole turn.
    fn add_arc(self, ends: Segment, roughly_swept: f64, ring: &mut BorderRing) {
        let bearing_of = |point: Point| (point.y - self.centre.y).atan2(point.x - self.centre.x).to_degrees() + 360.0;
        let bearing = bearing_of(ends.start);
        let turned = bearing_of(ends.end) - bearing;
        let swept = turned + 360.0 * ((roughly_swept - turned) / 360.0).round();
        let first = (bearing + SAME_BEARING).ceil() as usize;
        let last = (bearing + swept - SAME_BEARING).floor() as usize;
        for degrees in first..=last {
            ring.push(self.point_at(DIRECTIONS[degrees % DIRECTIONS.len()]));
        }
    }

    fn point_at(self, direction: Point) -> BorderPoint {
        BorderPoint { at: self.centre + direction * self.radius, side: Boundary::Range }
    }
}
