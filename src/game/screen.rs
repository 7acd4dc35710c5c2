//! Which screen is up, which dialog is over it, and the way back from each.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use super::keys::Keys;
use super::menus::title;
use super::stage::Enter;
use super::ui::Presenting;
use super::{Step, lab};
use crate::cli::Opening;
use crate::level::Mission;

pub(super) fn plugin(app: &mut App) {
    app.init_state::<Screen>().init_state::<Dialog>().add_systems(Update, go_back.in_set(Step::Intent));
}

#[derive(States, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) enum Screen {
    #[default]
    Loading,
    Title,
    Levels,
    FreePlay,
    Courier,
    Stealth,
    Survey,
    Gallery,
    Lab,
}

#[derive(States, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) enum Dialog {
    #[default]
    None,
    Pause,
    Settings,
    Result,
}

impl From<Mission> for Screen {
    fn from(mission: Mission) -> Self {
        match mission {
            Mission::Free => Self::FreePlay,
            Mission::Courier => Self::Courier,
            Mission::Stealth => Self::Stealth,
            Mission::Survey => Self::Survey,
            Mission::Gallery(_) => Self::Gallery,
        }
    }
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
    let mut commands = world.commands();
    match opening {
        Opening::Menu => _ = commands.write_message(title::entry()),
        Opening::Play(level, origin) => _ = commands.write_message(Enter::new(origin).with(level)),
        Opening::Lab { start, origin } => lab::open(&mut commands, start, origin),
    }
    world.flush();
}

pub(super) fn to_levels(commands: &mut Commands) {
    commands.set_state(Screen::Levels);
    commands.set_state(Dialog::None);
}

fn go_back(
    mut commands: Commands,
    keys: Res<Keys>,
    screen: Res<State<Screen>>,
    dialog: Res<State<Dialog>>,
    mut presenting: ResMut<Presenting>,
) {
    if !keys.hit(KeyCode::Escape) {
        return;
    }
    match (*dialog.get(), *screen.get()) {
        (Dialog::Settings, Screen::Title) | (Dialog::Pause, _) => commands.set_state(Dialog::None),
        (Dialog::Result, _) | (Dialog::None, Screen::Loading) => to_levels(&mut commands),
        (Dialog::None, Screen::Title) => {}
        (Dialog::None, _) if presenting.0 => presenting.0 = false,
        (Dialog::None, Screen::Levels) => _ = commands.write_message(title::entry()),
        (Dialog::None | Dialog::Settings, _) => commands.set_state(Dialog::Pause),
    }
}
