//! Gives the marks of one frame that lie on the floor's layers to entities, which become meshes.

use bevy::prelude::*;

use super::canvas::FrameMarks;
use super::{Drawing, Layer};

/// Stands for the mark at its place in [`Carriers`].
#[derive(Component)]
pub(super) struct Carrier;

#[derive(Default)]
pub(super) struct Carriers(Vec<Entity>);

/// A mark that is the same as in the frame before keeps its mesh.
pub(super) fn hand_out(
    mut commands: Commands,
    frame_marks: Res<FrameMarks>,
    mut carriers: Local<Carriers>,
    carried: Query<(&Layer, &Drawing), With<Carrier>>,
) {
    let mut count = 0;
    for (layer, drawing) in frame_marks.0.iter().filter(|(layer, _)| layer.is_meshed()) {
        if count == carriers.0.len() {
            carriers.0.push(commands.spawn(Carrier).id());
        }
        let carrier = carriers.0[count];
        if carried.get(carrier).ok() != Some((layer, drawing)) {
            commands.entity(carrier).insert(layer.keep(drawing.clone())).insert(layer.depth(count));
        }
        count += 1;
    }
    for carrier in carriers.0.drain(count..) {
        commands.entity(carrier).despawn();
    }
}
