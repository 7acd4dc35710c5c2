//! Layers, and the marks that entities keep on them.

use bevy::camera::visibility::NoFrustumCulling;
use bevy::prelude::*;

use crate::geometry::Point;
use crate::picture::Mark;

/// As many as `f32` depths can tell apart within one layer.
const MOST_ORDERED_MARKS: usize = 4096;

/// From the bottom up. Those under `Fittings` take only areas and segments.
#[derive(Component, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Layer {
    Masonry,
    Floor,
    Paving,
    Tint,
    Watched,
    Light,
    GuardLight,
    Walls,
    LitWalls,
    /// Doors, glass and crates.
    Fittings,
    /// Goals, rails, guards and routes.
    Things,
    Hints,
    Robot,
    Effects,
}

impl Layer {
    /// The components of an entity that keeps a drawing on this layer.
    pub fn keep(self, drawing: Drawing) -> impl Bundle {
        (self, drawing, self.depth(0), Visibility::default(), NoFrustumCulling)
    }

    /// Later marks of a layer lie over earlier ones.
    pub(super) fn depth(self, earlier_marks: usize) -> Transform {
        let lift = earlier_marks.min(MOST_ORDERED_MARKS - 1) as f32 / MOST_ORDERED_MARKS as f32;
        Transform::from_xyz(0.0, 0.0, f32::from(self as u8) + lift)
    }

    /// Whether its marks become meshes. All such layers lie under the painted ones.
    pub(super) fn is_meshed(self) -> bool {
        self < Self::Fittings
    }
}

/// A mark that stays until it is changed. The default shows nothing.
#[derive(Component, Clone, Default)]
pub(crate) struct Drawing {
    pub(super) mark: Option<Mark>,
    pub(super) style: Style,
}

impl Drawing {
    /// The opacity of an area or of segments is blended in linear light, where a little goes a long way.
    pub fn of(mark: Mark) -> Self {
        Self::styled(mark, Style::default())
    }

    pub fn styled(mark: Mark, style: Style) -> Self {
        Self { mark: Some(mark), style }
    }
}

/// What the shader adds to a kept area or to kept segments.
#[derive(Clone, Copy, Default)]
pub(crate) struct Style {
    pub(super) pattern: Pattern,
    /// The mark fades with distance from the lamp, unless the reach is zero.
    pub(super) lamp: Point,
    pub(super) reach: f64,
    pub(super) has_hard_edges: bool,
    pub(super) blending: Blending,
}

/// What an opacity is a share of.
#[derive(Clone, Copy, Default)]
pub(super) enum Blending {
    #[default]
    Light,
    /// The colour's bytes, as in the painter.
    Bytes,
}

impl Style {
    pub fn lit_from(lamp: Point, reach: f64) -> Self {
        Self { lamp, reach, ..default() }
    }

    /// So that a mark looks the same on any layer.
    pub(super) fn as_painted() -> Self {
        Self { blending: Blending::Bytes, has_hard_edges: true, ..default() }
    }

    pub fn patterned(pattern: Pattern) -> Self {
        Self { pattern, ..default() }
    }

    /// Saves the smoothing, where walls cover an area's edges or its pieces abut.
    pub fn with_hard_edges(self) -> Self {
        Self { has_hard_edges: true, ..self }
    }
}

/// Regions differ in pattern as well as hue. The shader knows these by number.
#[derive(Clone, Copy, Default)]
pub(crate) enum Pattern {
    #[default]
    Plain = 0,
    Stripes = 1,
    Dots = 2,
}
