//! A plugin for Bevy 0.19, which needs no renderer and no window. It tells a game what is seen, and finds routes.
//!
//! | Give an entity | And the plugin keeps |
//! |---|---|
//! | [`FloorPlan`] | The floor, with the obstacles below on it |
//! | [`Door`], [`Glass`] or [`Crate`] | It on the floor, where its `Transform` puts it |
//! | [`Viewer`] or [`Rail`] | Its [`Sight`], and its [`Sightings`] of all that are [`Seeable`] |
//! | [`Explored`] too | All that it has ever seen |
//! | [`Agent`] | Its [`AgentRoute`] |
//!
//! The floor lies in the world's XY plane. What goes wrong is told by a [`Troubled`] message.
//!
//! ```
//! # use {bevy_app::prelude::*, bevy_math::prelude::*, bevy_transform::prelude::*};
//! use linklight::Floor;
//! use linklight::bevy_0_19::{Door, FloorPlan, LinklightPlugin, Seeable, Sightings, Viewer};
//!
//! let mut app = App::new();
//! app.add_plugins((TransformPlugin, LinklightPlugin::default()));
//! let world = app.world_mut();
//! world.spawn(FloorPlan::new(Floor::from_outline(&[[0., 0.], [9., 0.], [9., 4.], [0., 4.]])?));
//! let door = world.spawn(Door::shut(vec2(5., 0.), vec2(5., 4.))).id();
//! let guard = world.spawn((Viewer::default(), Transform::from_xyz(1., 1., 0.))).id();
//! let thief = world.spawn((Seeable, Transform::from_xyz(8., 1., 0.))).id();
//! app.update();
//! assert!(!app.world().get::<Sightings>(guard).unwrap().contains(thief));
//!
//! app.world_mut().get_mut::<Door>(door).unwrap().is_open = true;
//! app.update();
//! assert!(app.world().get::<Sightings>(guard).unwrap().contains(thief));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod agent;
mod errand;
mod explored;
mod floor_plan;
mod obstacles;
mod place;
pub(crate) mod queries;
mod rail;
mod sight;
mod sightings;
#[cfg(test)]
mod tests;
mod trouble;
mod viewer;

pub use agent::{Agent, AgentRoute};
use bevy_app::{App, Plugin, PostUpdate};
use bevy_ecs::prelude::*;
use bevy_ecs::schedule::{InternedScheduleLabel, ScheduleLabel};
use bevy_transform::TransformSystems;
#[cfg(feature = "game")]
pub(crate) use errand::{Pending, Runners};
pub use explored::Explored;
pub use floor_plan::{FloorPlan, OnFloor};
pub use obstacles::{Crate, Door, Glass};
pub use place::ExactPlace;
pub use rail::Rail;
pub use sight::{Sight, Sightings};
pub use sightings::{CameIntoSight, Seeable, WentOutOfSight};
pub use trouble::{Trouble, Troubled};
pub use viewer::Viewer;

/// Keeps every sight and every route up to date. It reads `GlobalTransform`s, so it needs Bevy's `TransformPlugin`,
/// which `DefaultPlugins` has and `MinimalPlugins` has not.
pub struct LinklightPlugin {
    schedule: InternedScheduleLabel,
}

/// The plugin's systems, in the order in which they run.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LinklightSystems {
    /// Doors, glass and crates are put on their floors.
    Obstacles,
    /// Viewers' sights are worked out. Those of rails are asked for, and taken in once they are ready.
    Sights,
    /// Who sees whom, and what has been explored.
    Sightings,
    /// Routes are asked for, and taken in once they are ready.
    Routes,
}

impl LinklightPlugin {
    /// For a game that needs the answers sooner in its frame. In `Update`, a `GlobalTransform` is a frame old.
    pub fn in_schedule(schedule: impl ScheduleLabel) -> Self {
        Self { schedule: schedule.intern() }
    }
}

/// It runs in `PostUpdate`, once transforms have been propagated.
impl Default for LinklightPlugin {
    fn default() -> Self {
        Self::in_schedule(PostUpdate)
    }
}

impl Plugin for LinklightPlugin {
    fn build(&self, app: &mut App) {
        use LinklightSystems::{Obstacles, Routes, Sightings, Sights};
        app.init_resource::<errand::Runners>();
        app.add_message::<Troubled>();
        app.add_message::<CameIntoSight>();
        app.add_message::<WentOutOfSight>();
        app.configure_sets(
            self.schedule,
            (Obstacles, Sights, Sightings, Routes).chain().after(TransformSystems::Propagate),
        );
        app.add_systems(
            self.schedule,
            (
                obstacles::put_on_floors.in_set(Obstacles),
                (viewer::forget, rail::forget, viewer::look, rail::watch).chain().in_set(Sights),
                (sightings::compare, explored::record).in_set(Sightings),
                (agent::forget, agent::plan).chain().in_set(Routes),
            ),
        );
    }
}
