//! Tells whether a file has been written since it was last looked at.

use std::path::{Path, PathBuf};

use crate::disk::{Stamp, disk};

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
        Self { path: path.to_owned(), stamp: disk().stamp(path) }
    }

    /// A missing file does not count: it has nothing to lose, and some editors remove one for a moment to save it.
    pub fn has_changed(&self) -> bool {
        disk().stamp(&self.path).is_some_and(|now| Some(now) != self.stamp)
    }
}
