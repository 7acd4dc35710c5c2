//! From a picture's own units to pixels, and back.

use crate::geometry::Point;
use crate::plane::Bounds;

/// Maps the plane, where y points up, to pixels, where it points down.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Lens {
    /// This point of the plane is drawn at `pixel`.
    pub focus: Point,
    pub pixel: Point,
    pub pixels_per_unit: f64,
}

impl Lens {
    pub fn fitting(subject: Bounds, pixels: Bounds) -> Self {
        let across = pixels.size().x.max(1.0) / subject.size().x;
        let down = pixels.size().y.max(1.0) / subject.size().y;
        let fit = across.min(down);
        // A subject that is a single point fits at any scale.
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

    #[cfg(feature = "game")]
    pub fn to_plane(self, pixel: Point) -> Point {
        let offset = (pixel - self.pixel) * self.pixels_per_unit.recip();
        self.focus + Point::new(offset.x, -offset.y)
    }
}
