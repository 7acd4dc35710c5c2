//! Exact points, directions and lines, with floats beside them that settle the clear cases.

use std::cmp::Ordering;

use crate::support::P;
use crate::support::exact::{Exact, Int};

/// Well above the relative error of three products of rounded integers, summed.
const DOUBT: f64 = 1e-14;

/// A point (x / w, y / w), a direction (x, y, 0), or the line through two of those.
#[derive(Clone, Debug)]
pub struct Triple {
    exact: Exact,
    rough: [f64; 3],
}

/// `None` too where a float has overflowed.
fn clear_sign(terms: [f64; 3]) -> Option<i64> {
    let sum = terms[0] + terms[1] + terms[2];
    let size = terms[0].abs() + terms[1].abs() + terms[2].abs();
    (sum.abs() > DOUBT * size).then_some(if sum > 0.0 { 1 } else { -1 })
}

impl Triple {
    fn of(exact: Exact) -> Self {
        let rough = exact.0.each_ref().map(|value| match value {
            Int::Small(value) => *value as f64,
            Int::Big(value) => value.to_f64().value(),
        });
        Self { exact, rough }
    }

    pub fn point(point: P) -> Self {
        Self::of(Exact::new(point))
    }

    pub fn axes() -> [Self; 2] {
        [[1, 0, 0], [0, 1, 0]].map(|axis| Self::of(Exact(axis.map(Int::Small))))
    }

    pub fn rounded(&self) -> P {
        self.exact.rounded()
    }

    pub fn line_to(&self, other: &Self) -> Self {
        Self::of(self.exact.line_to(&other.exact))
    }

    pub fn meet(&self, other: &Self) -> Self {
        Self::of(self.exact.meet(&other.exact))
    }

    /// Some point or direction strictly between two others.
    pub fn between(&self, other: &Self) -> Self {
        Self::of(self.exact.between(&other.exact))
    }

    pub fn negated(&self) -> Self {
        Self::of(Exact(self.exact.0.each_ref().map(|value| &Int::Small(0) - value)))
    }

    /// The direction of this line in which its points come in order.
    pub fn onward(&self) -> Self {
        let [a, b, _] = &self.exact.0;
        let direction = Self::of(Exact([b.clone(), &Int::Small(0) - a, Int::Small(0)]));
        if (b.sign(), -a.sign()) > (0, 0) { direction } else { direction.negated() }
    }

    /// 1 if the point or direction is left of this line, -1 if right, 0 if on it.
    pub fn side(&self, point: &Self) -> i64 {
        let [a, b, c] = self.rough;
        let [x, y, w] = point.rough;
        clear_sign([a * x, b * y, c * w]).unwrap_or_else(|| self.exact.side(&point.exact))
    }

    pub fn compare(&self, other: &Self, axis: usize) -> i64 {
        clear_sign([self.rough[axis] * other.rough[2], -other.rough[axis] * self.rough[2], 0.0])
            .unwrap_or_else(|| self.exact.compare(&other.exact, axis))
    }

    /// By x, then y: along any line, this is the order of its points.
    pub fn order(&self, other: &Self) -> Ordering {
        self.compare(other, 0).cmp(&0).then_with(|| self.compare(other, 1).cmp(&0))
    }

    /// Of directions within half a turn: the clockwise one comes first.
    pub fn order_by_angle(&self, other: &Self) -> Ordering {
        0.cmp(&self.exact.line_to(&other.exact).0[2].sign())
    }

    /// For three points of one line.
    pub fn is_within(&self, a: &Self, b: &Self) -> bool {
        self.order(a) as i8 * self.order(b) as i8 <= 0
    }
}

impl PartialEq for Triple {
    fn eq(&self, other: &Self) -> bool {
        self.order(other).is_eq()
    }
}
