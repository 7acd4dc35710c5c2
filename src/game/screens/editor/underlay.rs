//! Shows the plan that the document came from, faintly, for tracing.

use std::sync::Arc;

use bevy::prelude::*;

use super::document::Document;
use crate::game::app::{Screen, Spawner, Step};
use crate::game::view::{Drawing, Edge, Layer};
use crate::picture::{Ink, Underlay};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, keep_shown.in_set(Step::Drawing).run_if(in_state(Screen::Editor)));
}

#[derive(Component)]
struct PartOf(Arc<Underlay>);

fn keep_shown(mut spawner: Spawner, document: Res<Document>, parts: Query<(Entity, &PartOf)>) {
    let wanted = document.underlay.as_ref().filter(|_| document.shows_underlay);
    let shown = parts.iter().next().map(|(_, PartOf(underlay))| underlay);
    if wanted.map(Arc::as_ptr) == shown.map(Arc::as_ptr) {
        return;
    }
    for (entity, _) in &parts {
        spawner.despawn(entity);
    }
    let Some(underlay) = wanted else { return };
    for (tracing, strength) in [(&underlay.walls, 1.0), (&underlay.rest, 1.0), (&underlay.faint, 0.3)] {
        let solids = Drawing::of(tracing.solids(Ink::Route, 0.12 * strength)).with_edge(Edge::Hard);
        for drawing in [solids, Drawing::of(tracing.lines(Ink::Route, 1.0, 0.3 * strength))] {
            spawner.spawn((PartOf(underlay.clone()), Layer::Paving.keep(drawing)));
        }
    }
}
