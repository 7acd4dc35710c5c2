//! The floor, the walls, and what tells one place from another.

use bevy::prelude::*;

use super::fittings::KnownFittings;
use crate::floor::{Boundary, Obstacle, ObstacleId, Region};
use crate::game::app::{Spawner, Stage};
use crate::game::view::{Drawing, Edge, Layer};
use crate::geometry::{Point, Segment};
use crate::level::Level;
use crate::picture::decor::{paving, stonework};
use crate::picture::{Decor, Fill, Ink, Mark, Surface, masonry};
use crate::plane;
use crate::robot::Arena;

/// A coastline with this many corners is clearer as a fine line.
const CORNERS_FOR_FINE_WALLS: usize = 700;
/// With this many it is a hairline, and has no masonry behind it.
const CORNERS_FOR_HAIRLINES: usize = 7000;
/// Walls are this share of the level's diagonal thick, or this many robot radii if that is less.
const THICKNESS_IN_DIAGONALS: f64 = 0.015;
const MOST_THICKNESS_IN_RADII: f64 = 3.0;
/// The lab writes beside its walls, so they have only this share of that.
const BARE_THICKNESS: f64 = 0.3;
const PAVING_OPACITY: f32 = 0.25;
const JOINT_OPACITY: f32 = 0.7;

#[derive(Component)]
pub(crate) struct Scenery;

pub(crate) fn spawn(mut spawner: Spawner, stage: Res<Stage>) {
    spawn_whole(&mut spawner, &stage);
}

pub(crate) fn spawn_whole(spawner: &mut Spawner, stage: &Stage) -> Vec<Entity> {
    spawn_part(spawner, stage, Part::whole(stage, stage.origin.decor(), wall_thickness(&stage.arena)))
}

/// With no pattern and thin walls, and in whichever theme is in force.
pub(crate) fn spawn_bare(mut spawner: Spawner, stage: Res<Stage>) {
    let thickness = wall_thickness(&stage.arena).map(|usual| BARE_THICKNESS * usual);
    spawn_part(&mut spawner, &stage, Part::whole(&stage, Decor::Plain, thickness));
}

pub(crate) fn floor(region: Fill) -> Drawing {
    flat(region, Ink::Floor)
}

fn flat(region: Fill, ink: Ink) -> Drawing {
    Drawing::of(Mark::Area { region, ink, opacity: 1.0 }).with_edge(Edge::Hard)
}

/// Some or all of a level, ready to draw.
pub(crate) struct Part {
    decor: Decor,
    floor: Fill,
    walls: Vec<Segment>,
    /// The body behind those walls.
    band: Fill,
    /// The holes and narrow notches, which look solid where they are known whole.
    solids: Fill,
    paving: Vec<Segment>,
    joints: Vec<Segment>,
    fittings: KnownFittings,
}

impl Part {
    fn whole(stage: &Stage, decor: Decor, thickness: Option<f64>) -> Self {
        let level = &stage.arena.level;
        let solid = |hole: &Vec<Point>| hole.iter().rev().copied().collect();
        let mut solids = Vec::new();
        if let Some(thickness) = thickness {
            solids.extend(level.holes().iter().map(solid));
            if decor != Decor::Plain && level.rings().corner_count() < CORNERS_FOR_FINE_WALLS {
                solids.extend(masonry::surround(level.outline(), thickness));
            }
        }
        Self {
            fittings: KnownFittings((0..level.floor().obstacles().count()).collect()),
            ..Self::new(&stage.arena, decor, stage.floor.clone(), level.walls().collect(), solids, thickness)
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
        let floor = Fill::of_rings(view.into_rings()).with_triangles();
        Self { fittings, ..Self::new(arena, decor, floor, walls, Vec::new(), wall_thickness(arena)) }
    }

    /// Its walls, faintly: all that is remembered of a view that no longer counts.
    pub fn ghost(&self) -> Drawing {
        // It is opaque, so that two over one another look like one.
        Drawing::of(Mark::segments(self.walls.clone(), Ink::Masonry, 2.4))
    }

    fn new(
        arena: &Arena,
        decor: Decor,
        floor: Fill,
        walls: Vec<Segment>,
        solids: Vec<Vec<Point>>,
        thickness: Option<f64>,
    ) -> Self {
        let mut band = Vec::new();
        let mut joints = Vec::new();
        if let Some(thickness) = thickness {
            band = masonry::band(&walls, thickness);
            if arena.level.rings().corner_count() < CORNERS_FOR_FINE_WALLS {
                joints = stonework(decor, arena, thickness, &[&band[..], &solids].concat());
            }
        }
        Self {
            decor,
            paving: paving(decor, arena, floor.rings()),
            floor,
            walls,
            band: Fill::of_convex(band),
            solids: Fill::of_rings(solids),
            joints,
            fittings: KnownFittings(Vec::new()),
        }
    }
}

pub(crate) fn spawn_part(spawner: &mut Spawner, stage: &Stage, part: Part) -> Vec<Entity> {
    let ink = |surface, plain| if part.decor == Decor::Plain { plain } else { Ink::Of(part.decor, surface) };
    let grooves = |segments, opacity| Drawing::of(Mark::Segments { segments, ink: Ink::Void, width: 1.2, opacity });
    let masonry = ink(Surface::Masonry, Ink::Masonry);
    let faces = Mark::segments(part.walls, ink(Surface::Wall, Ink::Wall), edge_width(&stage.arena.level));
    let drawings = [
        (Layer::Masonry, flat(part.solids, masonry)),
        (Layer::Masonry, flat(part.band, masonry).with_edge(Edge::Smooth)),
        (Layer::Joints, grooves(part.joints, JOINT_OPACITY)),
        (Layer::Floor, flat(part.floor, ink(Surface::Floor, Ink::Floor))),
        (Layer::Paving, grooves(part.paving, PAVING_OPACITY)),
        (Layer::Walls, Drawing::of(faces)),
    ];
    let mut entities = vec![spawner.spawn((Scenery, part.fittings))];
    entities.extend(drawings.into_iter().map(|(layer, drawing)| spawner.spawn((Scenery, layer.keep(drawing)))));
    entities
}

/// `None` for walls that are hairlines.
pub(super) fn wall_thickness(arena: &Arena) -> Option<f64> {
    let thickness = THICKNESS_IN_DIAGONALS * arena.level.bounds().diagonal();
    let has_masonry = arena.level.rings().corner_count() < CORNERS_FOR_HAIRLINES;
    has_masonry.then_some(thickness.min(MOST_THICKNESS_IN_RADII * arena.radius))
}

pub(super) fn edge_width(level: &Level) -> f32 {
    match level.rings().corner_count() {
        0..CORNERS_FOR_FINE_WALLS => 2.4,
        CORNERS_FOR_FINE_WALLS..CORNERS_FOR_HAIRLINES => 1.3,
        _ => 0.7,
    }
}
