//! A convex cell whose corners are crossings of lines, and are never rounded to decide anything.

use smallvec::SmallVec;

use super::corner::CellCorner;
use crate::geometry::{Point, Segment, Side};
use crate::plane;

/// Inner points are tried from this far off the middle, in a prime number of steps towards each
/// corner. Odd values keep them off the lines of a grid.
const OFF_CENTRE: f64 = 0.0137;
const INNER_STEPS: u32 = 61;

/// Counterclockwise, with an area above zero.
#[derive(Clone, Debug)]
pub(crate) struct Cell(Vec<CellCorner>);

impl Cell {
    pub fn triangle(points: [Point; 3]) -> Self {
        let side = |index: usize| plane::wall_at(&points, index % 3);
        Self(
            (0..3)
                .map(|index| CellCorner {
                    rounded: points[index],
                    slack: 0.0,
                    before: side(index + 2),
                    after: side(index),
                })
                .collect(),
        )
    }

    /// The triangle that lies left of three lines, in counterclockwise order.
    pub fn of_lines([first, second, third]: [Segment; 3]) -> Self {
        Self(vec![
            CellCorner::crossing(third, first),
            CellCorner::crossing(first, second),
            CellCorner::crossing(second, third),
        ])
    }

    /// Whether any area of it lies on one side of a line.
    pub fn reaches(&self, line: Segment, side: Side) -> bool {
        self.0.iter().any(|corner| corner.side_of(line) == side)
    }

    /// Whether it has a point on or left of a line.
    pub fn meets_left_of(&self, line: Segment) -> bool {
        self.0.iter().any(|corner| corner.side_of(line) != Side::Right)
    }

    pub fn exact_corners(&self) -> &[CellCorner] {
        &self.0
    }

    /// If it has a side on a side of its triangle: a range that surely holds that, of the coordinate
    /// in which the triangle's side is longest.
    pub fn span_on(&self, side: Segment) -> Option<[f64; 2]> {
        let index = self.0.iter().position(|corner| corner.after == side)?;
        let [one, other] = [self.0[index], self.0[(index + 1) % self.0.len()]];
        let is_wide = side.span().x.abs() >= side.span().y.abs();
        let [from, to] = [one, other].map(|corner| if is_wide { corner.rounded.x } else { corner.rounded.y });
        let slack = 2.0 * one.slack.max(other.slack);
        Some([from.min(to) - slack, from.max(to) + slack])
    }

    /// The part left of a line, if it has area.
    pub fn left_of(&self, line: Segment) -> Option<Self> {
        let sides: SmallVec<[Side; 16]> = self.0.iter().map(|corner| corner.side_of(line)).collect();
        if !sides.contains(&Side::Left) {
            return None;
        }
        let mut kept = Vec::with_capacity(sides.len() + 1);
        for (index, &corner) in self.0.iter().enumerate() {
            let previous = sides[index.checked_sub(1).unwrap_or(sides.len() - 1)];
            let next = *sides.get(index + 1).unwrap_or(&sides[0]);
            match sides[index] {
                Side::Left => kept.push(corner),
                Side::On if next == Side::Right => kept.push(CellCorner { after: line, ..corner }),
                Side::On if previous == Side::Right => kept.push(CellCorner { before: line, ..corner }),
                Side::On => kept.push(corner),
                Side::Right => {
                    if previous == Side::Left {
                        kept.push(CellCorner::crossing(corner.before, line));
                    }
                    if next == Side::Left {
                        kept.push(CellCorner::crossing(line, corner.after));
                    }
                }
            }
        }
        Some(Self(kept))
    }

    /// Adds to `rest` what is not left of every limit. The cell must reach left of each.
    pub fn carve(self, mut limits: impl Iterator<Item = Segment> + Clone, rest: &mut Vec<Self>) {
        let mut within = self;
        while let Some(limit) = limits.next() {
            let Some(outside) = within.left_of(limit.facing(Side::Right)) else { continue };
            rest.push(outside);
            // What is left matters only to a later limit that cuts it.
            if !limits.clone().any(|later| within.reaches(later, Side::Right)) {
                return;
            }
            let Some(left) = within.left_of(limit) else { return };
            within = left;
        }
    }

    /// Rounded, like its area and its middle.
    pub fn corners(&self) -> Vec<Point> {
        self.0.iter().map(|corner| corner.rounded).collect()
    }

    pub fn area(&self) -> f64 {
        plane::area(&self.corners()).max(0.0)
    }

    pub fn middle(&self) -> Point {
        let first = self.0[0].rounded;
        let share = (self.0.len() as f64).recip();
        let mut offset = Point::default();
        for corner in &self.0 {
            offset = offset + (corner.rounded - first) * share;
        }
        (first + offset).into_range()
    }

    /// A point that exact tests place strictly inside. A cell thinner than the spacing of `f64`
    /// may hold none.
    pub fn inner_point(&self, is_wanted: impl Fn(Point) -> bool) -> Option<Point> {
        let (middle, corners) = (self.middle(), self.corners());
        let aside = middle.lerp(corners[0], OFF_CENTRE);
        let towards =
            |step: u32| corners.iter().map(move |&corner| aside.lerp(corner, f64::from(step) / f64::from(INNER_STEPS)));
        let mut tries = [middle].into_iter().chain((1..INNER_STEPS).flat_map(towards)).map(Point::into_range);
        tries.find(|&point| self.surrounds(point) && is_wanted(point))
    }

    pub fn surrounds(&self, point: Point) -> bool {
        self.0.iter().all(|corner| corner.after.side(point) == Side::Left)
    }

    /// A point halfway along the side that lies on a wall: on it if a float is, and else just inside.
    pub fn point_on(&self, wall: Segment) -> Option<Point> {
        let index = self.0.iter().position(|corner| corner.after == wall)?;
        let middle = plane::wall_at(&self.corners(), index).at(0.5);
        wall.point_near(middle, 30).and_neighbours().find(|&point| wall.side(point) != Side::Right)
    }
}
