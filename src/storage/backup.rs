//! All of a player's saves in one file, to keep or to take elsewhere.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::{PlayerProgress, SaveRecord, SaveVersion};
use crate::disk::disk;
use crate::formats::read_text;
use crate::formats::ron::syntax_fault;

pub(crate) const BACKUP_EXTENSION: &str = "saves";
/// Of levels, and of decks. Finding free names for many that share one takes quadratic time.
const MOST_FILES: usize = 1000;

/// Each part has the form and the version of its own file, so it opens as that would. The settings are the game's.
#[derive(Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "Saves")]
pub(crate) struct Backup<S> {
    version: SaveVersion<1>,
    pub progress: PlayerProgress,
    pub settings: S,
    pub levels: Vec<PackedFile>,
    pub decks: Vec<PackedFile>,
}

/// It is carried as text, so that one with comments or faults arrives whole.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct PackedFile {
    /// With no folder and no extension.
    name: String,
    text: String,
}

pub(crate) fn is_backup(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(BACKUP_EXTENSION))
}

/// `progress.ron` from a saves folder, or a copy such as `progress.set-aside-1.ron`.
pub(crate) fn is_progress(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.starts_with("progress") && name.ends_with(".ron")
}

impl<S: SaveRecord> Backup<S> {
    pub fn new(mut progress: PlayerProgress, settings: S, levels: Vec<PackedFile>, decks: Vec<PackedFile>) -> Self {
        // The levels themselves go along, and their paths would mean nothing elsewhere.
        progress.saved_levels.clear();
        Self { version: SaveVersion, progress, settings, levels, decks }
    }

    /// A progress file opens too, since that is what earlier releases have. An error is a clause.
    pub fn open(path: &Path) -> Result<Self, String> {
        if !is_backup(path) && !is_progress(path) {
            return Err(format!("saves are in a file that ends in .{BACKUP_EXTENSION}, or in progress.ron"));
        }
        let text = read_text(path).map_err(|fault| fault.to_string())?;
        let text = text.trim_start_matches('\u{feff}');
        let backup = if is_backup(path) {
            ron::from_str(text)
        } else {
            ron::from_str(text).map(|progress| Self { progress, ..Self::default() })
        };
        backup.map_err(|error| format!("it cannot be read as saves ({})", syntax_fault(error)))
    }

    pub fn text(&self) -> Result<String, String> {
        ron::ser::to_string_pretty(self, ron::ser::PrettyConfig::default()).map_err(|error| error.to_string())
    }
}

/// One that cannot be read is named in `left_out`, with the cause, and costs the player nothing else.
pub(crate) fn pack_files(paths: impl IntoIterator<Item = PathBuf>, left_out: &mut Vec<String>) -> Vec<PackedFile> {
    let mut files = Vec::new();
    for path in paths {
        let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        match read_text(&path) {
            Ok(text) => files.push(PackedFile { name, text }),
            Err(fault) => left_out.push(format!("{}: {fault}", path.display())),
        }
    }
    files
}

/// Writes those whose text none of `present` has, each to a path that is free, and counts them.
pub(crate) fn unpack_files(
    files: &[PackedFile],
    present: impl IntoIterator<Item = PathBuf>,
    fresh_path: impl Fn(&str) -> PathBuf,
) -> Result<usize, String> {
    if files.len() > MOST_FILES {
        return Err(format!("it has {} of one kind, and at most {MOST_FILES} are taken at once", files.len()));
    }
    // One that cannot be read is no match, which at worst makes a copy.
    let mut known: HashSet<String> = present.into_iter().filter_map(|path| read_text(&path).ok()).collect();
    let mut count = 0;
    for PackedFile { name, text } in files {
        if !known.insert(text.clone()) {
            continue;
        }
        let path = fresh_path(name);
        disk().write(&path, text.as_bytes()).map_err(|error| format!("{}: {error}", path.display()))?;
        count += 1;
    }
    Ok(count)
}
