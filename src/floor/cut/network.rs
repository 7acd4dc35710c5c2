//! Splits walls and obstacles wherever they meet, until they meet only at their ends.
//!
//! A crossing is rounded, and both lines are led through the rounded point. That bends them a hair, so they are checked
//! again, in rounds.
//!
//! Invariant: two lines that touched or crossed as they were given share a point, and each is one unbroken chain. So
//! rounding opens no gap.

use super::pool::{PointId, Pool};
use crate::floor::coverage::CellCorner;
use crate::floor::{Boundary, Floor, ObstacleKind, Traffic};
use crate::geometry::expansion::exact_cross;
use crate::geometry::{Error, Point, Segment};
use crate::plane::Bounds;

/// In units in the last place of the largest coordinate. Points this near to one another become one.
const ROUNDINGS: f64 = 32.0;
/// Two are the rule.
const MOST_ROUNDS: usize = 64;
/// Two for each crossing. So many take some seconds, and about 1 GB.
const MOST_SPLITS: usize = 1_000_000;

/// What a line is the border of. What is free lies on its left.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Body {
    Walls,
    Crate,
    /// A door or a pane, which is free on both sides.
    Sheet,
}

/// A straight piece of a wall or an obstacle.
#[derive(Clone, Copy)]
pub(super) struct Strand {
    pub ends: [PointId; 2],
    pub body: Body,
    pub boundary: Boundary,
    /// The whole wall or side that it is a piece of, as that was given.
    pub source: Segment,
    /// Until it has been checked once, it is where it was given, which its ends may have left.
    line: Segment,
    is_checked: bool,
}

pub(super) struct Network {
    pub pool: Pool,
    /// The walls that are near no obstacle, as most are, take no part.
    pub strands: Vec<Strand>,
    /// For each corner of the floor's mesh.
    pub walls: Vec<Wall>,
    tolerance: f64,
}

pub(super) struct Wall {
    pub ends: [PointId; 2],
    /// If so, the strands stand for it.
    pub takes_part: bool,
}

/// A point that a strand is to be led through.
#[derive(Clone, Copy, PartialEq)]
struct Split {
    strand: usize,
    at: PointId,
}

impl Floor {
    /// Cutting obstacles out takes a point for any other that is this near.
    pub(crate) fn cutting_tolerance(&self, traffic: Traffic) -> f64 {
        let mut reach = self.bounds().reach();
        for obstacle in self.obstacles_within(self.bounds(), traffic) {
            reach = reach.max(obstacle.bounds().reach());
        }
        ROUNDINGS * f64::EPSILON * reach
    }
}

impl Network {
    /// A line that runs exactly through a pin is not bent off it.
    pub fn of(floor: &Floor, traffic: Traffic, pins: &[Point]) -> Result<Self, Error> {
        let mesh = floor.mesh();
        let tolerance = floor.cutting_tolerance(traffic);
        let mut pool = Pool::new(tolerance, 2 * mesh.corners.len());
        let ids: Vec<PointId> = mesh.corners.iter().map(|&corner| pool.add_exactly(corner)).collect();
        let mut pins: Vec<PointId> = pins.iter().map(|&pin| pool.add_exactly(pin)).collect();
        let wall = |(&start, &end): (&PointId, &u32)| Wall { ends: [start, ids[end as usize]], takes_part: false };
        let walls = ids.iter().zip(&mesh.ends).map(wall).collect();
        let mut network = Self { pool, strands: Vec::new(), walls, tolerance };
        network.add_obstacles(floor, traffic);

        let wall_strand = |corner: usize| Strand {
            ends: [ids[corner], ids[mesh.ends[corner] as usize]],
            body: Body::Walls,
            boundary: mesh.boundary_at(corner),
            source: mesh.wall(corner),
            line: mesh.wall(corner),
            is_checked: true,
        };
        for _ in 0..MOST_ROUNDS {
            let unchecked: Vec<Bounds> = network
                .strands
                .iter()
                .filter(|strand| !strand.is_checked)
                .map(|strand| network.box_of(strand))
                .collect();
            if unchecked.is_empty() {
                return Ok(network);
            }
            for near in unchecked.into_iter().flat_map(|bounds| floor.wall_index().within(bounds)) {
                for corner in mesh.pieces_of(near.index) {
                    if !network.walls[corner].takes_part {
                        network.walls[corner].takes_part = true;
                        network.strands.push(wall_strand(corner));
                    }
                }
            }
            let mut splits = network.find_splits()?;
            for at in pins.drain(..) {
                let is_pinned = |&strand: &usize| network.strands[strand].line.holds(network.pool.get(at));
                splits.extend((0..network.strands.len()).filter(is_pinned).map(|strand| Split { strand, at }));
            }
            network.split(splits);
        }
        Err(Error::BrokenInvariant)
    }

