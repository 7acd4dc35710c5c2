//! Lamps. Every frame, each one's visibility polygon is recomputed in a buffer that it keeps.

use std::time::Duration;

use bevy::prelude::*;

use super::scenery::edge_width;
use crate::floor::{Method, Sensor};
use crate::game::app::{Notice, Spawner, Stage, Step};
use crate::game::platform::clock::Stopwatch;
use crate::game::platform::pace::KeepAwake;
use crate::game::view::{Drawing, Layer, Style};
use crate::geometry::Point;
use crate::picture::{Fill, Ink, Mark};
use crate::robot::Arena;

/// The light fades over this share of the level's diagonal, or over this many robot radii if that is less.
const REACH_IN_DIAGONALS: f64 = 0.3;
const MOST_REACH_IN_RADII: f64 = 120.0;
/// Walls catch the light from this many times as far as the floor does.
const REACH_ON_WALLS: f64 = 4.0;
/// A lit wall is wider by this many points, so that it covers the unlit one.
const LIT_WALL_OVERLAP: f32 = 0.8;

pub(super) fn plugin(app: &mut App) {
    app.insert_resource(LampScan(Method::InPlace));
    app.add_systems(Update, (look.in_set(Step::Geometry), shine.in_set(Step::Drawing)));
}

/// The player's choice among the paper's scans, which counts wherever they can run.
#[derive(Resource, Clone, Copy, PartialEq)]
pub(crate) struct LampScan(pub Method);

/// Where a lamp is.
#[derive(Component, Clone, Copy, PartialEq)]
pub(crate) struct Eye(pub Point);

#[derive(Component)]
pub(crate) struct Lamp {
    glow: Glow,
    /// The entity that draws the walls which it lights.
    pub lit_walls: Entity,
    corners: Vec<Point>,
    pub took: Duration,
    /// Kept so that an error is reported once, and not in every frame.
    has_failed: bool,
}

impl Lamp {
    /// Of the region that it lights.
    pub fn corners(&self) -> &[Point] {
        &self.corners
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Glow {
    layer: Layer,
    ink: Ink,
    opacity: f32,
    /// As a multiple of the usual reach.
    reach: f64,
}

impl Glow {
    pub const BRIGHT: Self = Self { layer: Layer::Light, ink: Ink::Light, opacity: 0.72, reach: 1.0 };
    /// Dim, so that what a mission marks on the floor stands out.
    pub const HOODED: Self = Self { layer: Layer::Light, ink: Ink::Light, opacity: 0.3, reach: 0.4 };
    pub const GUARD: Self = Self { layer: Layer::GuardLight, ink: Ink::Watch, opacity: 0.46, reach: 2.0 };

    fn reach_in(self, arena: &Arena) -> f64 {
        let usual = (REACH_IN_DIAGONALS * arena.level.bounds().diagonal()).min(MOST_REACH_IN_RADII * arena.radius);
        self.reach * usual
    }
}

/// Spawns a lamp on `carrier`, the rest of its entity.
pub(crate) fn spawn(spawner: &mut Spawner, at: Point, glow: Glow, carrier: impl Bundle) -> Entity {
    let lamp = Lamp {
        glow,
        lit_walls: spawner.spawn(Layer::LitWalls.keep(Drawing::default())),
        corners: Vec::new(),
        took: Duration::ZERO,
        has_failed: false,
    };
    spawner.spawn((carrier, Eye(at), lamp, glow.layer.keep(Drawing::default())))
}

fn look(
    stage: If<Res<Stage>>,
    scan: Res<LampScan>,
    mut lamps: Query<(&Eye, &mut Lamp)>,
    mut notices: MessageWriter<Notice>,
) {
    let floor = stage.arena.floor();
    let method = if floor.usual_method() == Method::Prepared { Method::Prepared } else { scan.0 };
    for (&Eye(eye), mut lamp) in &mut lamps {
        let stopwatch = Stopwatch::start();
        let result = floor.visibility_by(method, eye, &mut lamp.corners);
        lamp.took = stopwatch.elapsed();
        if let Err(error) = result {
            lamp.corners.clear();
            if !lamp.has_failed {
                notices.write(Notice::failed_query(&format!("The light at {eye}"), error));
            }
        }
        lamp.has_failed = result.is_err();
    }
}

fn shine(
    stage: If<Res<Stage>>,
    mut moved_lamps: Query<(&Eye, &Lamp, &mut Drawing), Changed<Eye>>,
    mut other_drawings: Query<&mut Drawing, Without<Lamp>>,
    mut keep_awake: ResMut<KeepAwake>,
) {
    let arena = &stage.arena;
    for (&Eye(eye), lamp, mut light) in &mut moved_lamps {
        keep_awake.0 = true;
        let Glow { ink, opacity, .. } = lamp.glow;
        let reach = lamp.glow.reach_in(arena);
        let region = Fill::seen_from(eye, lamp.corners.clone());
        *light = Drawing::styled(Mark::Area { region, ink, opacity }, Style::lit_from(eye, reach));
        if let Ok(mut lit_walls) = other_drawings.get_mut(lamp.lit_walls) {
            // `look` has reported an eye that has no view.
            let walls = arena.floor().sense(eye, Sensor::default()).map_or(Vec::new(), |seen| seen.walls());
            let walls = Mark::segments(walls, ink, edge_width(&arena.level) + LIT_WALL_OVERLAP);
            *lit_walls = Drawing::styled(walls, Style::lit_from(eye, REACH_ON_WALLS * reach));
        }
    }
}
