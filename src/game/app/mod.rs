//! The frame's order, the states, and the messages by which screens ask for one another. It names no screen's code.

mod action;
mod backups;
mod catalogue;
mod challenge;
mod frame_order;
mod frame_time;
mod happening;
mod level_files;
mod levels_tab;
mod links;
mod loading;
mod notice;
mod onward;
mod reading;
mod registry;
mod requests;
mod saves;
mod scope;
mod screen;
mod settings;
mod stage;
mod verdict;

use std::path::PathBuf;

use bevy::prelude::*;

pub(super) use action::Action;
pub(super) use backups::SavesImported;
pub(super) use catalogue::{Catalogue, Listing};
pub(super) use challenge::{Challenge, Turn};
pub(super) use frame_order::{GuiStep, Step};
pub(super) use frame_time::FrameTime;
pub(super) use happening::Happening;
pub(super) use levels_tab::LevelsTab;
pub(super) use links::{CopyFlags, CopyLink, CopyResult, ShareWork, hand_in};
pub(super) use loading::{LevelOpened, Loading};
pub(super) use notice::{Notice, Tone};
pub(super) use onward::Onward;
pub(super) use reading::check_size;
pub(super) use registry::{MissionScreen, RegisterScreen, Registry};
pub(super) use requests::{Edit, Enter, OpenLab, OpenPlan, OpenPlanner, PlanUse, Quit};
pub(super) use saves::Saves;
pub(super) use scope::{Setup, Spawner};
pub(super) use screen::{Dialog, Screen, go_to};
pub(super) use settings::{ChosenKeys, Settings};
pub(super) use stage::{Stage, hides_par};
pub(super) use verdict::{Ending, Revealed, Verdict};

use crate::cli::Opening;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Catalogue>();
    app.init_resource::<Registry>();
    app.add_message::<Notice>();
    app.add_message::<Happening>();
    app.add_plugins((
        frame_order::plugin,
        frame_time::plugin,
        screen::plugin,
        scope::plugin,
        requests::plugin,
        saves::plugin,
        backups::plugin,
        loading::plugin,
        level_files::plugin,
        levels_tab::plugin,
        links::plugin,
        verdict::plugin,
    ));
}

/// Opens the saves in `home`, and asks for the first screen.
pub(super) fn begin(world: &mut World, opening: Opening, home: Option<PathBuf>) {
    world.insert_resource(Saves::open(home));
    requests::open(&mut world.commands(), opening);
    world.flush();
}
