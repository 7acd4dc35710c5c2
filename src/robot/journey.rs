//! Driving along a path. The robot stops and turns on the spot at each bend, which is why few links are quick.

use super::Arena;
use crate::geometry::{Point, Segment};
use crate::plane::angles::{bearing, shorter_turn};
use crate::plane::path_length;

/// At each bend, for braking and setting off again.
const SECONDS_A_STOP: f64 = 0.4;
const DEGREES_A_SECOND: f64 = 720.0;
/// In robot radii. Links shorter than this are the chords of an arc round one corner.
const LONGEST_CHORD: f64 = 0.5;

#[derive(Clone, Debug)]
pub(crate) struct Journey {
    pub path: Vec<Point>,
    legs: Vec<Leg>,
}

/// A turn, and then a link. Times are in seconds from the start.
#[derive(Clone, Debug)]
struct Leg {
    link: Segment,
    facing_before: f64,
    begins: f64,
    sets_off: f64,
    ends: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Pose {
    pub at: Point,
    /// In degrees.
    pub facing: f64,
}

impl Journey {
    /// `speed` is in level units a second.
    pub fn new(path: Vec<Point>, mut facing: f64, speed: f64) -> Self {
        let mut legs: Vec<Leg> = Vec::new();
        for ends in path.windows(2).filter(|ends| ends[0] != ends[1]) {
            let link = Segment::new(ends[0], ends[1]);
            let (begins, stop) = legs.last().map_or((0.0, 0.0), |last| (last.ends, SECONDS_A_STOP));
            let sets_off = begins + stop + shorter_turn(facing, bearing(link.span())).abs() / DEGREES_A_SECOND;
            legs.push(Leg { link, facing_before: facing, begins, sets_off, ends: sets_off + link.length() / speed });
            facing = bearing(link.span());
        }
        Self { path, legs }
    }

    pub fn links(&self) -> usize {
        self.path.len().saturating_sub(1)
    }

    pub fn turns(&self) -> usize {
        self.legs.len().saturating_sub(1)
    }

    pub fn length(&self) -> f64 {
        path_length(&self.path)
    }

    pub fn seconds(&self) -> f64 {
        self.legs.last().map_or(0.0, |last| last.ends)
    }

    /// From where the robot is by then, through the bends that are left.
    pub fn rest(&self, clock: f64) -> Vec<Point> {
        let ends = self.legs.iter().filter(|leg| leg.ends > clock).map(|leg| leg.link.end);
        self.pose(clock).map(|pose| pose.at).into_iter().chain(ends).collect()
    }

    /// `None` for a journey that goes nowhere.
    pub fn pose(&self, clock: f64) -> Option<Pose> {
        let leg = self.legs.get(self.legs.partition_point(|leg| leg.ends <= clock)).or(self.legs.last())?;
        let share = |from: f64, to: f64| if clock >= to { 1.0 } else { ((clock - from) / (to - from)).max(0.0) };
        let turn = shorter_turn(leg.facing_before, bearing(leg.link.span()));
        let at = if clock >= leg.ends { leg.link.end } else { leg.link.at(share(leg.sets_off, leg.ends)).into_range() };
        Some(Pose { at, facing: leg.facing_before + turn * share(leg.begins, leg.sets_off) })
    }
}

/// A disc's shortest path curves round each corner. Where there is room, this makes each such curve one bend,
/// so that a race does not count its chords as turns.
pub(crate) fn with_sharp_bends(arena: &Arena, path: &[Point]) -> Vec<Point> {
    let is_chord = |index: usize| path[index].distance(path[index + 1]) < LONGEST_CHORD * arena.radius;
    let mut sharp = path[..path.len().min(1)].to_vec();
    let mut first = 1;
    while first < path.len() {
        let mut last = first;
        while last + 2 < path.len() && is_chord(last) {
            last += 1;
        }
        let bend = |after: &Point| {
            let bend = Segment::new(path[first - 1], path[first]).line_crossing(Segment::new(path[last], *after))?;
            let is_clear = |from: Point, to: Point| arena.dash(from, to) == to;
            let is_ahead = (bend - path[first]).dot(path[first] - path[first - 1]) > 0.0;
            (is_ahead && is_clear(path[first], bend) && is_clear(bend, path[last])).then_some(bend)
        };
        match path.get(last + 1).filter(|_| last > first).and_then(bend) {
            Some(bend) => sharp.push(bend),
            None => sharp.extend(&path[first..=last]),
        }
        first = last + 1;
    }
    sharp
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::built_in;

    #[test]
    fn the_robot_stands_still_while_it_turns() {
        let journey = Journey::new([[0., 0.], [4., 0.], [4., 2.]].map(Point::from).into(), 0.0, 2.0);
        let turning = SECONDS_A_STOP + 90.0 / DEGREES_A_SECOND;
        assert_eq!((journey.turns(), journey.length(), journey.seconds()), (1, 6.0, 3.0 + turning));
        let midway = journey.pose(2.0 + turning / 2.0).unwrap();
        assert!(midway.at == Point::new(4., 0.) && (midway.facing - 45.0).abs() < 1e-9);
        assert_eq!(journey.pose(9.0).unwrap().at, Point::new(4., 2.));
    }

    #[test]
    fn a_curve_round_one_corner_counts_as_one_turn() {
        let arena = Arena::new(built_in::named("corner-shop").load().unwrap());
        let curved = arena.disc().unwrap().shortest_path(arena.start, Point::new(20.0, 16.0)).unwrap().path;
        assert!(curved.len() > 4);
        assert_eq!(with_sharp_bends(&arena, &curved).len(), 3);
    }
}
