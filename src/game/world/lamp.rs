//! Lamps. Every frame, each one's visibility polygon is recomputed in a buffer that it keeps.

use std::time::{Duration, Instant};

use bevy::prelude::*;

use super::scenery::edge_width;
use crate::game::Step;
use crate::game::paint::{Coat, Figure, Layer};
use crate::game::screen::Props;
use crate::game::stage::Stage;
use crate::geometry::{Point, visibility_in_place, visibility_read_only, workspace_len};
use crate::picture::Ink;
use crate::robot::Arena;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<LampAlgorithm>();
    app.add_systems(Update, (look.in_set(Step::Geometry), shine.in_set(Step::Figures)));
}

#[derive(Resource, Clone, Copy, Default, PartialEq)]
pub(in crate::game) enum LampAlgorithm {
    #[default]
    InPlace,
    ReadOnly,
}

/// Where a lamp is.
#[derive(Component, Clone, Copy, PartialEq)]
pub(in crate::game) struct Eye(pub Point);

#[derive(Component, Default)]
pub(in crate::game) struct View {
    cells: Vec<Point>,
    workspace: Vec<usize>,
    pub took: Duration,
}

impl View {
    pub fn corners(&self) -> &[Point] {
        &self.cells
    }
}

/// The entity that draws the walls which this lamp lights.
#[derive(Component)]
pub(in crate::game) struct Glow(pub Entity);

#[derive(Clone, Copy)]
pub(in crate::game) enum Beam {
    Bright,
    /// Dim, so that the guards' beams stand out.
    Hooded,
    Guard,
}

/// Spawns a lamp on `carrier`, the rest of its entity.
pub(in crate::game) fn spawn(props: &mut Props, arena: &Arena, at: Point, beam: Beam, carrier: impl Bundle) -> Entity {
    let usual_reach = (arena.level.bounds().diagonal() * 0.3).min(120.0 * arena.radius);
    let (layer, ink, opacity, reach) = match beam {
        Beam::Bright => (Layer::Light, Ink::Light, 0.72, usual_reach),
        Beam::Hooded => (Layer::Light, Ink::Light, 0.3, 0.4 * usual_reach),
        Beam::Guard => (Layer::GuardLight, Ink::Watch, 0.46, 2.0 * usual_reach),
    };
    let light = Coat { reach, ..Coat::new(ink, opacity) };
    let on_walls = Coat { opacity: 1.0, reach: 4.0 * reach, ..light }.stroked(edge_width(&arena.level) + 0.8, 0.0);
    let glow = Glow(props.spawn(Layer::LitWalls.with(Figure::Nothing, on_walls)));
    props.spawn((carrier, Eye(at), View::default(), glow, layer.with(Figure::Nothing, light)))
}

fn look(stage: If<Res<Stage>>, algorithm: Res<LampAlgorithm>, mut lamps: Query<(&Eye, &mut View)>) {
    let outline = stage.arena.level.outline();
    for (&Eye(eye), view) in &mut lamps {
        let (View { cells, workspace, took }, started) = (view.into_inner(), Instant::now());
        cells.clear();
        let count = match *algorithm {
            LampAlgorithm::InPlace => {
                cells.extend_from_slice(outline);
                visibility_in_place(cells, eye).map(|region| region.len())
            }
            LampAlgorithm::ReadOnly => {
                workspace.resize(workspace_len(outline.len()), 0);
                visibility_read_only(outline, eye, workspace, |corner| cells.push(corner)).map(|()| cells.len())
            }
        };
        cells.truncate(count.unwrap_or(0));
        *took = started.elapsed();
    }
}

fn shine(
    stage: If<Res<Stage>>,
    lamps: Query<(Entity, &Eye, &View, &Glow), Changed<Eye>>,
    mut drawn: Query<(&mut Figure, &mut Coat)>,
) {
    for (entity, &Eye(eye), view, glow) in &lamps {
        let light = Figure::Fan { eye, ring: view.corners().to_vec() };
        for (entity, shape) in [(entity, light), (glow.0, Figure::Strokes(stage.arena.walls_of(view.corners())))] {
            if let Ok((mut figure, mut coat)) = drawn.get_mut(entity) {
                (*figure, coat.lamp) = (shape, eye);
            }
        }
    }
}
