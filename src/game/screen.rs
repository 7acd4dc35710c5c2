//! Which screen is up, which dialog is over it, and the way back from each.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use super::editor::files::Errand;
use super::keys::Keys;
use super::menus::title;
use super::stage::{Enter, Preparing, Stage};
use super::ui::Notice;
use super::ui::Presenting;
use super::{Step, lab};
use crate::cli::Opening;
use crate::level::Mission;
use crate::missions::origin::Origin;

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
    Editor,
}

#[derive(States, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) enum Dialog {
    #[default]
    None,
    Pause,
    Settings,
    Result,
}

impl Screen {
    /// Whether the level on stage is in play.
    pub fn plays(self) -> bool {
        !matches!(self, Self::Loading | Self::Title | Self::Levels | Self::Editor)
    }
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
        Opening::Edit(None) => go_to(&mut commands, Screen::Editor),
        Opening::Edit(Some(opened)) => {
            let (draft, path) = *opened;
            draft.notes.iter().for_each(|note| _ = commands.write_message(Notice::note(note)));
            commands.write_message(Errand::edit(draft, Some(&path)));
        }
        Opening::Menu => _ = commands.write_message(title::entry()),
        Opening::Play(level, origin) => _ = commands.write_message(Enter::new(origin).with(*level)),
        Opening::Lab { start, origin } => lab::open(&mut commands, start, origin),
    }
    world.flush();
}

/// For the screens that need no level on stage.
pub(super) fn go_to(commands: &mut Commands, screen: Screen) {
    commands.set_state_if_neq(screen);
    commands.set_state(Dialog::None);
}

/// Where a level was most likely opened from.
pub(super) fn behind(stage: Option<&Stage>) -> Screen {
    if stage.is_some_and(|stage| stage.origin == Origin::Editor) { Screen::Editor } else { Screen::Levels }
}

fn go_back(
    mut commands: Commands,
    (keys, stage): (Res<Keys>, Option<Res<Stage>>),
    (screen, dialog): (Res<State<Screen>>, Res<State<Dialog>>),
    (mut presenting, mut preparing): (ResMut<Presenting>, ResMut<Preparing>),
) {
    if !keys.hit(KeyCode::Escape) || (preparing.cancel() && *screen.get() != Screen::Loading) {
        return;
    }
    let behind = behind(stage.as_deref());
    match (*dialog.get(), *screen.get()) {
        (Dialog::Settings, Screen::Title) | (Dialog::Pause, _) => commands.set_state(Dialog::None),
        (Dialog::Result, _) | (Dialog::None, Screen::Loading) => go_to(&mut commands, behind),
        (Dialog::None, Screen::Title) => {}
        (Dialog::None, Screen::Levels) => _ = commands.write_message(title::entry()),
        (Dialog::None, _) if presenting.0 => presenting.0 = false,
        (Dialog::None, screen) if screen.plays() && behind == Screen::Editor => go_to(&mut commands, behind),
        (Dialog::None | Dialog::Settings, _) => commands.set_state(Dialog::Pause),
    }
}
