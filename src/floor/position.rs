//! The point types that a floor takes.

use crate::geometry::{Point, Vertex};

/// A point with coordinates of type `S`, which is inferred: any [`Vertex`], or any type that converts
/// to and from `[f32; 2]`, such as `glam::Vec2`.
///
/// An `f32` is widened without loss, so every decision is as exact as for `f64`. Each output point is
/// then rounded to the nearest `f32`, which may put a corner of a view a hair beyond its wall. The
/// bends of a route are chosen among `f32` points.
pub trait Position<S>: Copy {
    #[doc(hidden)]
    fn widened(self) -> Point;
    #[doc(hidden)]
    fn rounded_from(point: Point) -> Self;
}

impl<P: Vertex> Position<f64> for P {
    #[inline(always)]
    fn widened(self) -> Point {
        Point::of(self)
    }

    #[inline(always)]
    fn rounded_from(point: Point) -> Self {
        point.to()
    }
}

impl<P: Copy + Into<[f32; 2]> + From<[f32; 2]>> Position<f32> for P {
    #[inline(always)]
    fn widened(self) -> Point {
        Point::from(self.into().map(f64::from))
    }

    #[inline(always)]
    fn rounded_from(point: Point) -> Self {
        Self::from([point.x as f32, point.y as f32])
    }
}

/// Gives the nearest point that the caller's type can hold.
pub(super) type Snap = fn(Point) -> Point;

#[inline(always)]
pub(super) fn snapped<P: Position<S>, S>(point: Point) -> Point {
    P::rounded_from(point).widened()
}
