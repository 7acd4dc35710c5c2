//! The frame's order, the states, and the messages by which screens ask for one another. It names no screen's code.

mod action;
mod catalogue;
mod frame_order;
mod frame_time;
mod happening;
mod level_files;
mod loading;
mod notice;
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
pub(super) use catalogue::{Catalogue, Listing};
pub(super) use frame_order::{GuiStep, Step};
pub(super) use frame_time::FrameTime;
pub(super) use happening::Happening;
pub(super) use loading::{LevelOpened, Loading};
pub(super) use notice::{Notice, Tone};
pub(super) use registry::{MissionScreen, RegisterScreen, Registry};
pub(super) use requests::{Edit, Enter, OpenLab, Quit};
pub(super) use saves::Saves;
pub(super) use scope::{Setup, Spawner};
pub(super) use screen::{Dialog, Screen, go_to};
pub(super) use settings::{ChosenKeys, Settings};
pub(super) use stage::Stage;
pub(super) use verdict::{Ending, Verdict};

use super::platform::files::StampedFile;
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
        loading::plugin,
        level_files::plugin,
        verdict::plugin,
    ));
}

/// Opens the saves in `home`, and asks for the first screen.
pub(super) fn begin(world: &mut World, opening: Opening, home: Option<PathBuf>) {
    world.insert_resource(Saves::open(home));
    let mut commands = world.commands();
    match opening {
        Opening::Menu => {
            commands.write_message(Enter::title());
        }
        Opening::Edit(None) => go_to(&mut commands, Screen::Editor),
        Opening::Edit(Some(opened)) => {
            let (draft, path) = *opened;
            commands.write_message(Edit::Read(Box::new(draft), StampedFile::now(&path)));
        }
        Opening::Play(level, origin) => {
            commands.write_message(Enter::new(origin).with(*level));
        }
        Opening::Lab { start, origin } => {
            commands.write_message(OpenLab { start, origin });
        }
    }
    world.flush();
}
