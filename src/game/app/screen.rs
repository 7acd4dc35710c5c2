//! Which screen is up, and which dialog is over it.

use std::mem::{Discriminant, discriminant};

use bevy::prelude::*;

use crate::game::platform::pace::KeepAwake;
use crate::level::Mission;

pub(super) fn plugin(app: &mut App) {
    app.init_state::<Screen>();
    app.init_state::<Dialog>();
    app.add_systems(Update, stay_awake_outside_menus);
}

#[derive(States, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Screen {
    #[default]
    Loading,
    Title,
    Levels,
    /// After the campaign's last level.
    Ending,
    Editor,
    Lab,
    /// Cameras for any floor, with no mission.
    Planner,
    /// One for each kind of mission, free play among them.
    Mission(Discriminant<Mission>),
}

#[derive(States, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Dialog {
    #[default]
    None,
    Pause,
    Settings,
    Result,
}

impl Screen {
    pub const fn of(mission: Mission) -> Self {
        Self::Mission(discriminant(&mission))
    }

    /// Whether the level on stage is in play.
    pub fn plays(self) -> bool {
        matches!(self, Self::Lab | Self::Planner | Self::Mission(_))
    }
}

/// For the screens that need no level on stage.
pub(crate) fn go_to(commands: &mut Commands, screen: Screen) {
    commands.set_state_if_neq(screen);
    commands.set_state(Dialog::None);
}

fn stay_awake_outside_menus(screen: Res<State<Screen>>, dialog: Res<State<Dialog>>, mut keep_awake: ResMut<KeepAwake>) {
    let is_menu = matches!(screen.get(), Screen::Title | Screen::Levels | Screen::Ending)
        || matches!(dialog.get(), Dialog::Pause | Dialog::Settings);
    if !is_menu || screen.is_changed() {
        keep_awake.0 = true;
    }
}
