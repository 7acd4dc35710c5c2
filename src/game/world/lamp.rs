//! Lamps. Every frame, the plugin recomputes each one's visibility polygon in a buffer that it keeps.

use bevy::prelude::*;

use super::floors::LiveArena;
pub(crate) use super::light::Glow;
use super::light::{self, Light};
pub(crate) use crate::bevy_0_19::ExactPlace as Eye;
use crate::bevy_0_19::{Sight, Trouble, Troubled, Viewer};
use crate::floor::{Method, Sensor};
use crate::game::app::{Notice, Spawner, Step};
use crate::game::platform::pace::KeepAwake;
use crate::geometry::{Error, Point, Segment};
use crate::picture::Fill;

pub(super) fn plugin(app: &mut App) {
    app.insert_resource(LampScan(Method::InPlace));
    app.add_systems(
        Update,
        (choose_scan.in_set(Step::Placement), (shine.before(light::draw), report).in_set(Step::Drawing)),
    );
}

/// The player's choice among the paper's scans, which counts wherever they can run.
#[derive(Resource, Clone, Copy, PartialEq)]
pub(crate) struct LampScan(pub Method);

#[derive(Component)]
pub(crate) struct Lamp;

/// Spawns a lamp on `carrier`, the rest of its entity.
pub(crate) fn spawn(spawner: &mut Spawner, at: Point, glow: Glow, carrier: impl Bundle) -> Entity {
    let light = Light { source: Segment::new(at, at), region: Fill::default(), walls: Vec::new(), glow };
    spawner.spawn((carrier, Eye(at), Viewer::default().every_frame_by(Method::InPlace), Lamp, light.cast()))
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
    mut changed_lamps: Query<(&Eye, &Sight, &mut Light), Changed<Sight>>,
    mut keep_awake: ResMut<KeepAwake>,
) {
    for (&Eye(eye), sight, mut light) in &mut changed_lamps {
        keep_awake.0 = true;
        light.source = Segment::new(eye, eye);
        light.region = Fill::seen_from(eye, sight.outline().to_vec());
        // `report` tells of an eye that has no view.
        light.walls = live.now().floor().sense(eye, Sensor::default()).map_or(Vec::new(), |seen| seen.walls());
    }
}
