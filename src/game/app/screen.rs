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
    /// Once every level of the campaign is won.
    Ending,
    /// A plan, and the choice of its floor.
    Import,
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
    /// Before a chapter's first level.
    Chapter,
    /// Before a level that has come with a run to beat.
    Challenge,
}

impl Dialog {
    /// Whether nothing behind it can be seen to move, or be worked.
    pub fn is_modal(self) -> bool {
        !matches!(self, Self::None | Self::Result)
    }
}

impl Screen {
    pub const fn of(mission: Mission) -> Self {
        Self::Mission(discriminant(&mission))
    }

    /// Whether it has a floor to point at, pan and zoom.
    pub fn shows_a_floor(self) -> bool {
        self.plays() || matches!(self, Self::Editor | Self::Import)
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
    let is_menu = matches!(screen.get(), Screen::Title | Screen::Levels | Screen::Ending) || dialog.is_modal();
    if !is_menu || screen.is_changed() {
        keep_awake.0 = true;
    }
}
