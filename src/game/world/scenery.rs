//! The floor and the walls.

use bevy::prelude::*;

use crate::game::app::{Spawner, Stage};
use crate::game::view::{Drawing, Layer, Style};
use crate::geometry::Segment;
use crate::level::Level;
use crate::picture::{Fill, Ink, Mark};

/// A coastline with this many corners is clearer as a fine line.
const CORNERS_FOR_FINE_WALLS: usize = 700;
/// With this many it is a hairline, and has no masonry behind it.
const CORNERS_FOR_HAIRLINES: usize = 7000;
const MASONRY_WIDTH_IN_EDGES: f32 = 5.0;

#[derive(Component)]
pub(crate) struct Scenery;

pub(crate) fn spawn(mut spawner: Spawner, stage: Res<Stage>) {
    spawner.spawn((Scenery, Layer::Floor.keep(floor(stage.floor.clone()))));
    spawn_walls(&mut spawner, &stage.arena.level, stage.arena.level.walls().collect());
}

pub(crate) fn floor(region: Fill) -> Drawing {
    Drawing::styled(Mark::Area { region, ink: Ink::Floor, opacity: 1.0 }, Style::default().with_hard_edges())
}

pub(crate) fn spawn_walls(spawner: &mut Spawner, level: &Level, walls: Vec<Segment>) -> Vec<Entity> {
    let mut entities = Vec::new();
    if level.rings().corner_count() < CORNERS_FOR_HAIRLINES {
        let masonry = Mark::segments(walls.clone(), Ink::Masonry, MASONRY_WIDTH_IN_EDGES * edge_width(level));
        entities.push(spawner.spawn((Scenery, Layer::Masonry.keep(Drawing::of(masonry)))));
    }
    let edge = Mark::segments(walls, Ink::Wall, edge_width(level));
    entities.push(spawner.spawn((Scenery, Layer::Walls.keep(Drawing::of(edge)))));
    entities
}

pub(super) fn edge_width(level: &Level) -> f32 {
    match level.rings().corner_count() {
        0..CORNERS_FOR_FINE_WALLS => 2.4,
        CORNERS_FOR_FINE_WALLS..CORNERS_FOR_HAIRLINES => 1.3,
        _ => 0.7,
    }
}
