//! Every deck that is changed is kept here as it changes, so that none is lost.

use std::io;
use std::path::{Path, PathBuf};

use super::own_levels::{file_stem, free_path_like};
use crate::disk::disk;

const FOLDER: &str = "decks";

pub(crate) fn kept_decks(home: &Path) -> Vec<PathBuf> {
    let mut files = disk().list(&home.join(FOLDER));
    files.sort();
    files
}

/// A name that no deck has yet.
pub(crate) fn fresh_deck_path(home: &Path, title: &str, extension: &str) -> PathBuf {
    free_path_like(&home.join(FOLDER).join(format!("{}.{extension}", file_stem(title))))
}

pub(crate) fn keep_deck(path: &Path, text: &str) -> io::Result<()> {
    disk().write(path, text.as_bytes())
}