    fn add_obstacles(&mut self, floor: &Floor, traffic: Traffic) {
        for (id, obstacle) in floor.obstacles.within(floor.bounds(), traffic) {
            let (body, lines) = match obstacle.kind() {
                ObstacleKind::Crate => (Body::Crate, obstacle.corners().len()),
                _ => (Body::Sheet, 1),
            };
            for line in obstacle.faces().take(lines) {
                let ends = [line.start, line.end].map(|end| self.pool.add(end));
                self.strands.push(Strand {
                    ends,
                    body,
                    boundary: Boundary::Obstacle(id),
                    source: line,
                    line,
                    is_checked: false,
                });
            }
        }
    }

    fn box_of(&self, strand: &Strand) -> Bounds {
        Bounds::of(&[strand.line.start, strand.line.end]).grown(self.tolerance)
    }

    /// Sweeps the strands' boxes from left to right. Two strands that have both been checked need no look.
    fn find_splits(&mut self) -> Result<Vec<Split>, Error> {
        let mut boxes: Vec<(Bounds, usize)> = self.strands.iter().map(|strand| self.box_of(strand)).zip(0..).collect();
        boxes.sort_unstable_by(|one, other| one.0.min.x.total_cmp(&other.0.min.x).then(one.1.cmp(&other.1)));
        let mut open_checked: Vec<(Bounds, usize)> = Vec::new();
        let mut open_unchecked: Vec<(Bounds, usize)> = Vec::new();
        let mut splits = Vec::new();
        for (bounds, one) in boxes {
            let is_checked = self.strands[one].is_checked;
            let mut meet = |open: &mut Vec<(Bounds, usize)>| {
                open.retain(|&(other_bounds, other)| {
                    if other_bounds.meets(bounds) {
                        self.add_splits_between(one, other, &mut splits);
                    }
                    other_bounds.max.x >= bounds.min.x
                });
            };
            meet(&mut open_unchecked);
            if is_checked {
                open_checked.push((bounds, one));
            } else {
                meet(&mut open_checked);
                open_unchecked.push((bounds, one));
            }
            if splits.len() > MOST_SPLITS {
                return Err(Error::TooManyCrossings);
            }
        }
        Ok(splits)
    }

    fn add_splits_between(&mut self, one: usize, other: usize, splits: &mut Vec<Split>) {
        let pair = [&self.strands[one], &self.strands[other]];
        let known = splits.len();
        for (strand, host, guest) in [(one, pair[0], pair[1]), (other, pair[1], pair[0])] {
            for (at, end) in guest.ends.into_iter().zip([guest.line.start, guest.line.end]) {
                if !host.ends.contains(&at) && self.is_on(host.line, end) {
                    splits.push(Split { strand, at });
                }
            }
        }
        let share_an_end = pair[0].ends.iter().any(|end| pair[1].ends.contains(end));
        if splits.len() == known && !share_an_end && pair[0].line.crosses(pair[1].line) {
            let at = self.pool.add(crossing_of([pair[0].line, pair[1].line]));
            splits.extend([Split { strand: one, at }, Split { strand: other, at }]);
        }
    }

    /// Whether a point lies on a line, or misses it only by rounding.
    fn is_on(&self, line: Segment, point: Point) -> bool {
        let reach = self.tolerance / 2.0;
        let area = reach * line.length();
        if line.span().cross(point - line.start).abs() > 4.0 * area {
            return false;
        }
        let is_between = line.span().dot(point - line.start) > 0.0 && line.span().dot(point - line.end) < 0.0;
        line.holds(point) || (is_between && exact_cross(line.start, line.end, point).rounded().abs() <= area)
    }

    /// A strand whose line has changed is to be checked again.
    fn split(&mut self, mut splits: Vec<Split>) {
        let ahead = |split: &Split| {
            let line = self.strands[split.strand].line;
            line.span().dot(self.pool.get(split.at) - line.start)
        };
        splits.sort_by(|one, other| {
            one.strand.cmp(&other.strand).then(ahead(one).total_cmp(&ahead(other))).then(one.at.cmp(&other.at))
        });
        splits.dedup();
        let mut splits = splits.into_iter().peekable();
        for (index, strand) in std::mem::take(&mut self.strands).into_iter().enumerate() {
            let mut from = strand.ends[0];
            while let Some(Split { at, .. }) = splits.next_if(|split| split.strand == index) {
                if !strand.ends.contains(&at) {
                    self.add_piece(strand, [from, at]);
                    from = at;
                }
            }
            self.add_piece(strand, [from, strand.ends[1]]);
        }
    }

    fn add_piece(&mut self, whole: Strand, ends: [PointId; 2]) {
        if ends[0] != ends[1] {
            let line = Segment::new(self.pool.get(ends[0]), self.pool.get(ends[1]));
            self.strands.push(Strand { ends, line, is_checked: line == whole.line, ..whole });
        }
    }
}

/// Exact where it is a float on a grid.
fn crossing_of(mut lines: [Segment; 2]) -> Point {
    // It is worked out along the first line, and so stays on one that is level or upright.
    let is_slanted = |line: &Segment| line.start.x != line.end.x && line.start.y != line.end.y;
    lines.sort_by(|one, other| is_slanted(one).cmp(&is_slanted(other)).then(one.length().total_cmp(&other.length())));
    CellCorner::crossing(lines[0], lines[1]).closely_rounded().into_range()
}
