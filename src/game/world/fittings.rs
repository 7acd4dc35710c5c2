//! Draws doors, glass and crates where they now stand, and what works them.

use std::collections::BTreeSet;

use bevy::prelude::*;

use super::floors::LiveArena;
use crate::game::app::Step;
use crate::game::view::{Canvases, Layer};
use crate::picture::{Ink, fittings};
use crate::plane::Bounds;

/// In points. A door that is shorter on screen is drawn with finer lines.
const LENGTH_AT_FULL_WIDTH: f64 = 30.0;
const FINEST_SCALE: f32 = 0.35;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, draw.in_set(Step::Drawing));
}

/// Those that the player knows of, by their places among the floor's obstacles.
#[derive(Component)]
pub(super) struct KnownFittings(pub Vec<usize>);

fn draw(mut canvases: Canvases, live: If<LiveArena>, known: Query<&KnownFittings>) {
    let known: BTreeSet<usize> = known.iter().flat_map(|known| &known.0).copied().collect();
    if known.is_empty() {
        return;
    }
    let arena = live.now();
    let plan = arena.level.plan();
    let in_view = canvases.viewport.in_view();
    let mut canvas = canvases.on(Layer::Fittings);
    if let Some(machinery) = &live.machinery {
        canvas.add_all(fittings::machinery(plan, |index| machinery.0.drag_of(index)));
        for (index, switch) in plan.switches.iter().enumerate().filter(|(_, switch)| !switch.doors.is_empty()) {
            canvas.switch(
                switch.at,
                arena.radius,
                if machinery.0.is_switched_on(index) { Ink::Goal } else { Ink::Door },
            );
        }
    }
    for (index, ((.., frame), (_, obstacle))) in plan.fittings().zip(arena.floor().obstacles()).enumerate() {
        let bounds = Bounds::of(if frame.len() == 2 { &frame } else { obstacle.corners() });
        if known.contains(&index) && bounds.meets(in_view) {
            let scale = (bounds.diagonal() * canvas.lens.pixels_per_unit / LENGTH_AT_FULL_WIDTH) as f32;
            canvas.add_all(fittings::marks(
                obstacle.kind(),
                obstacle.corners(),
                &frame,
                scale.clamp(FINEST_SCALE, 1.0),
            ));
        }
    }
}
