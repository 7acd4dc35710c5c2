//! The orientation test, on which every decision rests.

use core::ops::{Mul, Neg};

use super::Point;

/// Where a point lies against a directed line. Seen from an eye, left is counterclockwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(i8)]
pub(crate) enum Side {
    Right = -1,
    On = 0,
    Left = 1,
}

impl Side {
    #[inline(always)]
    pub fn of_sign(value: f64) -> Self {
        if value > 0.0 {
            Self::Left
        } else if value < 0.0 {
            Self::Right
        } else {
            Self::On
        }
    }

    /// 1 for left and -1 for right, to count crossings with.
    #[inline(always)]
    pub fn sign(self) -> isize {
        self as isize
    }

    /// Breaks a tie.
    #[inline(always)]
    pub fn or(self, tie: Self) -> Self {
        if self == Self::On { tie } else { self }
    }

    #[inline(always)]
    pub fn opposes(self, other: Self) -> bool {
        self.sign() * other.sign() < 0
    }
}

impl Neg for Side {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        match self {
            Self::Right => Self::Left,
            Self::On => Self::On,
            Self::Left => Self::Right,
        }
    }
}

/// Multiplies as signs do: `Right` mirrors the other side, and `Left` keeps it.
impl Mul for Side {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        match self {
            Self::Right => -other,
            Self::On => Self::On,
            Self::Left => other,
        }
    }
}

/// Bounds the error of a rounded cross product, as a share of its two terms (Shewchuk, 1997).
pub(crate) const CROSS_ERROR: f64 = 2.0 * f64::EPSILON;

/// The side of the line from `from` to `to` that `point` is on.
#[cfg_attr(not(target_os = "none"), inline(always))]
pub(crate) fn side_of(from: Point, to: Point, point: Point) -> Side {
    let along = to - from;
    let aside = point - from;
    let plus = along.x * aside.y;
    let minus = along.y * aside.x;
    let area = plus - minus;
    let error = CROSS_ERROR * (plus + minus).abs();
    if area > error {
        Side::Left
    } else if area < -error {
        Side::Right
    } else if error == 0.0 || to == point {
        Side::On
    } else {
        exact_side_of(from, to, point)
    }
}

#[cold]
#[inline(never)]
fn exact_side_of(from: Point, to: Point, point: Point) -> Side {
    let coord = |Point { x, y }| robust::Coord { x, y };
    Side::of_sign(robust::orient2d(coord(from), coord(to), coord(point)))
}

/// Whether `point` is on the closed segment between `from` and `to`.
#[inline]
pub(crate) fn lies_on(from: Point, to: Point, point: Point) -> bool {
    let between = |a: f64, middle: f64, b: f64| a.min(b) <= middle && middle <= a.max(b);
    between(from.x, point.x, to.x) && between(from.y, point.y, to.y) && side_of(from, to, point) == Side::On
}
