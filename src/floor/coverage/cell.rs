//! A convex cell whose corners are crossings of lines, and are never rounded to decide anything.

use crate::floor::plane;
use crate::geometry::expansion::{Expansion, exact_cross};
use crate::geometry::predicates::CROSS_ERROR;
use crate::geometry::{Point, Segment, Side};

/// Lines whose slant is not this many times its rounding error are crossed in exact arithmetic.
const WELL_CONDITIONED: f64 = 1e6;
/// Inner points are tried from this far off the middle, in a prime number of steps towards each
/// corner. Odd values keep them off the lines of a grid.
const OFF_CENTRE: f64 = 0.0137;
const INNER_STEPS: u32 = 61;

/// Counterclockwise, with an area above zero.
#[derive(Clone, Debug)]
pub(crate) struct Cell(Vec<Corner>);

#[derive(Clone, Copy, Debug)]
struct Corner {
    rounded: Point,
    /// How far each rounded coordinate may be off. Zero for an input point.
    slack: f64,
    /// The lines of the sides before and after it. The cell is on their left.
    before: Segment,
    after: Segment,
}

impl Corner {
    fn crossing(before: Segment, after: Segment) -> Self {
        let ends = [(before, after.start), (before, after.end), (after, before.start), (after, before.end)];
        if let Some(&(_, end)) = ends.iter().find(|(line, end)| line.side(*end) == Side::On) {
            return Self { rounded: end, slack: 0.0, before, after };
        }
        let span = before.span();
        let reach =
            after.span().taxicab_length() * ((before.start - after.start).taxicab_length() + span.taxicab_length());
        let mut offset = after.span().cross(before.start - after.start);
        let mut slant = span.cross(after.span());
        let mut error = 4.0 * f64::EPSILON * reach;
        if slant.abs() < WELL_CONDITIONED * error {
            let [start, end] = [before.start, before.end].map(|end| exact_cross(after.start, after.end, end));
            let mut difference = Expansion::<48>::ZERO;
            difference.add_scaled(&start, 1.0);
            difference.add_scaled(&end, -1.0);
            offset = start.rounded();
            slant = difference.rounded();
            error = 8.0 * f64::EPSILON * slant.abs();
        }
        let fraction = offset / slant;
        let drift = (1.0 + fraction.abs()) * span.magnitude() * (2.0 * error / slant.abs() + 4.0 * f64::EPSILON);
        Self {
            rounded: before.at(fraction),
            slack: drift + 2.0 * f64::EPSILON * before.start.magnitude(),
            before,
            after,
        }
    }

    fn side_of(&self, line: Segment) -> Side {
        if self.slack == 0.0 {
            return line.side(self.rounded);
        }
        let (along, aside) = (line.span(), self.rounded - line.start);
        let (plus, minus) = (along.x * aside.y, along.y * aside.x);
        if (plus - minus).abs() > CROSS_ERROR * (plus + minus).abs() + 2.0 * self.slack * along.taxicab_length() {
            return Side::of_sign(plus - minus);
        }
        let areas =
            |line: Segment| [self.before.start, self.before.end].map(|end| exact_cross(line.start, line.end, end));
        let ([start, end], [line_start, line_end]) = (areas(self.after), areas(line));
        // The corner is start / (start - end) of the way along `before`. The cell turns left at it,
        // so that denominator is positive.
        let mut area = Expansion::<576>::ZERO;
        area.add_times(&start, &line_end, 1.0);
        area.add_times(&end, &line_start, -1.0);
        area.side()
    }
}

impl Cell {
    pub fn triangle(points: [Point; 3]) -> Self {
        let side = |index: usize| plane::wall_at(&points, index % 3);
        Self(
            (0..3)
                .map(|index| Corner { rounded: points[index], slack: 0.0, before: side(index + 2), after: side(index) })
                .collect(),
        )
    }

    /// Whether any area of it lies on one side of a line.
    fn reaches(&self, line: Segment, side: Side) -> bool {
        self.0.iter().any(|corner| corner.side_of(line) == side)
    }

    /// The part left of a line, if it has area.
    pub fn left_of(&self, line: Segment) -> Option<Self> {
        let sides: Vec<Side> = self.0.iter().map(|corner| corner.side_of(line)).collect();
        if !sides.contains(&Side::Left) {
            return None;
        }
        let mut kept = Vec::with_capacity(sides.len() + 1);
        for (index, &corner) in self.0.iter().enumerate() {
            let [previous, next] = [sides.len() - 1, 1].map(|step| sides[(index + step) % sides.len()]);
            match sides[index] {
                Side::Left => kept.push(corner),
                Side::On if next == Side::Right => kept.push(Corner { after: line, ..corner }),
                Side::On if previous == Side::Right => kept.push(Corner { before: line, ..corner }),
                Side::On => kept.push(corner),
                Side::Right => {
                    if previous == Side::Left {
                        kept.push(Corner::crossing(corner.before, line));
                    }
                    if next == Side::Left {
                        kept.push(Corner::crossing(line, corner.after));
                    }
                }
            }
        }
        Some(Self(kept))
    }

    /// Adds to `rest` what is not left of every limit.
    pub fn subtract(self, limits: impl Iterator<Item = Segment> + Clone, rest: &mut Vec<Self>) {
        if limits.clone().any(|limit| !self.reaches(limit, Side::Left)) {
            rest.push(self);
            return;
        }
        let mut within = self;
        for limit in limits {
            if within.reaches(limit, Side::Right) {
                rest.extend(within.left_of(limit.facing(Side::Right)));
                let Some(left) = within.left_of(limit) else { return };
                within = left;
            }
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
