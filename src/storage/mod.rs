//! What is kept between runs, in the platform's folder.

mod atomic;
#[cfg(test)]
mod frozen_formats;
#[cfg(test)]
mod killed_saves;
mod own_levels;
mod records;
mod save_file;

use std::env;
use std::path::PathBuf;

pub(crate) use atomic::{create_atomically, write_atomically};
pub(crate) use own_levels::{Recovery, Stamp, fresh_level_path, own_levels, save_level};
pub(crate) use records::{Action, Progress, Settings};
pub(crate) use save_file::SaveFile;

/// `LINKLIGHT_HOME` overrides it. A platform may have none.
pub(crate) fn home() -> Option<PathBuf> {
    let chosen = env::var_os("LINKLIGHT_HOME").filter(|folder| !folder.is_empty()).map(PathBuf::from);
    chosen.or_else(|| Some(directories::ProjectDirs::from("", "", "Linklight")?.data_dir().to_owned()))
}
