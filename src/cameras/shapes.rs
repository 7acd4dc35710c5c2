//! Unions and differences of views. They are worked out on a grid of about a billionth of the floor's size.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay::{Overlay, ShapeType};
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::i_float::int::point::IntPoint;

use crate::geometry::{Point, Segment};
use crate::plane::{self, Bounds};

/// From the floor's middle to its furthest side. The library takes up to 2³⁰.
const HALF_THE_GRID: f64 = (1u32 << 29) as f64;

/// Rings on the grid. Holes run clockwise, and the others counterclockwise.
pub(super) type Contour = Vec<IntPoint<i32>>;

/// An outline, then its holes.
pub(super) struct Shape(pub Vec<Vec<Point>>);

#[derive(Clone, Copy)]
pub(super) struct Grid {
    bounds: Bounds,
    /// No point moves by as much as this, and no side by twice as much.
    pub step: f64,
}

impl Grid {
    pub fn over(bounds: Bounds) -> Self {
        Self { bounds, step: bounds.size().magnitude() / 2.0 / HALF_THE_GRID }
    }

    pub fn contour(self, ring: &[Point]) -> Contour {
        let node = |&point: &Point| {
            let steps = (point - self.bounds.centre()) * self.step.recip();
            IntPoint::new(steps.x.round() as i32, steps.y.round() as i32)
        };
        ring.iter().map(node).collect()
    }

    /// A clockwise ring round everything, which takes one from every count.
    pub fn one_less(self) -> Contour {
        let Bounds { min, max } = self.bounds.grown(1000.0 * self.step);
        self.contour(&[min, Point::new(min.x, max.y), max, Point::new(max.x, min.y)])
    }

    /// Where the rings of `kept` wind round more often counterclockwise than clockwise, and those of `taken` do not.
    pub fn difference<'a>(
        self,
        kept: impl IntoIterator<Item = &'a Contour>,
        taken: impl IntoIterator<Item = &'a Contour>,
    ) -> Vec<Shape> {
        let mut overlay = Overlay::<i32>::new(0);
        for contour in kept {
            overlay.add_contour(contour, ShapeType::Subject);
        }
        for contour in taken {
            overlay.add_contour(contour, ShapeType::Clip);
        }
        let point = |node: &IntPoint<i32>| self.bounds.centre() + Point::new(node.x.into(), node.y.into()) * self.step;
        let shape = |rings: &Vec<Contour>| Shape(rings.iter().map(|ring| ring.iter().map(point).collect()).collect());
        overlay.overlay(OverlayRule::Difference, FillRule::Positive).iter().map(shape).collect()
    }
}

impl Shape {
    pub fn area(&self) -> f64 {
        self.0.iter().map(|ring| plane::area(ring)).sum()
    }

    pub fn perimeter(&self) -> f64 {
        self.sides().map(Segment::length).sum()
    }

    /// The middle of its widest stretch in its fullest band. Rounding leaves hairs along walls, which a line at any
    /// fixed height might meet alone.
    pub fn inner_point(&self) -> Point {
        let y = self.middle_of_fullest_band();
        let crossing = self.sides().filter(|side| (side.start.y > y) != (side.end.y > y));
        let mut xs: Vec<f64> = crossing.map(|side| x_at(side, y)).collect();
        xs.sort_by(f64::total_cmp);
        let stretches = xs.as_chunks::<2>().0.iter();
        let widest = stretches.max_by(|one, other| (one[1] - one[0]).total_cmp(&(other[1] - other[0])));
        widest.map_or(self.0[0][0], |&[left, right]| Point::new(left.midpoint(right), y)).into_range()
    }

    /// Level lines through the corners cut it into bands. This is the height of the one with the most area.
    fn middle_of_fullest_band(&self) -> f64 {
        let mut heights: Vec<f64> = self.sides().map(|side| side.start.y).collect();
        heights.sort_by(f64::total_cmp);
        heights.dedup();
        let mut areas = vec![0.0; heights.len() - 1];
        for side in self.sides() {
            let [from, to] = [side.start.y, side.end.y].map(|y| heights.partition_point(|&height| height < y));
            for band in from.min(to)..from.max(to) {
                let [low, high] = [heights[band], heights[band + 1]];
                let reach = x_at(side, low.midpoint(high)) - self.0[0][0].x;
                areas[band] += side.span().y.signum() * reach * (high - low);
            }
        }
        let fullest = (0..areas.len()).max_by(|&one, &other| areas[one].total_cmp(&areas[other]));
        fullest.map_or(heights[0], |band| heights[band].midpoint(heights[band + 1]))
    }

    fn sides(&self) -> impl Iterator<Item = Segment> {
        self.0.iter().flat_map(|ring| plane::walls(ring))
    }
}

fn x_at(side: Segment, y: f64) -> f64 {
    side.at((y - side.start.y) / side.span().y).x
}
