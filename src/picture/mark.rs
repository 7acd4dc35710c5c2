//! All that can be drawn.

use super::{Fill, Ink};
use crate::geometry::{Point, Segment};
use crate::plane::Bounds;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Stroke {
    Solid,
    Dashed,
}

/// Places are in the picture's own units. Widths, radii and sizes are in pixels.
#[cfg_attr(not(feature = "game"), allow(dead_code))]
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Mark {
    Area {
        region: Fill,
        ink: Ink,
        opacity: f32,
    },
    Line {
        points: Vec<Point>,
        ink: Ink,
        width: f32,
        stroke: Stroke,
    },
    /// Solid lines that need not join.
    Segments {
        segments: Vec<Segment>,
        ink: Ink,
        width: f32,
        opacity: f32,
    },
    Dot {
        at: Point,
        ink: Ink,
        radius: f32,
    },
    /// The rim alone.
    Circle {
        at: Point,
        ink: Ink,
        radius: f32,
        width: f32,
        opacity: f32,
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
    /// A label on a pill of its ink, which is legible over anything.
    Tag {
        at: Point,
        shift: Point,
        text: String,
        ink: Ink,
    },
}

impl Mark {
    pub const TILE_CORNER_RADIUS: f32 = 4.0;
    pub const TAG_TEXT_SIZE: f32 = 14.0;

    /// An area with no holes.
    pub fn area(ring: Vec<Point>, ink: Ink, opacity: f32) -> Self {
        Self::Area { region: Fill::of_ring(ring), ink, opacity }
    }

    pub fn area_with_holes(outline: Vec<Point>, mut holes: Vec<Vec<Point>>, ink: Ink, opacity: f32) -> Self {
        holes.insert(0, outline);
        Self::Area { region: Fill::of_rings(holes), ink, opacity }
    }

    pub fn line(points: impl Into<Vec<Point>>, ink: Ink, width: f32) -> Self {
        Self::Line { points: points.into(), ink, width, stroke: Stroke::Solid }
    }

    pub fn dashed(points: impl Into<Vec<Point>>, ink: Ink, width: f32) -> Self {
        Self::Line { points: points.into(), ink, width, stroke: Stroke::Dashed }
    }

    #[cfg(feature = "game")]
    pub fn segments(segments: Vec<Segment>, ink: Ink, width: f32) -> Self {
        Self::Segments { segments, ink, width, opacity: 1.0 }
    }

    #[cfg(feature = "game")]
    pub fn circle(at: Point, ink: Ink, radius: f32, width: f32) -> Self {
        Self::Circle { at, ink, radius, width, opacity: 1.0 }
    }

    pub fn border(ring: &[Point], ink: Ink, width: f32) -> Self {
        let closed: Vec<Point> = ring.iter().chain(ring.first()).copied().collect();
        Self::line(closed, ink, width)
    }

    pub fn is_area(&self) -> bool {
        matches!(self, Self::Area { .. })
    }
}
