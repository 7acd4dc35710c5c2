//! Layers, and the marks that entities keep on them.

use bevy::camera::visibility::NoFrustumCulling;
use bevy::prelude::*;

use crate::geometry::Segment;
use crate::picture::{Fill, Gradient, Ink, Mark, Pattern};

/// As many as `f32` depths can tell apart within one layer.
const MOST_ORDERED_MARKS: usize = 4096;

/// From the bottom up. Those under `Fittings` take only areas and segments.
#[derive(Component, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Layer {
    Masonry,
    LitMasonry,
    Joints,
    Floor,
    Tint,
    Light,
    /// Stripes and dots.
    Watched,
    Cones,
    /// Over the light, which brings it out.
    Paving,
    /// Of cones and of reach.
    Borders,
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
#[derive(Component, Clone, Default, PartialEq)]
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

    /// An area that changes with the distance from its source, out to about `reach`.
    pub fn shining(region: Fill, gradient: Gradient, opacity: f32, source: Segment, reach: f64) -> Self {
        Self::styled(Mark::Area { region, ink: gradient.far, opacity }, Style::shining(gradient, source, reach))
    }

    /// Floor that is, or may be, watched. The rings must not overlap, as they are outlined.
    pub fn striped(region: Fill) -> Self {
        let style = Style::patterned(Pattern::Stripes).with_edge(Edge::Outlined);
        Self::styled(Mark::Area { region, ink: Ink::Stripe, opacity: 1.0 }, style)
    }

    /// Floor that is still to be lit.
    pub fn dark(region: Fill) -> Self {
        Self::styled(Mark::Area { region, ink: Ink::Muted, opacity: 0.25 }, Style::patterned(Pattern::Dots))
    }

    /// The same, outlined, where its exact extent counts. The rings must not overlap.
    pub fn blind(region: Fill) -> Self {
        let style = Style::patterned(Pattern::Dots).with_edge(Edge::Outlined);
        Self::styled(Mark::Area { region, ink: Ink::Text, opacity: 0.5 }, style)
    }

    pub fn with_edge(self, edge: Edge) -> Self {
        Self { style: self.style.with_edge(edge), ..self }
    }
}

/// What the shader adds to an area or to segments.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Style {
    pub(super) pattern: Pattern,
    pub(super) shine: Option<Shine>,
    pub(super) edge: Edge,
    pub(super) blending: Blending,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Shine {
    pub gradient: Gradient,
    /// A lamp's ends are one point.
    pub source: Segment,
    pub reach: f64,
}

/// How an area ends.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Edge {
    #[default]
    Smooth,
    /// Saves the smoothing, where walls cover an area's edges or its pieces abut.
    Hard,
    /// With a line in its ink, since a pattern alone leaves its extent in doubt.
    Outlined,
    /// For a [band](crate::picture::masonry::band), which fades from the wall's face to its back.
    Receding,
}

/// What an opacity is a share of.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Blending {
    #[default]
    Light,
    /// The colour's bytes, as in the painter.
    Bytes,
}

impl Style {
    pub fn shining(gradient: Gradient, source: Segment, reach: f64) -> Self {
        Self { shine: Some(Shine { gradient, source, reach }), ..default() }
    }

    /// So that a mark looks the same on any layer.
    pub(super) fn as_painted() -> Self {
        Self { blending: Blending::Bytes, edge: Edge::Hard, ..default() }
    }

    pub fn patterned(pattern: Pattern) -> Self {
        Self { pattern, edge: Edge::Hard, ..default() }
    }

    fn with_edge(self, edge: Edge) -> Self {
        Self { edge, ..self }
    }
}
