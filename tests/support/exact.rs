//! Points in homogeneous integer coordinates: no division, so no rounding.

use std::ops::{Add, Mul, Sub};

use dashu_base::{FloatEncoding, Sign};
use dashu_int::IBig;
use dashu_ratio::Relaxed;

use super::P;

/// An integer that stays off the heap while it can.
#[derive(Clone, Debug)]
pub enum Int {
    Small(i64),
    Big(IBig),
}

impl Int {
    fn big(&self) -> IBig {
        match self {
            Int::Small(value) => (*value).into(),
            Int::Big(value) => value.clone(),
        }
    }

    pub fn sign(&self) -> i64 {
        match self {
            Int::Small(value) => i64::signum(*value),
            Int::Big(value) => match value.sign() {
                _ if value.is_zero() => 0,
                Sign::Positive => 1,
                Sign::Negative => -1,
            },
        }
    }
}

macro_rules! operator {
    ($name:ident, $method:ident, $checked:ident) => {
        impl $name for &Int {
            type Output = Int;

            #[inline]
            fn $method(self, other: &Int) -> Int {
                match (self, other) {
                    (Int::Small(a), Int::Small(b)) => {
                        a.$checked(*b).map_or_else(|| Int::Big(IBig::from(*a).$method(*b)), Int::Small)
                    }
                    (Int::Small(a), Int::Big(b)) => Int::Big((*a).$method(b)),
                    (Int::Big(a), Int::Small(b)) => Int::Big(a.$method(*b)),
                    (Int::Big(a), Int::Big(b)) => Int::Big(a.$method(b)),
                }
            }
        }
    };
}
operator!(Add, add, checked_add);
operator!(Sub, sub, checked_sub);
operator!(Mul, mul, checked_mul);

/// The point (x / w, y / w) with w above zero, or the line through two such points.
#[derive(Clone, Debug)]
pub struct Exact(pub [Int; 3]);

impl Exact {
    pub fn new(point: P) -> Self {
        let parts = point.map(|value| {
            let (mantissa, exponent) = value.decode().unwrap();
            let zeros = mantissa.trailing_zeros();
            if value == 0.0 { (0, 0) } else { (mantissa >> zeros, exponent + zeros as i16) }
        });
        let least = parts[0].1.min(parts[1].1).min(0);
        Self([parts[0], parts[1], (1, 0)].map(|(mantissa, exponent)| {
            let value = IBig::from(mantissa) << (exponent - least) as usize;
            i64::try_from(&value).map_or(Int::Big(value), Int::Small)
        }))
    }

    pub fn rounded(&self) -> P {
        [0, 1].map(|axis| match (&self.0[axis], &self.0[2]) {
            (&Int::Small(above), &Int::Small(below)) if above.abs().max(below) < 1 << 53 => above as f64 / below as f64,
            (above, below) => Relaxed::from_parts_signed(above.big(), below.big()).to_f64().value(),
        })
    }

    pub fn line_to(&self, other: &Self) -> Self {
        let a = &self.0;
        let b = &other.0;
        Self([(1, 2), (2, 0), (0, 1)].map(|(i, j)| &(&a[i] * &b[j]) - &(&a[j] * &b[i])))
    }

    /// Where two lines that are not parallel cross.
    pub fn meet(&self, other: &Self) -> Self {
        let point = self.line_to(other);
        if point.0[2].sign() > 0 { point } else { other.line_to(self) }
    }

    /// 1 if the point is left of this line, -1 if right, 0 if on it.
    pub fn side(&self, point: &Self) -> i64 {
        let term = |axis: usize| &self.0[axis] * &point.0[axis];
        (&(&term(0) + &term(1)) + &term(2)).sign()
    }

    /// Some point strictly between two others.
    pub fn between(&self, other: &Self) -> Self {
        Self([0, 1, 2].map(|axis| &self.0[axis] + &other.0[axis]))
    }

    pub fn compare(&self, other: &Self, axis: usize) -> i64 {
        (&(&self.0[axis] * &other.0[2]) - &(&other.0[axis] * &self.0[2])).sign()
    }

    /// By x, then y: along any line, this is the order of its points.
    pub fn order(&self, other: &Self) -> i64 {
        match self.compare(other, 0) {
            0 => self.compare(other, 1),
            order => order,
        }
    }

    pub fn lies_on(&self, a: &Self, b: &Self) -> bool {
        self.order(a) * self.order(b) <= 0 && a.line_to(b).side(self) == 0
    }
}

impl PartialEq for Exact {
    fn eq(&self, other: &Self) -> bool {
        self.order(other) == 0
    }
}
