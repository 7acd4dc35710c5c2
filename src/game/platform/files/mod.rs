//! The game's way to the disk.

#[cfg_attr(target_family = "wasm", path = "browser.rs")]
#[cfg_attr(not(target_family = "wasm"), path = "desktop.rs")]
mod system;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

pub(crate) use system::*;

use crate::disk::disk;
use crate::formats::LoadOptions;
pub(crate) use crate::formats::salvage::{loss_on_overwrite, open_for_repair};
use crate::lab::deck::Deck;
use crate::storage;
pub(crate) use crate::storage::{
    Recovery, RecoverySlot, SaveFile, StampedFile, free_path_like, fresh_deck_path, keep_deck,
};

pub(crate) fn exists(path: &Path) -> bool {
    disk().is_taken(path)
}

/// The picker has asked about the name as it was typed, and about no other.
pub(crate) fn unless_taken(path: PathBuf) -> Result<PathBuf, String> {
    if exists(&path) { Err(format!("{} exists, so choose another name", path.display())) } else { Ok(path) }
}

/// Adds the extension to a name that lacks it, and gives the name that was used.
pub(crate) fn export_as(path: &Path, extension: &str, text: &str) -> Result<PathBuf, String> {
    let path = if path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension)) {
        path.to_owned()
    } else {
        unless_taken(path.with_added_extension(extension))?
    };
    export(&path, text.as_bytes()).map_err(|error| error.to_string())?;
    Ok(path)
}

/// A name that finds the file again from any folder.
pub(crate) fn lasting_name(path: &Path) -> Option<String> {
    disk().canonical(path).ok()?.into_os_string().into_string().ok()
}

/// Where a level with no file of its own is saved.
pub(crate) fn fresh_level_path(home: Option<&Path>, name: &str) -> PathBuf {
    storage::fresh_level_path(home.unwrap_or(Path::new(".")), name)
}

/// The levels in the saves folder, and those saved elsewhere that are still there, each once.
pub(crate) fn own_levels(home: Option<&Path>, saved_elsewhere: &BTreeSet<String>) -> BTreeSet<PathBuf> {
    let at_home = home.into_iter().flat_map(storage::own_levels);
    let paths = at_home.chain(saved_elsewhere.iter().map(PathBuf::from));
    paths.filter_map(|path| disk().canonical(&path).ok()).collect()
}

pub(crate) fn kept_decks(home: Option<&Path>) -> Vec<PathBuf> {
    home.into_iter().flat_map(storage::kept_decks).filter(|path| Deck::is_named_by(path)).collect()
}

pub(crate) fn remove(path: &Path) -> std::io::Result<()> {
    disk().remove(path)
}

/// Changes the name that a level shows. Its file keeps its own.
pub(crate) fn rename_level(path: &Path, name: &str) -> Result<(), String> {
    if let Some(loss) = loss_on_overwrite(path) {
        return Err(format!("writing it again would lose {loss}"));
    }
    let mut draft = open_for_repair(path, &LoadOptions::default()).map_err(|error| error.to_string())?;
    name.clone_into(&mut draft.plan.name);
    storage::save_level(path, &draft).map_err(|error| error.to_string())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_level_is_renamed_unless_that_would_lose_something() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("room.ron");
        let level = "(name: \"Room\", outline: [(0, 0), (4, 0), (0, 4)])";
        std::fs::write(&path, level).unwrap();
        rename_level(&path, "Hall").unwrap();
        let draft = open_for_repair(&path, &LoadOptions::default()).unwrap();
        assert_eq!((draft.plan.name.as_str(), draft.outline.len()), ("Hall", 3));

        std::fs::write(&path, format!("// Mine\n{level}")).unwrap();
        assert!(rename_level(&path, "Hall").unwrap_err().contains("its comments"));
    }
}
