//! Gives the plugin the floor as it now stands. Lamps, rails and routes are its components.

use std::sync::Arc;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use crate::bevy_0_19::{Agent, FloorPlan, LinklightPlugin, LinklightSystems, OnFloor, Sight};
use crate::game::app::{Stage, Step};
use crate::game::platform::jobs;
use crate::game::platform::pace::KeepAwake;
use crate::robot::{Arena, Works};

pub(super) fn plugin(app: &mut App) {
    use LinklightSystems::{Obstacles, Routes, Sightings, Sights};
    app.insert_resource(jobs::runners());
    app.add_plugins(LinklightPlugin::in_schedule(Update));
    app.configure_sets(Update, (Obstacles, Sights, Sightings, Routes).in_set(Step::Geometry));
    let [sights, routes] = [(); 2].map(|()| app.world_mut().spawn_empty().id());
    app.insert_resource(Plans { sights, routes, shown: None });
    app.add_systems(Update, (lay_floors, assign_floors).in_set(Step::Geometry).before(Obstacles));
}

/// On a screen where doors and crates move.
#[derive(Resource)]
pub(crate) struct Machinery(pub Works);

#[derive(SystemParam)]
pub(crate) struct LiveArena<'w> {
    stage: Res<'w, Stage>,
    pub machinery: Option<Res<'w, Machinery>>,
}

impl LiveArena<'_> {
    /// With every obstacle where it now stands.
    pub fn now(&self) -> &Arc<Arena> {
        self.machinery.as_ref().map_or(&self.stage.arena, |machinery| machinery.0.arena())
    }
}

/// The entities that hold the two floors. They differ in the doors that will open for the robot by themselves.
#[derive(Resource)]
struct Plans {
    sights: Entity,
    routes: Entity,
    shown: Option<Arc<Arena>>,
}

fn lay_floors(
    mut commands: Commands,
    live: If<LiveArena>,
    mut plans: ResMut<Plans>,
    mut keep_awake: ResMut<KeepAwake>,
) {
    let arena = live.now();
    // A switch's time runs while nothing moves.
    keep_awake.0 |= live.machinery.as_ref().is_some_and(|machinery| machinery.0.is_counting_down());
    if plans.shown.as_ref().is_some_and(|shown| Arc::ptr_eq(shown, arena)) {
        return;
    }
    keep_awake.0 = true;
    plans.shown = Some(arena.clone());
    let for_routes = live.machinery.as_ref().map_or(arena.floor().clone(), |machinery| machinery.0.floor_for_routes());
    commands.entity(plans.sights).insert(FloorPlan::new(arena.floor().clone()));
    commands.entity(plans.routes).insert(FloorPlan::new(for_routes));
}

fn assign_floors(
    mut commands: Commands,
    plans: Res<Plans>,
    newcomers: Query<(Entity, Has<Agent>), (Or<(With<Sight>, With<Agent>)>, Without<OnFloor>)>,
) {
    for (entity, is_agent) in &newcomers {
        commands.entity(entity).try_insert(OnFloor(if is_agent { plans.routes } else { plans.sights }));
    }
}
