//! Points, and the coordinates on which every predicate is exact.

use core::fmt;
use core::ops::{Add, Mul, Range, Sub};

/// The least magnitude of a coordinate other than zero. Smaller ones are refused.
pub const MIN_COORDINATE: f64 = 1e-42;

/// The greatest magnitude of a coordinate. Larger ones are refused.
pub const MAX_COORDINATE: f64 = 1e42;

/// Any point type that converts to and from `[f64; 2]` without loss.
///
/// That covers `[f64; 2]`, `(f64, f64)`, [`Point`], `glam::DVec2`, `geo::Coord` and `geo::Point`.
/// A type of your own needs only the two `From` implementations.
pub trait Vertex: Copy + Into<[f64; 2]> + From<[f64; 2]> {}

impl<P: Copy + Into<[f64; 2]> + From<[f64; 2]>> Vertex for P {}

/// A point of the plane, with y pointing up.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
#[cfg_attr(feature = "std", derive(serde::Serialize, serde::Deserialize))]
#[repr(C)]
pub struct Point {
    /// Grows to the right.
    pub x: f64,
    /// Grows upwards.
    pub y: f64,
}

impl Point {
    /// The point at `x`, `y`.
    #[inline(always)]
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    #[inline(always)]
    pub(crate) fn of(vertex: impl Vertex) -> Self {
        Self::from(vertex.into())
    }

    #[inline(always)]
    pub(crate) fn to<P: Vertex>(self) -> P {
        P::from([self.x, self.y])
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(crate) fn is_in_range(self) -> bool {
        is_in_range(self.x) & is_in_range(self.y)
    }

    /// The larger magnitude of the two coordinates.
    #[inline(always)]
    pub(crate) fn magnitude(self) -> f64 {
        self.x.abs().max(self.y.abs())
    }

    #[inline(always)]
    pub(crate) fn taxicab_length(self) -> f64 {
        self.x.abs() + self.y.abs()
    }

    #[inline(always)]
    pub(crate) fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    #[inline(always)]
    pub(crate) fn lerp(self, other: Self, fraction: f64) -> Self {
        self + (other - self) * fraction
    }
}

#[inline(always)]
pub(crate) fn is_in_range(coordinate: f64) -> bool {
    let magnitude = coordinate.abs();
    (magnitude <= MAX_COORDINATE) & ((magnitude >= MIN_COORDINATE) | (magnitude == 0.0))
}

impl From<[f64; 2]> for Point {
    #[inline(always)]
    fn from([x, y]: [f64; 2]) -> Self {
        Self { x, y }
    }
}

impl From<Point> for [f64; 2] {
    #[inline(always)]
    fn from(point: Point) -> Self {
        [point.x, point.y]
    }
}

impl Add for Point {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    #[inline(always)]
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

impl fmt::Display for Point {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "({}, {})", Shortest(self.x), Shortest(self.y))
    }
}

/// Prints the fewest digits that read back to the same number, with an exponent only if it is long.
pub(crate) struct Shortest(pub f64);

impl fmt::Display for Shortest {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Outside this range, plain digits are mostly padding zeros.
        const PLAIN: Range<f64> = 1e-5..1e15;
        if self.0 == 0.0 || PLAIN.contains(&self.0.abs()) {
            write!(out, "{}", self.0)
        } else {
            write!(out, "{:e}", self.0)
        }
    }
}
