//! Opens the window, and says so if its screenshot replaced a file.

use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::{Failure, Launch, REPLACED, report_note};

pub(super) fn open(open_window: fn(Launch) -> Result<(), Failure>, launch: Launch) -> Result<(), Failure> {
    let old_screenshot = launch.screenshot.as_deref().and_then(OldFile::at);
    open_window(launch)?;
    if let Some(old) = old_screenshot
        && old.was_replaced()
    {
        report_note(&old.path, REPLACED);
    }
    Ok(())
}

/// A window that is closed early takes no screenshot, so only the file can tell.
struct OldFile {
    path: PathBuf,
    modified: SystemTime,
}

impl OldFile {
    fn at(path: &Path) -> Option<Self> {
        let modified = path.metadata().ok()?.modified().ok()?;
        Some(Self { path: path.to_owned(), modified })
    }

    fn was_replaced(&self) -> bool {
        Self::at(&self.path).is_some_and(|now| now.modified != self.modified)
    }
}

#[cfg(test)]
mod tests {
    use std::fs::{self, File};

    use super::*;

    #[test]
    fn only_a_file_that_was_written_over_counts_as_replaced() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("shot.png");
        assert!(OldFile::at(&path).is_none());

        File::create(&path).unwrap().set_modified(SystemTime::UNIX_EPOCH).unwrap();
        let old = OldFile::at(&path).unwrap();
        assert!(!old.was_replaced());

        fs::write(&path, "new").unwrap();
        assert!(old.was_replaced());
    }
}
