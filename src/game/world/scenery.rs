//! The floor and the walls.

use bevy::prelude::*;

use crate::game::paint::{Coat, Figure, Layer};
use crate::game::screen::Props;
use crate::game::stage::Stage;
use crate::geometry::Segment;
use crate::level::Level;
use crate::picture::Ink;

/// A coastline with more corners than this is clearer as a fine line.
const MOST_HEAVY_WALLS: usize = 700;

#[derive(Component)]
pub(in crate::game) struct Scenery;

pub(in crate::game) fn spawn(mut props: Props, stage: Res<Stage>) {
    let floor = Figure::Area { triangles: stage.floor.clone(), ring: Vec::new() };
    props.spawn((Scenery, Layer::Floor.with(floor, Coat::new(Ink::Floor, 1.0))));
    spawn_walls(&mut props, &stage.arena.level, stage.arena.level.walls().collect());
}

pub(in crate::game) fn spawn_walls(props: &mut Props, level: &Level, walls: Vec<Segment>) -> Vec<Entity> {
    let mut entities = Vec::new();
    if level.outline().len() <= 10 * MOST_HEAVY_WALLS {
        let masonry = Coat::new(Ink::Masonry, 1.0).stroked(5.0 * edge_width(level), 0.0);
        entities.push(props.spawn((Scenery, Layer::Masonry.with(Figure::Strokes(walls.clone()), masonry))));
    }
    let edge = Coat::new(Ink::Wall, 1.0).stroked(edge_width(level), 0.0);
    entities.push(props.spawn((Scenery, Layer::Walls.with(Figure::Strokes(walls), edge))));
    entities
}

pub(in crate::game) fn edge_width(level: &Level) -> f32 {
    match level.outline().len() / MOST_HEAVY_WALLS {
        0 => 2.4,
        1..10 => 1.3,
        _ => 0.7,
    }
}
