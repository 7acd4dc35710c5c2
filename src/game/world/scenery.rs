//! The floor, the walls, and what tells one place from another.

use bevy::prelude::*;

use super::fittings::KnownFittings;
use crate::floor::{Boundary, Obstacle, ObstacleId, Region};
use crate::game::app::{Spawner, Stage};
use crate::game::view::{Drawing, Layer, Style};
use crate::geometry::{Point, Segment};
use crate::level::Level;
use crate::picture::decor::{Prop, paving, scattered_props};
use crate::picture::{Decor, Fill, Ink, Mark, Surface};
use crate::plane;
use crate::robot::Arena;

/// A coastline with this many corners is clearer as a fine line.
const CORNERS_FOR_FINE_WALLS: usize = 700;
/// With this many it is a hairline, and has no masonry behind it.
const CORNERS_FOR_HAIRLINES: usize = 7000;
const MASONRY_WIDTH_IN_EDGES: f32 = 5.0;

#[derive(Component)]
pub(crate) struct Scenery;

pub(crate) fn spawn(mut spawner: Spawner, stage: Res<Stage>) {
    spawn_part(&mut spawner, &stage, Part::whole(&stage, stage.origin.decor()));
}

/// With no pattern and no props, and in whichever theme is in force.
pub(crate) fn spawn_bare(mut spawner: Spawner, stage: Res<Stage>) {
    spawn_part(&mut spawner, &stage, Part::whole(&stage, Decor::Plain));
}

pub(crate) fn floor(region: Fill) -> Drawing {
    flat(region, Ink::Floor)
}

fn flat(region: Fill, ink: Ink) -> Drawing {
    Drawing::styled(Mark::Area { region, ink, opacity: 1.0 }, Style::default().with_hard_edges())
}

/// Some or all of a level, ready to draw.
pub(crate) struct Part {
    decor: Decor,
    floor: Fill,
    walls: Vec<Segment>,
    /// The holes, which look solid where they are known whole.
    solids: Fill,
    paving: Vec<Segment>,
    props: Vec<Segment>,
    fittings: KnownFittings,
}

impl Part {
    fn whole(stage: &Stage, decor: Decor) -> Self {
        let level = &stage.arena.level;
        let solid = |hole: &Vec<Point>| hole.iter().rev().copied().collect();
        let solids = if decor == Decor::Plain { Vec::new() } else { level.holes().iter().map(solid).collect() };
        Self {
            solids: Fill::of_rings(solids),
            fittings: KnownFittings((0..level.floor().obstacles().count()).collect()),
            ..Self::new(&stage.arena, decor, stage.floor.clone(), level.walls().collect())
        }
    }

    /// What one view shows.
    pub fn seen(arena: &Arena, decor: Decor, view: Region<Point>) -> Self {
        let walls = view.walls();
        let is_seen = |(id, obstacle): (ObstacleId, &Obstacle)| {
            let mut sides = plane::walls(obstacle.corners());
            let is_in_view =
                |side: Segment| view.contains(side.at(0.5)) || plane::walls(&view.outline).any(|own| own.crosses(side));
            view.sides.iter().flatten().any(|&side| side == Boundary::Obstacle(id)) || sides.any(is_in_view)
        };
        let seen = arena.floor().obstacles().enumerate().filter(|&(_, obstacle)| is_seen(obstacle));
        let fittings = KnownFittings(seen.map(|(index, _)| index).collect());
        Self { fittings, ..Self::new(arena, decor, Fill::of_rings(view.into_rings()).with_triangles(), walls) }
    }

    /// Its walls, faintly: all that is remembered of a view that no longer counts.
    pub fn ghost(&self) -> Drawing {
        // It is opaque, so that two over one another look like one.
        Drawing::of(Mark::segments(self.walls.clone(), Ink::Masonry, 2.4))
    }

    fn new(arena: &Arena, decor: Decor, floor: Fill, walls: Vec<Segment>) -> Self {
        let is_by_a_wall = |prop: &Prop| walls.iter().any(|wall| wall.distance(prop.foot) < arena.radius);
        let props =
            scattered_props(decor, arena).into_iter().filter(is_by_a_wall).flat_map(|prop| prop.strokes).collect();
        Self {
            decor,
            paving: paving(decor, arena, floor.rings()),
            props,
            floor,
            walls,
            solids: Fill::default(),
            fittings: KnownFittings(Vec::new()),
        }
    }
}

pub(crate) fn spawn_part(spawner: &mut Spawner, stage: &Stage, part: Part) -> Vec<Entity> {
    let level = &stage.arena.level;
    let ink = |surface, plain| if part.decor == Decor::Plain { plain } else { Ink::Of(part.decor, surface) };
    let lines = |segments, ink, width| Drawing::of(Mark::segments(segments, ink, width));
    let masonry = ink(Surface::Masonry, Ink::Masonry);
    let mut drawings = vec![
        (Layer::Masonry, flat(part.solids, masonry)),
        (Layer::Floor, flat(part.floor, ink(Surface::Floor, Ink::Floor))),
        (Layer::Paving, lines(part.paving, Ink::Of(part.decor, Surface::Paving), 1.2)),
        (Layer::Paving, lines(part.props, Ink::Of(part.decor, Surface::Prop), 1.6)),
    ];
    if level.rings().corner_count() < CORNERS_FOR_HAIRLINES {
        drawings.push((Layer::Masonry, lines(part.walls.clone(), masonry, MASONRY_WIDTH_IN_EDGES * edge_width(level))));
    }
    drawings.push((Layer::Walls, lines(part.walls, ink(Surface::Wall, Ink::Wall), edge_width(level))));
    let mut entities = vec![spawner.spawn((Scenery, part.fittings))];
    entities.extend(drawings.into_iter().map(|(layer, drawing)| spawner.spawn((Scenery, layer.keep(drawing)))));
    entities
}

pub(super) fn edge_width(level: &Level) -> f32 {
    match level.rings().corner_count() {
        0..CORNERS_FOR_FINE_WALLS => 2.4,
        CORNERS_FOR_FINE_WALLS..CORNERS_FOR_HAIRLINES => 1.3,
        _ => 0.7,
    }
}
