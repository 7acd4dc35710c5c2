//! Draws each guard's view in its own tint, and dots the floor that is still dark.

use std::sync::Arc;

use bevy::prelude::*;

use super::Judged;
use crate::game::Step;
use crate::game::paint::{Coat, Figure, Layer, Pattern};
use crate::game::screen::{Props, Screen};
use crate::game::stage::Stage;
use crate::geometry::Segment;
use crate::missions::gallery::{Judgement, Watch};
use crate::picture::{Ink, Tessellation};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        repaint.in_set(Step::Figures).run_if(in_state(Screen::Gallery).and_then(resource_exists_and_changed::<Judged>)),
    );
}

/// A judgement with its figures, which are made off the main thread too.
pub(in crate::game) struct Drawn {
    pub judgement: Judgement,
    dark: Figure,
    /// For the guards that were not `known`.
    fresh: Vec<(Segment, Figure)>,
}

impl Drawn {
    pub fn of(judgement: Judgement, known: &[Watch]) -> Self {
        let triangles = Arc::new(Tessellation::of_convex(judgement.darkness.cells().map(|(_, cell)| cell.corners())));
        let fresh = judgement.watches.iter().filter(|watch| known.iter().all(|old| old.guard != watch.guard));
        let fresh = fresh.map(|watch| (watch.guard, figure(watch))).collect();
        Self { dark: Figure::Area { triangles, ring: Vec::new() }, fresh, judgement }
    }
}

fn figure(Watch { guard, view }: &Watch) -> Figure {
    let ring = view.ring.clone();
    if guard.start == guard.end { Figure::Fan { eye: guard.start, ring } } else { Figure::area(ring) }
}

/// The view of the guard with this number, or the dark floor.
#[derive(Component, PartialEq)]
enum Painted {
    View { number: usize, guard: Segment },
    Dark,
}

fn repaint(
    mut props: Props,
    stage: Res<Stage>,
    judged: Res<Judged>,
    mut painted: Query<(Entity, &mut Painted, &mut Figure, &mut Coat)>,
) {
    let Some(Drawn { judgement, dark, fresh }) = &judged.0 else { return };
    let reach = stage.arena.level.bounds().diagonal();
    let paint = |number: usize| {
        let watch @ Watch { guard, .. } = &judgement.watches[number];
        let shape =
            fresh.iter().find(|(other, _)| other == guard).map_or_else(|| figure(watch), |(_, shape)| shape.clone());
        (
            Painted::View { number, guard: *guard },
            shape,
            Coat { lamp: guard.at(0.5), reach, ..Coat::new(Ink::tint(number), 0.3) },
        )
    };
    let (mut views, mut has_dark) = (0, false);
    for (entity, mut what, mut shape, mut coat) in &mut painted {
        match *what {
            Painted::Dark => (*shape, has_dark) = (dark.clone(), true),
            Painted::View { number, .. } if number >= judgement.watches.len() => {
                props.commands.entity(entity).try_despawn()
            }
            Painted::View { number, guard } => {
                views += 1;
                if guard != judgement.watches[number].guard {
                    (*what, *shape, *coat) = paint(number);
                }
            }
        }
    }
    for (what, shape, coat) in (views..judgement.watches.len()).map(paint) {
        props.spawn((what, Layer::Light.with(shape, coat)));
    }
    if !has_dark {
        props.spawn((
            Painted::Dark,
            Layer::Tint.with(dark.clone(), Coat::new(Ink::Muted, 0.16).patterned(Pattern::Dots)),
        ));
    }
}
