//! What is kept between runs, in the platform's folder.

mod backup;
mod decks;
#[cfg(test)]
mod frozen_formats;
#[cfg(test)]
mod killed_saves;
mod own_levels;
mod progress;
mod recovery;
mod save_file;
mod stamp;

#[cfg(not(target_family = "wasm"))]
pub(crate) use backup::is_progress;
pub(crate) use backup::{BACKUP_EXTENSION, Backup, is_backup, pack_files, unpack_files};
pub(crate) use decks::{fresh_deck_path, keep_deck, kept_decks};
pub(crate) use own_levels::{free_path_like, fresh_level_path, own_levels, save_level};
pub(crate) use progress::PlayerProgress;
pub(crate) use recovery::{Recovery, RecoverySlot};
pub(crate) use save_file::{SaveFile, SaveRecord, SaveVersion};
pub(crate) use stamp::StampedFile;

/// `LINKLIGHT_HOME` overrides it. A platform may have none.
#[cfg(not(target_family = "wasm"))]
pub(crate) fn home() -> Option<std::path::PathBuf> {
    if let Some(chosen) = std::env::var_os("LINKLIGHT_HOME").filter(|folder| !folder.is_empty()) {
        return Some(chosen.into());
    }
    let folders = directories::ProjectDirs::from("", "", "Linklight")?;
    Some(folders.data_dir().to_owned())
}
