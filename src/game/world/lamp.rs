//! Lamps. Every frame, the plugin recomputes each one's visibility polygon in a buffer that it keeps.

use bevy::prelude::*;

use super::floors::LiveArena;
use super::scenery::edge_width;
pub(crate) use crate::bevy_0_19::ExactPlace as Eye;
use crate::bevy_0_19::{Sight, Trouble, Troubled, Viewer};
use crate::floor::{Method, Sensor};
use crate::game::app::{Notice, Spawner, Step};
use crate::game::platform::pace::KeepAwake;
use crate::game::view::{Drawing, Layer, Style};
use crate::geometry::{Error, Point};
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
    app.add_systems(Update, (choose_scan.in_set(Step::Placement), (shine, report).in_set(Step::Drawing)));
}

/// The player's choice among the paper's scans, which counts wherever they can run.
#[derive(Resource, Clone, Copy, PartialEq)]
pub(crate) struct LampScan(pub Method);

#[derive(Component)]
pub(crate) struct Lamp {
    glow: Glow,
    /// The entity that draws the walls which it lights.
    pub lit_walls: Entity,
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
    let lamp = Lamp { glow, lit_walls: spawner.spawn(Layer::LitWalls.keep(Drawing::default())) };
    spawner.spawn((
        carrier,
        Eye(at),
        Viewer::default().every_frame_by(Method::InPlace),
        lamp,
        glow.layer.keep(Drawing::default()),
    ))
}

fn choose_scan(scan: Res<LampScan>, mut lamps: Query<&mut Viewer, With<Lamp>>) {
    for mut viewer in &mut lamps {
        viewer.set_if_neq(Viewer::default().every_frame_by(scan.0));
    }
}

/// A crate may pass over a guard, who then sees nothing. Any other trouble is a fault.
fn report(mut troubles: MessageReader<Troubled>, eyes: Query<&Eye, With<Viewer>>, mut notices: MessageWriter<Notice>) {
    for &Troubled { entity, trouble } in troubles.read() {
        if let Ok(Eye(eye)) = eyes.get(entity)
            && !matches!(trouble, Trouble::Sight(Error::InCrate(_)))
        {
            notices.write(Notice::failed_query(&format!("The light at {eye}"), trouble));
        }
    }
}

fn shine(
    live: If<LiveArena>,
    mut changed_lamps: Query<(&Eye, &Lamp, &Sight, &mut Drawing), Changed<Sight>>,
    mut other_drawings: Query<&mut Drawing, Without<Lamp>>,
    mut keep_awake: ResMut<KeepAwake>,
) {
    let arena = live.now();
    for (&Eye(eye), lamp, sight, mut light) in &mut changed_lamps {
        keep_awake.0 = true;
        let Glow { ink, opacity, .. } = lamp.glow;
        let reach = lamp.glow.reach_in(arena);
        let region = Fill::seen_from(eye, sight.outline().to_vec());
        *light = Drawing::styled(Mark::Area { region, ink, opacity }, Style::lit_from(eye, reach));
        if let Ok(mut lit_walls) = other_drawings.get_mut(lamp.lit_walls) {
            // `report` tells of an eye that has no view.
            let walls = arena.floor().sense(eye, Sensor::default()).map_or(Vec::new(), |seen| seen.walls());
            let walls = Mark::segments(walls, ink, edge_width(&arena.level) + LIT_WALL_OVERLAP);
            *lit_walls = Drawing::styled(walls, Style::lit_from(eye, REACH_ON_WALLS * reach));
        }
    }
}
