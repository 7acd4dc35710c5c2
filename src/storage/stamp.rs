//! Tells whether a file has been written since it was last looked at.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Stamp {
    /// How far its last change lies from the start of 1970.
    modified: Duration,
    length: u64,
}

impl Stamp {
    pub fn of(path: &Path) -> Option<Self> {
        let metadata = fs::metadata(path).ok().filter(fs::Metadata::is_file)?;
        let since_epoch = metadata.modified().ok()?.duration_since(SystemTime::UNIX_EPOCH);
        let modified = since_epoch.unwrap_or_else(|earlier| earlier.duration());
        Some(Self { modified, length: metadata.len() })
    }
}

/// A file, as it was when it was read or written.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct StampedFile {
    pub path: PathBuf,
    /// Without one, whatever is there counts as changed.
    pub stamp: Option<Stamp>,
}

impl StampedFile {
    /// Take it before reading, so that a change during the read counts.
    pub fn now(path: &Path) -> Self {
        Self { path: path.to_owned(), stamp: Stamp::of(path) }
    }

    /// A missing file does not count: it has nothing to lose, and some editors remove one for a moment to save it.
    pub fn has_changed(&self) -> bool {
        Stamp::of(&self.path).is_some_and(|now| Some(now) != self.stamp)
    }
}
