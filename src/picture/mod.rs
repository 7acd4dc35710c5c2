//! Pictures as lists of marks, which the window and the SVG writer both draw.

mod palette;
pub(crate) mod svg;
mod tessellation;

pub(crate) use palette::{Ink, Theme};
pub(crate) use tessellation::Tessellation;

use crate::floor::Bounds;
use crate::geometry::Point;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Stroke {
    Solid,
    Dashed,
}

/// Places are in the picture's own units. Widths, radii and sizes are in pixels.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Mark {
    Area {
        ring: Vec<Point>,
        ink: Ink,
        opacity: f32,
    },
    Line {
        points: Vec<Point>,
        ink: Ink,
        width: f32,
        stroke: Stroke,
    },
    Dot {
        at: Point,
        ink: Ink,
        radius: f32,
    },
    /// A box with rounded corners.
    Tile {
        bounds: Bounds,
        ink: Ink,
    },
    /// Centred `shift` pixels right of and above its place.
    Label {
        at: Point,
        shift: Point,
        text: String,
        ink: Ink,
        size: f32,
    },
}

impl Mark {
    pub fn line(points: impl Into<Vec<Point>>, ink: Ink, width: f32) -> Self {
        Self::Line { points: points.into(), ink, width, stroke: Stroke::Solid }
    }

    pub fn dashed(points: impl Into<Vec<Point>>, ink: Ink, width: f32) -> Self {
        Self::Line { points: points.into(), ink, width, stroke: Stroke::Dashed }
    }

    pub fn border(ring: &[Point], ink: Ink, width: f32) -> Self {
        Self::line(ring.iter().chain(ring.first()).copied().collect::<Vec<_>>(), ink, width)
    }
}

/// Maps the plane, where y points up, to pixels, where it points down.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Lens {
    /// This point of the plane is drawn at this pixel.
    pub focus: Point,
    pub pixel: Point,
    pub pixels_per_unit: f64,
}

impl Lens {
    pub fn fitting(subject: Bounds, pixels: Bounds) -> Self {
        let (size, room) = (subject.size(), pixels.size());
        let fit = (room.x.max(1.0) / size.x).min(room.y.max(1.0) / size.y);
        let pixels_per_unit = if fit.is_finite() { fit } else { 1.0 };
        Self { focus: subject.centre(), pixel: pixels.centre(), pixels_per_unit }
    }

    /// For marks that are laid out in pixels, with y up from an origin at this pixel.
    pub fn upright(origin: Point) -> Self {
        Self { focus: Point::default(), pixel: origin, pixels_per_unit: 1.0 }
    }

    pub fn to_pixel(self, point: Point) -> Point {
        let offset = (point - self.focus) * self.pixels_per_unit;
        self.pixel + Point::new(offset.x, -offset.y)
    }

    pub fn to_plane(self, pixel: Point) -> Point {
        let offset = (pixel - self.pixel) * self.pixels_per_unit.recip();
        self.focus + Point::new(offset.x, -offset.y)
    }
}
