//! The player's own levels.

use std::io;
use std::path::{Path, PathBuf};

use crate::disk::disk;
use crate::formats::Format;
use crate::formats::write::ron_text;
use crate::level::Draft;

const FOLDER: &str = "levels";
const MOST_LETTERS_IN_A_NAME: usize = 48;
/// Windows reserves these names, with any number and any extension after them.
const RESERVED_NAMES: [&str; 6] = ["con", "prn", "aux", "nul", "com", "lpt"];

/// In the order of their names. There is no folder until the first save.
pub(super) fn ron_files(folder: &Path) -> Vec<PathBuf> {
    let mut files = disk().list(folder);
    files.retain(|path| Format::of_name(path) == Some(Format::Ron));
    files.sort();
    files
}

pub(crate) fn own_levels(home: &Path) -> Vec<PathBuf> {
    ron_files(&home.join(FOLDER))
}

/// A name in the levels folder that no file has yet.
pub(crate) fn fresh_level_path(home: &Path, name: &str) -> PathBuf {
    free_path_like(&home.join(FOLDER).join(format!("{}.ron", file_stem(name))))
}

/// The path itself, or else the first with a number that no file has.
pub(crate) fn free_path_like(wanted: &Path) -> PathBuf {
    let stem = wanted.file_stem().unwrap_or_default().display();
    let extension = wanted.extension().unwrap_or_default().display();
    let mut path = wanted.to_owned();
    let mut number = 1;
    while disk().is_taken(&path) {
        number += 1;
        path.set_file_name(format!("{stem}-{number}.{extension}"));
    }
    path
}

pub(super) fn file_stem(name: &str) -> String {
    let words: Vec<&str> =
        name.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let stem: String = words.join("-").to_lowercase().chars().take(MOST_LETTERS_IN_A_NAME).collect();
    let is_reserved = RESERVED_NAMES.contains(&stem.trim_end_matches(char::is_numeric));
    if stem.is_empty() || is_reserved { "level".into() } else { stem }
}

pub(crate) fn save_level(path: &Path, draft: &Draft) -> io::Result<()> {
    disk().write(path, ron_text(draft).as_bytes())
}
