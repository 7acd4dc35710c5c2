//! Works out what the guards see. Each casts light, and the floor that is still dark is dotted.

use bevy::prelude::*;

use super::{Puzzle, SCREEN};
use crate::cancel::Cancel;
use crate::floor::{Floor, Region};
use crate::game::app::{Notice, Spawner, Stage, Step};
use crate::game::platform::jobs::Follower;
use crate::game::view::{Drawing, Layer};
use crate::game::world::light::{Glow, Light};
use crate::geometry::{Error, Segment};
use crate::guards::Guard;
use crate::missions::MissionError;
use crate::missions::gallery::{Judgement, Watch};
use crate::picture::Fill;

/// Merging more would hold up the answer, and their outlines would be a blur.
const MOST_OUTLINED_CELLS: usize = 2000;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(OnEnter(SCREEN), spawn_dark_floor);
    app.add_systems(Update, follow_guards.in_set(Step::Geometry).run_if(in_state(SCREEN)));
}

#[derive(Resource, Default)]
pub(crate) struct Lighting {
    /// It may trail a drag by a frame or more.
    pub judgement: Option<Judgement>,
    /// In the order of the guards.
    views: Vec<DrawnView>,
    follower: Follower<Vec<Segment>, Result<JudgedFloor, MissionError>>,
}

struct DrawnView {
    guard: Segment,
    entity: Entity,
}

#[derive(Component)]
struct DarkFloor;

/// A judgement with its regions, which are cut into triangles in the background too.
struct JudgedFloor {
    judgement: Judgement,
    dark: Drawing,
    /// For each guard, its view, unless the same guard had this place in the order before.
    changed_views: Vec<Option<Light>>,
}

impl JudgedFloor {
    fn new(floor: &Floor, judgement: Judgement, before: &[Watch]) -> Result<Self, Error> {
        let cells: Vec<_> = judgement.darkness.cells().map(|(_, cell)| cell.corners()).collect();
        // A sliver is too thin to hold a dot, so only its outline shows it.
        let dark = if judgement.watches.is_empty() || cells.len() > MOST_OUTLINED_CELLS {
            Drawing::dark(Fill::of_convex(cells))
        } else {
            Drawing::blind(Fill::merged(&cells).with_triangles())
        };
        let mut changed_views = Vec::new();
        for (index, watch) in judgement.watches.iter().enumerate() {
            let is_unchanged = before.get(index).is_some_and(|old| old.guard == watch.guard);
            changed_views.push(if is_unchanged { None } else { Some(light_of(floor, watch.guard)?) });
        }
        Ok(Self { judgement, dark, changed_views })
    }
}

fn light_of(floor: &Floor, guard: Segment) -> Result<Light, Error> {
    let mut views = floor.seen_by(Guard::along(guard.start, guard.end))?;
    let walls = views.iter().flat_map(Region::walls).collect();
    let (region, glow) = if guard.start == guard.end {
        (Fill::seen_from(guard.start, views.swap_remove(0).outline), Glow::SHARED)
    } else {
        (Fill::of_rings(views.into_iter().flat_map(Region::into_rings).collect()).with_triangles(), Glow::SOFT)
    };
    Ok(Light { source: guard, region, walls, glow })
}

impl Lighting {
    pub fn percent(&self) -> f64 {
        self.judgement.as_ref().map_or(0.0, |judgement| judgement.percent)
    }

    /// Whether the judgement is of just these guards.
    pub(super) fn is_for(&self, guards: &[Segment]) -> bool {
        self.judgement.is_some() && self.views.iter().map(|view| &view.guard).eq(guards)
    }

    fn redraw_views(&mut self, spawner: &mut Spawner, changed: Vec<Option<Light>>) {
        for view in self.views.drain(changed.len().min(self.views.len())..) {
            spawner.despawn(view.entity);
        }
        for (index, light) in changed.into_iter().enumerate() {
            let Some(light) = light else { continue };
            let guard = light.source;
            if let Some(view) = self.views.get_mut(index) {
                view.guard = guard;
                spawner.commands.entity(view.entity).try_insert(light);
            } else {
                self.views.push(DrawnView { guard, entity: spawner.spawn(light.cast()) });
            }
        }
    }
}

fn spawn_dark_floor(mut spawner: Spawner) {
    spawner.spawn((DarkFloor, Layer::Tint.keep(Drawing::default())));
}

fn follow_guards(
    mut spawner: Spawner,
    stage: Res<Stage>,
    puzzle: Res<Puzzle>,
    lighting: ResMut<Lighting>,
    mut dark_floor: Single<&mut Drawing, With<DarkFloor>>,
) {
    let lighting = lighting.into_inner();
    // The result is taken first, so that the next job starts from the views that are drawn.
    match lighting.follower.take_result() {
        None => {}
        Some(Ok(JudgedFloor { judgement, dark, changed_views })) => {
            lighting.redraw_views(&mut spawner, changed_views);
            lighting.judgement = Some(judgement);
            **dark_floor = dark;
        }
        Some(Err(error)) => {
            spawner.commands.write_message(Notice::failed_query("What the guards see", error));
        }
    }
    lighting.follower.start_if_behind(&puzzle.guards.present, || {
        let arena = stage.arena.clone();
        let rules = puzzle.rules.clone();
        let guards = puzzle.guards.present.clone();
        let before = lighting.judgement.as_ref().map_or(Vec::new(), |judgement| judgement.watches.clone());
        move |cancel: &Cancel| {
            let judgement = rules.judge(&arena, &guards, &before, cancel)?;
            Ok(JudgedFloor::new(&arena.floor().stopped_by(cancel), judgement, &before)?)
        }
    });
}
