//! Exact sums of products in a fixed number of words, for predicates above degree two.

use super::{Point, Side};

/// The most parts in a cross product of input points: six products, of two parts each.
const CROSS_PARTS: usize = 12;
/// The most parts in a blend of two cross products, since scaling doubles the parts of each.
pub(super) const BLENDED_PARTS: usize = 4 * CROSS_PARTS;
/// A blend of two blends.
pub(super) const TWICE_BLENDED_PARTS: usize = 4 * BLENDED_PARTS;
/// A blend of a blend and a plain cross product.
pub(super) const PROBE_PARTS: usize = 2 * (BLENDED_PARTS + CROSS_PARTS);

/// A sum of floats that do not overlap, smallest first. Each addition grows it by one at most.
#[derive(Clone, Copy)]
pub(crate) struct Expansion<const CAPACITY: usize> {
    parts: [f64; CAPACITY],
    len: usize,
}

impl<const CAPACITY: usize> Expansion<CAPACITY> {
    pub const ZERO: Self = Self { parts: [0.0; CAPACITY], len: 0 };

    fn add(&mut self, mut carry: f64) {
        if carry == 0.0 {
            return;
        }
        let mut kept = 0;
        for index in 0..self.len {
            let part = self.parts[index];
            let sum = carry + part;
            let part_taken = sum - carry;
            let lost = (carry - (sum - part_taken)) + (part - part_taken);
            self.parts[kept] = lost;
            kept += usize::from(lost != 0.0);
            carry = sum;
        }
        self.parts[kept] = carry;
        self.len = kept + usize::from(carry != 0.0);
    }

    /// Adds two parts at most.
    pub fn add_product(&mut self, a: f64, b: f64) {
        let product = a * b;
        let [a_high, a_low] = halves(a);
        let [b_high, b_low] = halves(b);
        self.add(a_low * b_low - (product - a_high * b_high - a_low * b_high - a_high * b_low));
        self.add(product);
    }

    /// Adds twice as many parts as `other` has, at most.
    pub fn add_scaled<const OTHER: usize>(&mut self, other: &Expansion<OTHER>, factor: f64) {
        for &part in other.parts() {
            self.add_product(part, factor);
        }
    }

    /// Adds `sign * a * b`: twice the product of their lengths in parts, at most.
    #[cfg(feature = "floor")]
    pub fn add_times(&mut self, a: &Expansion<CROSS_PARTS>, b: &Expansion<CROSS_PARTS>, sign: f64) {
        for &part in b.parts() {
            self.add_scaled(a, sign * part);
        }
    }

    fn parts(&self) -> &[f64] {
        &self.parts[..self.len]
    }

    pub fn side(&self) -> Side {
        self.parts().last().map_or(Side::On, |&largest| Side::of_sign(largest))
    }

    /// The value, to within a few units in the last place.
    pub fn rounded(&self) -> f64 {
        self.parts().iter().sum()
    }
}

/// Splits a float into two of 26 bits each, whose products are exact (Dekker, 1971).
fn halves(value: f64) -> [f64; 2] {
    const SPLITTER: f64 = ((1 << 27) + 1) as f64;
    let lifted = value * SPLITTER;
    let high = lifted - (lifted - value);
    [high, value - high]
}

/// Twice the signed area of a triangle.
pub(crate) fn exact_cross(a: Point, b: Point, c: Point) -> Expansion<CROSS_PARTS> {
    let mut sum = Expansion::ZERO;
    for [from, to] in [[a, b], [b, c], [c, a]] {
        sum.add_product(from.x, to.y);
        sum.add_product(-from.y, to.x);
    }
    sum
}
