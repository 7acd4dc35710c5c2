//! Which screen is up, and the entities that belong to it.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use super::stage::Enter;
use crate::cli::Opening;
use crate::level::built_in;

pub(super) fn plugin(app: &mut App) {
    app.init_state::<Screen>();
}

#[derive(States, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) enum Screen {
    #[default]
    Loading,
    FreePlay,
}

/// Spawns entities that go when the screen does.
#[derive(SystemParam)]
pub(super) struct Props<'w, 's> {
    pub commands: Commands<'w, 's>,
    screen: Res<'w, State<Screen>>,
}

impl Props<'_, '_> {
    pub fn spawn(&mut self, bundle: impl Bundle) -> Entity {
        self.commands.spawn((bundle, DespawnOnExit(*self.screen.get()))).id()
    }
}

pub(super) fn begin(world: &mut World, opening: Opening) {
    let level = match opening {
        Opening::Play(level) => Some(level),
        Opening::Menu => built_in::ALL[0].load().ok(),
    };
    world.write_message_batch(level.map(|level| Enter { level, screen: Screen::FreePlay }));
}
