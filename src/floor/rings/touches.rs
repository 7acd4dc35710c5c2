//! Checks simple rings against one another in one sweep, and finds where they touch.

use std::collections::BTreeSet;
use std::ops::Bound::{Excluded, Unbounded};

use super::error::{RingFault, RingId};
use super::sweep::OpenWall;
use crate::geometry::{Point, Segment, Side};
use crate::groups::Groups;
use crate::plane;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Touches {
    /// Every point at which rings meet, in order.
    pub points: Vec<Point>,
    /// Those that lie inside a wall, in the order of the walls and then of the points.
    pub splits: Vec<WallSplit>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct WallSplit {
    pub wall: usize,
    pub at: Point,
}

#[derive(Clone, Copy)]
struct RingWall {
    wall: Segment,
    ring: usize,
    /// The wall that ends where this one starts.
    previous: usize,
}

impl RingWall {
    fn has_floor_above(&self) -> bool {
        self.wall.start < self.wall.end
    }
}

struct Sweep {
    walls: Vec<RingWall>,
    open: BTreeSet<OpenWall>,
    touches: Touches,
    /// The rings that are joined by touches.
    groups: Groups,
    /// These wait for the end of the sweep, because a crossing that it finds later is their cause.
    misplacement: Option<RingFault>,
    cut: Option<RingFault>,
}

/// Each ring is simple, and has the floor on its left. The outline comes first.
pub(super) fn check(rings: &[&[Point]]) -> Result<Touches, RingFault> {
    let mut walls = Vec::new();
    for (ring, corners) in rings.iter().enumerate() {
        let mut previous = walls.len() + corners.len() - 1;
        for wall in plane::walls(corners) {
            walls.push(RingWall { wall, ring, previous });
            previous = walls.len() - 1;
        }
    }
    let mut corners: Vec<(Point, usize)> = walls.iter().map(|wall| wall.wall.start).zip(0..).collect();
    corners.sort_unstable_by(|one, other| plane::compare(one.0, other.0).then(one.1.cmp(&other.1)));

    let groups = Groups::of(rings.len());
    let mut sweep =
        Sweep { walls, open: BTreeSet::new(), touches: Touches::default(), groups, misplacement: None, cut: None };
    for meeting in corners.chunk_by(|one, other| one.0 == other.0) {
        let starting: Vec<usize> = meeting.iter().map(|&(_, wall)| wall).collect();
        sweep.pass(meeting[0].0, &starting)?;
    }
    if let Some(fault) = sweep.misplacement.or(sweep.cut) {
        return Err(fault);
    }
    sweep.touches.splits.sort_by_key(|split| split.wall);
    Ok(sweep.touches)
}

impl Sweep {
    /// Moves the sweep line over a point, at which these walls start.
    fn pass(&mut self, point: Point, starting: &[usize]) -> Result<(), RingFault> {
        let indices = starting.iter().flat_map(|&index| [index, self.walls[index].previous]);
        let (closing, opening): (Vec<OpenWall>, Vec<OpenWall>) =
            indices.map(|index| OpenWall::new(self.walls[index].wall, index)).partition(|open| open.wall.end == point);
        for wall in &closing {
            self.open.remove(wall);
            self.check_pair(self.below(wall), self.above(wall))?;
        }

        let mut rings: Vec<usize> = starting.iter().map(|&index| self.walls[index].ring).collect();
        // A wall through the point ties with it, and ties go by index.
        let probe = OpenWall::new(Segment::new(point, point), usize::MAX);
        if let Some(through) = self.below(&probe).filter(|open| open.wall.holds(point)) {
            self.touches.splits.push(WallSplit { wall: through.index, at: point });
            rings.push(self.walls[through.index].ring);
        }
        if rings.len() > 1 {
            self.join(point, &rings);
        }

        for &wall in &opening {
            self.check_pair(self.below(&wall), Some(wall))?;
            self.check_pair(Some(wall), self.above(&wall))?;
            self.open.insert(wall);
        }
        for &wall in &opening {
            self.check_floor_between(point, self.below(&wall), Some(wall));
            self.check_floor_between(point, Some(wall), self.above(&wall));
        }
        Ok(())
    }

    fn below(&self, wall: &OpenWall) -> Option<OpenWall> {
        self.open.range(..wall).next_back().copied()
    }

    fn above(&self, wall: &OpenWall) -> Option<OpenWall> {
        self.open.range((Excluded(wall), Unbounded)).next().copied()
    }

    /// Neighbours on the sweep line may touch, but neither cross nor overlap.
    fn check_pair(&self, lower: Option<OpenWall>, upper: Option<OpenWall>) -> Result<(), RingFault> {
        let (Some(lower), Some(upper)) = (lower, upper) else { return Ok(()) };
        let mut pair = [lower, upper].map(|open| self.walls[open.index]);
        if pair[0].ring == pair[1].ring {
            return Ok(());
        }
        pair.sort_by_key(|wall| wall.ring);
        let rings = pair.map(|wall| RingId::of_index(wall.ring));
        let walls = pair.map(|wall| wall.wall);
        let [one, other] = [lower.wall, upper.wall];
        if one.crosses(other) {
            return Err(RingFault::RingsCross { rings, walls, at: one.meeting(other.start, other.end) });
        }
        let is_in_line = one.side(other.start) == Side::On && one.side(other.end) == Side::On;
        if is_in_line && one.start < other.end && other.start < one.end {
            let at = if one.start < other.start { other.start } else { one.start };
            return Err(RingFault::SharedWall { rings, walls, at });
        }
        Ok(())
    }

    /// Neighbours must agree on whether floor lies between them. That holds everywhere just when
    /// the holes are inside the outline and outside one another.
    fn check_floor_between(&mut self, at: Point, lower: Option<OpenWall>, upper: Option<OpenWall>) {
        let [lower, upper] = [lower, upper].map(|open| open.map(|open| self.walls[open.index]));
        let floor_above_lower = lower.is_some_and(|wall| wall.has_floor_above());
        let floor_below_upper = upper.is_some_and(|wall| !wall.has_floor_above());
        if floor_above_lower == floor_below_upper {
            return;
        }
        let mut rings = [lower, upper].map(|wall| RingId::of_index(wall.map_or(0, |wall| wall.ring)));
        rings.sort();
        self.misplacement.get_or_insert(match rings {
            [RingId::Hole(one), RingId::Hole(other)] if one != other => RingFault::HolesOverlap { rings, at },
            [_, ring] => RingFault::HoleOutside { ring, at },
        });
    }

    /// A circle of touching rings shuts off the floor inside it.
    fn join(&mut self, at: Point, rings: &[usize]) {
        self.touches.points.push(at);
        for &ring in &rings[1..] {
            if !self.groups.join(rings[0], ring) {
                let rings = [rings[0].min(ring), rings[0].max(ring)].map(RingId::of_index);
                self.cut.get_or_insert(RingFault::CutInTwo { rings, at });
            }
        }
    }
}
