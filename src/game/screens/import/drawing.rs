//! Draws the plan, its floor, and what was closed, opened or measured.

use bevy::prelude::*;

use super::{Import, Tool, tools};
use crate::game::app::{Screen, Spawner, Step};
use crate::game::input::{Keys, Pointer};
use crate::game::platform::jobs::Packed;
use crate::game::view::{Canvases, Drawing, Edge, Layer};
use crate::geometry::Point;
use crate::picture::{Fill, Ink, Mark, fittings};
use crate::words::three_figures;

/// A gap that is shorter than this, in points, gets a ring round it. So many get one at most.
const SMALL_GAP: f64 = 9.0;
const MOST_RINGS: usize = 300;

pub(super) fn plugin(app: &mut App) {
    let is_up = in_state(Screen::Import).and_then(resource_exists::<Import>);
    app.add_systems(Update, (keep_plan_drawn, draw_changes).in_set(Step::Drawing).run_if(is_up));
}

#[derive(Component)]
struct OfRevision(u64);

fn keep_plan_drawn(mut spawner: Spawner, import: Res<Import>, parts: Query<(Entity, &OfRevision)>) {
    if !import.is_added() && parts.iter().any(|(_, revision)| revision.0 == import.revision) {
        return;
    }
    for (entity, _) in &parts {
        spawner.despawn(entity);
    }
    let underlay = &import.outcome.underlay;
    let flat = |mark: Mark| Drawing::of(mark).with_edge(Edge::Hard);
    let mut drawings = vec![
        (Layer::Masonry, flat(underlay.wash(Ink::Floor))),
        (Layer::Joints, flat(underlay.walls.solids(Ink::Muted, 1.0))),
        (Layer::Paving, flat(underlay.faint.solids(Ink::Wall, 0.07))),
        (Layer::Paving, flat(underlay.rest.solids(Ink::Wall, 0.3))),
        (Layer::Paving, Drawing::of(underlay.rest.lines(Ink::Wall, 1.0, 0.2))),
        (Layer::Walls, Drawing::of(underlay.walls.lines(Ink::Wall, 1.3, 1.0))),
    ];
    if let Ok(Packed(level)) = &import.outcome.floor {
        let region = Fill::of_rings(level.rings().iter().map(<[Point]>::to_vec).collect());
        drawings.push((Layer::Floor, flat(Mark::Area { region: region.clone(), ink: Ink::Floor, opacity: 1.0 })));
        drawings.push((Layer::Light, flat(Mark::Area { region, ink: Ink::Ember, opacity: 0.13 })));
        drawings.push((Layer::LitWalls, Drawing::of(Mark::segments(level.walls().collect(), Ink::Light, 1.5))));
    }
    for (layer, drawing) in drawings {
        spawner.spawn((OfRevision(import.revision), layer.keep(drawing)));
    }
}

fn draw_changes(mut canvases: Canvases, import: Res<Import>, pointer: Res<Pointer>, keys: Res<Keys>) {
    let next_end = pointer
        .hover
        .filter(|_| import.tool != Tool::Spaces)
        .map(|at| tools::end_at(&import, &keys, &canvases.viewport, at));
    let mut canvas = canvases.on(Layer::Things);
    if let Ok(Packed(level)) = &import.outcome.floor {
        canvas.add_all(fittings::of_plan(level.plan(), 1.0));
    }
    canvas.add(Mark::segments(import.outcome.gaps.clone(), Ink::Goal, 4.0));
    let pixels_per_unit = canvas.lens.pixels_per_unit;
    for gap in import.outcome.gaps.iter().filter(|gap| gap.length() * pixels_per_unit < SMALL_GAP).take(MOST_RINGS) {
        canvas.circle(gap.at(0.5), 8.0, 2.0, Ink::Goal);
    }
    for &at in &import.outcome.other_spaces {
        canvas.add(Mark::Label { at, shift: Point::default(), text: "?".into(), ink: Ink::Route, size: 15.0 });
    }
    let options = &import.outcome.options;
    for wall in &options.walls {
        canvas.add(Mark::line([wall.start, wall.end], Ink::Route, 4.0));
    }
    for doorway in &options.doorways {
        canvas.add(Mark::dashed([doorway.start, doorway.end], Ink::Route, 2.5));
    }
    if let Some(line) = import.line {
        canvas.add(Mark::line([line.start, line.end], Ink::Route, 2.5));
        canvas.dot(line.start, 4.0, Ink::Route);
        canvas.dot(line.end, 4.0, Ink::Route);
        canvas.tag(line.at(0.5), 20.0, &three_figures(line.length()), Ink::Route);
    }
    if let Some(end) = next_end {
        canvas.circle(end, 5.0, 2.0, Ink::Route);
    }
}
