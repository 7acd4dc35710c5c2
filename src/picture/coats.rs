//! How regions of the floor are told apart.
//!
//! Light alone is a translucent wash, so nothing mixes with it. A cone is opaque and has a bright border. Stripes, dots
//! and the border of reach are bright lines in a dark casing, and leave the floor between them as it is.

use super::Ink;

/// How a region changes with the distance from its source.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Gradient {
    pub near: Ink,
    pub far: Ink,
    /// The share of its opacity that it keeps at any distance.
    pub least: f32,
}

impl Gradient {
    pub const LIGHT: Self = Self { near: Ink::Flame, far: Ink::Ember, least: 0.035 };
    /// Where being lit is the aim, the furthest floor must still look it.
    pub const EVEN: Self = Self { least: 0.07, ..Self::LIGHT };
    /// It fades to nothing, so that many of them do not add up to a flat wash.
    pub const POOL: Self = Self { least: 0.0, ..Self::LIGHT };
    /// A wall's face takes the light square on, so it is brighter than the floor before it.
    pub const LIT_FACE: Self = Self { near: Ink::Flame, far: Ink::Ember, least: 0.6 };
    pub const CONE: Self = Self { near: Ink::ConeNear, far: Ink::ConeFar, least: 1.0 };
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Pattern {
    #[default]
    Plain,
    Stripes,
    Dots,
}

impl Pattern {
    /// How much of the floor's light the casing takes away.
    pub const CASING: f32 = 0.75;

    /// In points, from one stripe or dot to the next along a row. Any closer, and the eye would mix them with the light.
    pub fn pitch(self) -> f32 {
        match self {
            Self::Stripes => 34.0,
            Self::Plain | Self::Dots => 13.0,
        }
    }
}
