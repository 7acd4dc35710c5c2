//! What each screen has said about itself. Loading and the menus read it, and so need name no screen.

use std::collections::HashMap;

use bevy::prelude::*;

use super::{Screen, Setup};
use crate::cancel::Cancel;
use crate::level::Mission;
use crate::robot::Arena;

/// Runs in the background before a screen opens. An error is a clause that says why the level cannot be played.
pub(crate) type Prepare = fn(&Arena, &Cancel) -> Result<Setup, String>;

/// A kind of mission, as the menus show it.
pub(crate) struct MissionScreen {
    /// The form that its endless levels take.
    pub mission: Mission,
    /// Its tab in the level select, and the line under that.
    pub tab: &'static str,
    pub idea: &'static str,
    /// The editor's entries for it.
    pub forms: &'static [(Mission, &'static str)],
    /// Its button in the pause menu, if any level can be played this way.
    pub open_any_level_as: Option<&'static str>,
    pub prepare: Prepare,
}

#[derive(Resource, Default)]
pub(crate) struct Registry {
    /// In the order in which they were registered.
    pub missions: Vec<MissionScreen>,
    preparations: HashMap<Screen, Prepare>,
}

impl Registry {
    pub fn mission(&self, screen: Screen) -> Option<&MissionScreen> {
        self.missions.iter().find(|entry| Screen::of(entry.mission) == screen)
    }

    pub(super) fn preparations(&self) -> HashMap<Screen, Prepare> {
        self.preparations.clone()
    }
}

pub(crate) trait RegisterScreen {
    fn register_screen(&mut self, screen: Screen, prepare: Prepare);
    fn register_mission(&mut self, entry: MissionScreen);
}

impl RegisterScreen for App {
    fn register_screen(&mut self, screen: Screen, prepare: Prepare) {
        self.world_mut().resource_mut::<Registry>().preparations.insert(screen, prepare);
    }

    fn register_mission(&mut self, entry: MissionScreen) {
        self.register_screen(Screen::of(entry.mission), entry.prepare);
        self.world_mut().resource_mut::<Registry>().missions.push(entry);
    }
}
