//! Light as it is drawn, whoever casts it: on the floor, on the faces of the walls, and in their body.

use bevy::prelude::*;

use super::scenery::{edge_width, wall_thickness};
use crate::game::app::{Stage, Step};
use crate::game::view::{Drawing, Edge, Layer, Style};
use crate::geometry::Segment;
use crate::picture::{Fill, Gradient, Mark, masonry};
use crate::robot::Arena;

/// The light fades over this share of the level's diagonal, or over this many robot radii if that is less.
const REACH_IN_DIAGONALS: f64 = 0.4;
const MOST_REACH_IN_RADII: f64 = 140.0;
/// Walls catch the light from this many times as far as the floor does.
const REACH_ON_WALLS: f64 = 3.0;
/// A lit wall is wider by this many points, so that it covers the unlit one.
const LIT_WALL_OVERLAP: f32 = 0.8;
/// At the height of a flare, light reaches further by this share.
const FLARE_GROWTH: f64 = 0.35;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Flare>();
    app.add_systems(Update, draw.in_set(Step::Drawing));
}

#[derive(Clone, Copy)]
pub(crate) struct Glow {
    opacity: f32,
    /// As a multiple of the usual reach.
    reach: f64,
    gradient: Gradient,
}

impl Glow {
    pub const BRIGHT: Self = Self { opacity: 1.0, reach: 1.0, gradient: Gradient::LIGHT };
    /// Shorter, so that what a mission marks on the floor stands out.
    pub const HOODED: Self = Self { reach: 0.75, ..Self::BRIGHT };
    /// For one of several, whose light adds up.
    pub const SHARED: Self = Self { opacity: 0.9, reach: 0.55, gradient: Gradient::EVEN };
    /// For a source that is a whole wall long.
    pub const SOFT: Self = Self { opacity: 0.75, reach: 0.3, gradient: Gradient::EVEN };
    /// For a string of lamps that leaves the shadows dark.
    pub const POOL: Self = Self { opacity: 0.85, reach: 0.2, gradient: Gradient::POOL };
}

/// From 0 to 1, how far every light has flared up after a win.
#[derive(Resource, Default, PartialEq)]
pub(super) struct Flare(pub f64);

#[derive(Component)]
pub(crate) struct Light {
    /// A lamp's ends are one point.
    pub source: Segment,
    pub region: Fill,
    /// Those that it falls on.
    pub walls: Vec<Segment>,
    pub glow: Glow,
}

/// What a child of a [`Light`] draws.
#[derive(Component, Clone, Copy)]
pub(super) enum LitPart {
    Floor,
    Faces,
    Masonry,
}

impl Light {
    /// The components of an entity that casts it. Hiding that entity puts it out.
    pub fn cast(self) -> impl Bundle {
        let part = |part: LitPart, layer: Layer| (part, layer.keep(Drawing::default()));
        let parts = children![
            part(LitPart::Floor, Layer::Light),
            part(LitPart::Faces, Layer::LitWalls),
            part(LitPart::Masonry, Layer::LitMasonry),
        ];
        (self, Transform::default(), Visibility::default(), parts)
    }

    fn drawing(&self, part: LitPart, arena: &Arena, flare: f64) -> Drawing {
        let Glow { opacity, reach, gradient } = self.glow;
        let usual = (REACH_IN_DIAGONALS * arena.level.bounds().diagonal()).min(MOST_REACH_IN_RADII * arena.radius);
        let reach = reach * usual * (1.0 + FLARE_GROWTH * flare);
        match part {
            LitPart::Floor => Drawing::shining(self.region.clone(), gradient, opacity, self.source, reach),
            LitPart::Faces => {
                let width = edge_width(&arena.level) + LIT_WALL_OVERLAP;
                let faces = Mark::segments(self.walls.clone(), Gradient::LIT_FACE.far, width);
                Drawing::styled(faces, Style::shining(Gradient::LIT_FACE, self.source, REACH_ON_WALLS * reach))
            }
            LitPart::Masonry => {
                let Some(thickness) = wall_thickness(arena) else { return Drawing::default() };
                let band = Fill::of_rings(masonry::band(&self.walls, thickness));
                Drawing::shining(band, gradient, opacity, self.source, REACH_ON_WALLS * reach).with_edge(Edge::Receding)
            }
        }
    }
}

pub(super) fn draw(
    stage: If<Res<Stage>>,
    flare: Res<Flare>,
    lights: Query<Ref<Light>>,
    mut parts: Query<(&LitPart, &ChildOf, &mut Drawing)>,
) {
    for (&part, child_of, mut drawing) in &mut parts {
        if let Ok(light) = lights.get(child_of.parent())
            && (light.is_changed() || flare.is_changed())
        {
            *drawing = light.drawing(part, &stage.arena, flare.0);
        }
    }
}
