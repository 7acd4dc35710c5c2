//! A corner of a cell: the crossing of two lines, each through two input points.

use crate::geometry::expansion::{Expansion, exact_cross};
use crate::geometry::predicates::CROSS_ERROR;
use crate::geometry::{Point, Segment, Side};

/// Lines whose slant is not this many times its rounding error are crossed in exact arithmetic.
const WELL_CONDITIONED: f64 = 1e6;

#[derive(Clone, Copy, Debug)]
pub(crate) struct CellCorner {
    pub(super) rounded: Point,
    /// How far each rounded coordinate may be off. Zero for an input point.
    pub(super) slack: f64,
    /// The lines of the sides before and after it. The cell is on their left.
    pub(super) before: Segment,
    pub after: Segment,
}

impl CellCorner {
    pub(in crate::floor) fn crossing(before: Segment, after: Segment) -> Self {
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
            [offset, slant] = exact_offset_and_slant(before, after);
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

    /// For a corner of the triangle, which is an input point in every cell that has it.
    pub fn is_at(&self, corner: Point) -> bool {
        self.slack == 0.0 && self.rounded == corner
    }

    /// Most corners that lie on a side of their triangle were made from it, which needs no arithmetic.
    #[inline]
    pub fn lies_on(&self, side: Segment) -> bool {
        self.before == side || self.after == side || self.side_of(side) == Side::On
    }

    /// One of its two lines that crosses a side, between whose ends it lies.
    pub fn line_across(&self, side: Segment) -> Segment {
        if self.before.side(side.start) == Side::On { self.after } else { self.before }
    }

    /// Within a few units in the last place, however small the angle between its lines.
    pub fn closely_rounded(&self) -> Point {
        if self.slack == 0.0 {
            return self.rounded;
        }
        let [offset, slant] = exact_offset_and_slant(self.before, self.after);
        // Dividing last gives the exact crossing of lines on a grid, if it is a float.
        let shift = self.before.span() * offset;
        self.before.start + Point::new(shift.x / slant, shift.y / slant)
    }

    #[inline]
    pub fn side_of(&self, line: Segment) -> Side {
        if self.slack == 0.0 {
            return line.side(self.rounded);
        }
        let (along, aside) = (line.span(), self.rounded - line.start);
        let (plus, minus) = (along.x * aside.y, along.y * aside.x);
        if (plus - minus).abs() > CROSS_ERROR * (plus + minus).abs() + 2.0 * self.slack * along.taxicab_length() {
            return Side::of_sign(plus - minus);
        }
        if [self.before, self.after].iter().any(|&own| own == line || own == line.facing(Side::Right)) {
            return Side::On;
        }
        self.exact_side_of(line)
    }

    #[cold]
    fn exact_side_of(&self, line: Segment) -> Side {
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

/// The lines cross `offset / slant` of the way along the first. Each is exact, then rounded.
fn exact_offset_and_slant(along: Segment, across: Segment) -> [f64; 2] {
    let [start, end] = [along.start, along.end].map(|end| exact_cross(across.start, across.end, end));
    let mut difference = Expansion::<48>::ZERO;
    difference.add_scaled(&start, 1.0);
    difference.add_scaled(&end, -1.0);
    [start.rounded(), difference.rounded()]
}
