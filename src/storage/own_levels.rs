//! The player's own levels, and the copies that are kept of unsaved work.

use std::path::{Path, PathBuf};
use std::time::SystemTime;
use std::{fs, io};

use serde::{Deserialize, Serialize};

use super::save_file::SaveVersion;
use super::write_atomically;
use crate::formats::{Format, ron as level_ron};
use crate::level::Draft;

fn ron_files(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let mut files: Vec<PathBuf> = paths.filter(|path| Format::of_name(path) == Some(Format::Ron)).collect();
    files.sort();
    files
}

pub(crate) fn own_levels(home: &Path) -> Vec<PathBuf> {
    ron_files(&home.join("levels"))
}

/// A name in the levels folder that no file has yet.
pub(crate) fn fresh_level_path(home: &Path, name: &str) -> PathBuf {
    let words = name.split(|character: char| !character.is_alphanumeric()).filter(|word| !word.is_empty());
    let stem: String = words.collect::<Vec<_>>().join("-").to_lowercase().chars().take(48).collect();
    // Windows reserves some short names, whatever their extension.
    let is_usable = !stem.is_empty()
        && !["con", "prn", "aux", "nul", "com", "lpt"].contains(&stem.trim_end_matches(char::is_numeric));
    let stem = if is_usable { stem } else { "level".into() };
    let numbered = |number: u32| {
        home.join("levels").join(if number == 1 { format!("{stem}.ron") } else { format!("{stem}-{number}.ron") })
    };
    (1..).map(numbered).find(|path| path.symlink_metadata().is_err()).unwrap_or_default()
}

pub(crate) fn save_level(path: &Path, draft: &Draft) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    write_atomically(path, level_ron::write(draft).as_bytes())
}

/// Tells whether a file has been written since it was last looked at.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stamp(SystemTime, u64);

impl Stamp {
    pub fn of(path: &Path) -> Option<Self> {
        let metadata = fs::metadata(path).ok().filter(fs::Metadata::is_file)?;
        Some(Self(metadata.modified().ok()?, metadata.len()))
    }
}

#[derive(Serialize, Deserialize)]
struct RecoveryText {
    version: SaveVersion,
    /// The file that was being edited.
    file: Option<String>,
    level: String,
}

/// Unsaved work. Each editing session keeps its own copy, so none overwrites another's.
pub(crate) struct Recovery {
    pub copy: PathBuf,
    pub file: Option<PathBuf>,
    pub draft: Draft,
}

impl Recovery {
    pub fn fresh_path(home: &Path) -> PathBuf {
        let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_micros();
        home.join("recovery").join(format!("{now}-{}.ron", std::process::id()))
    }

    pub fn keep(&self) -> io::Result<()> {
        let file = self.file.as_ref().and_then(|file| Some(std::path::absolute(file).ok()?.to_str()?.to_owned()));
        let text = ron::to_string(&RecoveryText { version: SaveVersion, file, level: level_ron::write(&self.draft) });
        self.copy.parent().map_or(Ok(()), fs::create_dir_all)?;
        write_atomically(&self.copy, text.map_err(io::Error::other)?.as_bytes())
    }

    pub fn newest(home: &Path) -> Option<Self> {
        ron_files(&home.join("recovery")).into_iter().rev().find_map(|copy| {
            let RecoveryText { file, level, .. } = ron::from_str(&fs::read_to_string(&copy).ok()?).ok()?;
            Some(Self { draft: level_ron::parse(&level).ok()?, file: file.map(PathBuf::from), copy })
        })
    }
}
